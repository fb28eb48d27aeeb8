const ENV_OR_GIT = String.raw`(^|[\\/])(\.env[^\\/]*$|\.git([\\/]|$))`;
const KEYS = String.raw`(^|[\\/])(\.(ssh|aws|gnupg)[\\/]|(\.(npmrc|netrc|pgpass|htpasswd)|id_(rsa|dsa|ecdsa|ed25519))$)|\.(pem|key|p8|p12|pfx|ppk|jks|keystore)$`;

/** Settings, keys and the repository. Nothing that names such a file publishes it. */
export const SECRET_FILE = new RegExp(`${ENV_OR_GIT}|${KEYS}`, 'i');

/** What tools leave in a folder. It is not copied with the public folder. */
export const STRAY_FILE = new RegExp(String.raw`${ENV_OR_GIT}|(^|[\\/])\.DS_Store$`, 'i');
