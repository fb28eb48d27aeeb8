import {isPlainObject} from '../../shared/encode.js';
import {shortHash} from '../../shared/hash.js';

/** Values that count by a name, because what a page reads of them is recorded as it reads it. */
const names = new WeakMap<object, string>();

export function nameValue<T extends object>(value: T, name: string): T {
  names.set(value, name);
  return value;
}

const DEEPEST = 500;

/**
 * Makes a function that hashes plain data. It gives nothing for a function, a class instance or a cycle, whose
 * meaning cannot be compared. Objects are read once, so they must not change while it is in use.
 */
export function createValueHasher(): (value: unknown) => string | undefined {
  const known = new WeakMap<object, string | undefined>();

  function hash(value: unknown, depth: number): string | undefined {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'boolean' || value === null || value === undefined) return String(value);
    if (typeof value === 'symbol') return undefined;
    if (names.has(value)) return `<${names.get(value)}>`;
    if (known.has(value) || depth > DEEPEST) return known.get(value);
    known.set(value, undefined);
    const parts = partsOf(value)?.map((part) => hash(part, depth + 1));
    const text = parts && !parts.includes(undefined) ? `(${parts.join()})` : undefined;
    known.set(value, text && text.length > 100 ? shortHash(text) : text);
    return known.get(value);
  }

  return (value) => {
    const text = hash(value, 0);
    return text && shortHash(text);
  };
}

function partsOf(value: object): unknown[] | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return ['date', (value as Date).getTime()];
  if (prototype === Set.prototype) return ['set', ...(value as Set<unknown>)];
  if (prototype === Map.prototype) return ['map', ...(value as Map<unknown, unknown>)];
  if (prototype !== Array.prototype && !isPlainObject(value)) return undefined;
  const parts: unknown[] = [Array.isArray(value) ? value.length : 'object'];
  for (const [key, item] of Object.entries(value)) parts.push(key, item);
  return parts;
}
