import {isPlainObject} from '../../shared/encode.js';
import type {Path} from '../../shared/encode.js';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import type {Location} from '../../shared/errors/index.js';

/** A stand-in for `value` that holds only what client code reads of it, and behaves the same there. */
export function narrow(value: unknown, {whole, keys = [], each, typed}: Use): unknown {
  if (whole || !value || value === true || (typed && typeof value !== 'object')) return value;
  const read = value as Record<string, unknown>;
  if (!each) return Object.fromEntries(keys.map(([key, use]) => [key, narrow(read[key], use)]));

  const named = new Map(keys);
  const narrowItem = (key: string): unknown => {
    const own = named.get(key);
    return narrow(read[key], own ? mergeUses([each, own]) : each);
  };
  if (Array.isArray(value))
    return keys.some(([key]) => !/^(\d+|length)$/.test(key))
      ? value
      : value.map((_, index) => narrowItem(String(index)));
  // An object with a method, or an element, may be anything but a table of values.
  const isTable =
    isPlainObject(value) &&
    !('$$typeof' in value) &&
    Object.values(value).every((item) => typeof item !== 'function');
  return isTable ? Object.fromEntries(Object.keys(value).map((key) => [key, narrowItem(key)])) : value;
}

/** Where in the source the deepest known part of a path is used. */
export function placeOfUse(use: Use, [key, ...rest]: Path): Location {
  const inner = use.keys?.find(([name]) => name === String(key))?.[1] ?? use.each;
  return inner && key !== undefined ? placeOfUse(inner, rest) : use.at;
}
