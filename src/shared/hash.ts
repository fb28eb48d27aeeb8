import {hash} from 'node:crypto';

/** A short name for some content. It is not for integrity checks. */
export function shortHash(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 12);
}

const versions = new WeakMap<object, string>();

/** A hash of some JSON data that is never changed, only replaced. */
export function versionOf(value: object): string {
  // Writing a page's HTML as JSON takes longer than hashing it.
  const shorten = (item: unknown): unknown => (typeof item === 'string' ? shortHash(item) : item);
  if (!versions.has(value))
    versions.set(value, shortHash(JSON.stringify(Array.isArray(value) ? value.map(shorten) : value)));
  return versions.get(value)!;
}

/** Settings as text. A function counts by its code, and an instance such as a plugin by its class. */
export function describeSettings(settings: unknown): string {
  const seen = new Set<unknown>();
  return JSON.stringify(settings, (_, value: unknown) => {
    if (typeof value === 'function' || value instanceof RegExp || typeof value === 'bigint')
      return String(value);
    if (typeof value !== 'object' || !value) return value;
    if (seen.has(value)) return 'seen';
    seen.add(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    return Array.isArray(value) || !prototype || prototype === Object.prototype
      ? value
      : value.constructor?.name;
  });
}
