// Which fields and environment variables look like secrets.

/** How the name of a secret ends, in lower case and with a space between its words. */
const SECRET_NAME = new RegExp(
  `(^| )(${[
    '(password|passwd|passphrase|passcode|pwd|secret)( (hash|digest|salt))?',
    '(pass|pw|pin|token|key) (hash|digest)',
    '(api|secret|private|access|signing|encryption|master|admin|license|service role) ?key',
    '(access|refresh|auth|api|session|bearer|id|reset|secret|private|admin|bot|github|verification) ?token',
    'connection string|(database|db) (url|uri)|credentials?|authorization|ssn|cvv|cvc|(credit )?card number',
  ].join('|')})$`,
);
/** A flag, or a text for the reader such as `forgotPassword`. */
const ABOUT_A_SECRET =
  /^(has|is|show|hide|needs|requires?|use|forgot|change|confirm|enter|invalid|public|publishable) /;
/** A bare `token` may be a word of a lexer or a design system, so its value must look like a key too. */
const KEY_TEXT = /^(?=.*\d)(?=.*[a-z])[\w.+/=-]{20,}$/i;
/** A label or a message in any language, as in `{password: 'Mot de passe'}`. */
const PROSE = /^(?!Bearer |Basic |.*\p{Ll}\p{Lu})(\p{Lu}\p{Ll}|\p{Lo})[\p{L}\p{M}\s.,:!?'’…()-]*$/u;

/** The prefixes by which bundlers and frameworks mark a variable as meant for the browser. */
const PUBLIC_VARIABLE = /^(\w+_)?PUBLIC_|^(VITE|REACT_APP|VUE_APP|GATSBY|STORYBOOK)_/;
/** Among variables these words are enough, where a field could be anything. */
const SECRET_VARIABLE = /(^| )(secrets?|password|private)( |$)|(^| )(key|token|pass|salt|auth|pat)$/;
const NOT_A_SECRET_VARIABLE =
  /(^| )(public|publishable|anon|site ?key)( |$)| (file|path|name|id|length|days)$/;
/** A word, a number or a path, which a script may well hold by chance. */
const ORDINARY_VALUE = /^(.{0,7}|[a-z]{8,15}|\d{8,11}|(\.{0,2}|~|[a-z]:)([\\/][\w.@ -]{1,24})+[\\/]?)$/i;
const URL_WITH_PASSWORD = /^[a-z][\w+.-]*:\/\/[^\s/:@]*:[^\s/@]+@/i;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[\W_]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function isSecretField(field: string, value: unknown): boolean {
  // A stand-in for a value that is only tested is an empty object, or question marks.
  if (typeof value !== 'number' && (typeof value !== 'string' || /^\?*$/.test(value))) return false;
  const words = wordsOf(field);
  if (ABOUT_A_SECRET.test(words)) return false;
  const text = String(value);
  if (/(^| )token$/.test(words) && KEY_TEXT.test(text)) return true;
  return SECRET_NAME.test(words) && text.toLowerCase() !== words && !PROSE.test(text);
}

export function isPublicVariable(name: string): boolean {
  return PUBLIC_VARIABLE.test(name);
}

export function isSecretVariable(name: string, value: string): boolean {
  if (isPublicVariable(name) || name === 'PWD' || ORDINARY_VALUE.test(value)) return false;
  if (URL_WITH_PASSWORD.test(value)) return true;
  const words = wordsOf(name);
  return !NOT_A_SECRET_VARIABLE.test(words) && (SECRET_NAME.test(words) || SECRET_VARIABLE.test(words));
}
