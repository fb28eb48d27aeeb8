import type {Path} from '../../../common/encode.js';
import {mergeUses} from '../../../common/island.js';
import type {Use} from '../../../common/island.js';
import type {Location} from '../../../errors/index.js';

/** A stand-in for `value` that holds only what client code reads of it, and behaves the same there. */
export function narrow(value: unknown, {whole, keys = [], each}: Use): unknown {
  if (whole || !value || value === true) return value;
  if (each) {
    if (!Array.isArray(value) || keys.some(([key]) => !/^(\d+|length)$/.test(key))) return value;
    const indexed = new Map(keys);
    return value.map((item: unknown, index) => {
      const own = indexed.get(String(index));
      return narrow(item, own ? mergeUses([each, own]) : each);
    });
  }
  return Object.fromEntries(
    keys.map(([key, use]) => [key, narrow((value as Record<string, unknown>)[key], use)]),
  );
}

/** Where in the source the deepest known part of a path is used. */
export function placeOfUse(use: Use, [key, ...rest]: Path): Location {
  const inner = use.keys?.find(([name]) => name === String(key))?.[1] ?? use.each;
  return inner && key !== undefined ? placeOfUse(inner, rest) : use.at;
}
