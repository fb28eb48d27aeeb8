import {hash} from 'node:crypto';

/** A short name for some content. It is not for integrity checks. */
export function shortHash(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 12);
}

const versions = new WeakMap<object, string>();

/** A hash of some JSON data that is never changed, only replaced. */
export function versionOf(value: object): string {
  if (!versions.has(value)) versions.set(value, shortHash(JSON.stringify(value)));
  return versions.get(value)!;
}
