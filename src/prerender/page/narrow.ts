import {isPlainObject} from '../../shared/encode.js';
import type {Path} from '../../shared/encode.js';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import type {Location} from '../../shared/errors/index.js';

type Fields = Record<string, unknown>;
type Narrow = (value: unknown, use: Use) => unknown;

const INDEX = /^\d+$/;
/** A smaller list is cheaper to repeat than to look up. */
const FEWEST_SHARED_ITEMS = 8;

/** A stand-in for `value` that holds only what client code reads of it, and behaves the same there. */
export function narrow(value: unknown, use: Use, narrowPart: Narrow = narrow): unknown {
  const {whole, keys = [], each, typed} = use;
  if (whole || !value || value === true) return value;
  if (typeof value !== 'object' && (each || typed)) return each ? value : ofSameType(value, keys);
  if (each) return narrowItems(value, use, narrowPart);
  const read = keys.filter(
    ([key, {copied}]) => !copied || Object.prototype.propertyIsEnumerable.call(value, key),
  );
  const fields = Object.fromEntries(
    read.map(([key, part]) => [key, narrowPart((value as Fields)[key], part)]),
  );
  return typed && Array.isArray(value) ? Object.assign([], fields) : fields;
}

function ofSameType(value: unknown, keys: [string, Use][]): unknown {
  if (typeof value === 'number') return 1;
  if (typeof value === 'bigint') return 1n;
  if (typeof value !== 'string' || keys.some(([key]) => INDEX.test(key))) return value;
  return '?'.repeat(keys.length ? value.length : 1);
}

function narrowItems(value: object, {at, keys, each, except = [], anyKey}: Use, narrowPart: Narrow): unknown {
  const read = value as Fields;
  const named = new Map(keys);
  const isRead = (key: string): boolean => named.has(key) || !except.includes(key);
  const narrowItem = (key: string, isListed = !except.includes(key)): unknown => {
    const own = named.get(key);
    if (!isListed) return narrowPart(read[key], own ?? {at});
    return narrowPart(read[key], own ? mergeUses([each!, own]) : each!);
  };
  if (Array.isArray(value)) {
    const items = value.map((_, index) => narrowItem(String(index)));
    const extras = (anyKey ? Object.keys(value) : [...named.keys()]).filter(
      (key) => !INDEX.test(key) && key !== 'length' && Object.hasOwn(value, key) && isRead(key),
    );
    const fields = extras.map((key) => [key, narrowItem(key, Boolean(anyKey) && !except.includes(key))]);
    return Object.assign(items, Object.fromEntries(fields));
  }
  // An object with a method, or an element, may be anything but a table of values.
  if (!isPlainObject(value) || '$$typeof' in value) return value;
  const kept = Object.keys(value).filter(isRead);
  if (kept.some((key) => typeof read[key] === 'function' && !except.includes(key))) return value;
  const table = Object.fromEntries(kept.map((key) => [key, narrowItem(key)]));
  return Object.getPrototypeOf(value) ? table : Object.setPrototypeOf(table, null);
}

/**
 * Makes a `narrow` for the islands of one page, which gives equal lists and tables one stand-in, so that the
 * page holds it once. Code that compares a value or hands it on gets it whole, so only an assignment could
 * tell that a stand-in is shared, and code that assigns gets its own.
 */
export function createNarrower(): Narrow {
  const byOrigin = new Map<unknown, Map<string, unknown>>();
  const byContent = new Map<string, unknown>();
  const numbers = new Map<unknown, number>();
  const standIns = new WeakSet<object>();

  /** Equal for stand-ins that hold the same primitives and the very same whole objects. */
  function describe(value: unknown): string {
    if (typeof value === 'object' && value && standIns.has(value)) {
      const fields = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${describe(item)}`);
      return `${Array.isArray(value) ? value.length : String(isBare(value))}{${fields.join()}}`;
    }
    if (Object.is(value, -0)) return '-0';
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return String(numbers.get(value));
  }

  function narrowAlone(value: unknown, use: Use): unknown {
    const standIn = narrow(value, use, narrowShared);
    if (standIn !== value && typeof standIn === 'object' && standIn) standIns.add(standIn);
    return standIn;
  }

  function narrowShared(value: unknown, use: Use): unknown {
    if (!use.each || use.whole || !isLong(value) || assigns(use)) return narrowAlone(value, use);
    const shape = JSON.stringify(use, (key, part: unknown) => (key === 'at' ? undefined : part));
    const known = byOrigin.get(value) ?? new Map<string, unknown>();
    byOrigin.set(value, known);
    if (!known.has(shape)) {
      const standIn = narrowAlone(value, use);
      const content = describe(standIn);
      if (!byContent.has(content)) byContent.set(content, standIn);
      known.set(shape, byContent.get(content));
    }
    return known.get(shape);
  }

  return narrowShared;
}

function isBare(value: object): boolean {
  return Object.getPrototypeOf(value) === null;
}

function isLong(value: unknown): boolean {
  const size = Array.isArray(value) ? value.length : isPlainObject(value) ? Object.keys(value).length : 0;
  return size >= FEWEST_SHARED_ITEMS;
}

function assigns({written, keys = [], each}: Use): boolean {
  return Boolean(written) || keys.some(([, use]) => assigns(use)) || (each !== undefined && assigns(each));
}

/** Where in the source the deepest known part of a path is used. */
export function placeOfUse(use: Use, [key, ...rest]: Path): Location {
  const inner = use.keys?.find(([name]) => name === String(key))?.[1] ?? use.each;
  return inner && key !== undefined ? placeOfUse(inner, rest) : use.at;
}
