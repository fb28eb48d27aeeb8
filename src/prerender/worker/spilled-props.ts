// The props of a very long `getStaticPages` generator wait on disk, so that memory does not grow with a site.
import v8 from 'node:v8';
import {isPlainObject} from '../../shared/encode.js';
import {Spool} from '../../shared/spool.js';
import type {StoredBytes} from '../../shared/spool.js';
import type {Generated, Props} from '../../site/generate.js';

/** Props with more objects than this stay in memory, where they cost no more than the references to them. */
const MOST_OBJECTS = 32;
/** So do those with less text. */
const LEAST_TEXT = 500;

/** An object as its place among the references, and its keys and values. An array has its length first. */
type Written =
  | {place: number; length?: number; fields?: [string, Written][]}
  | string
  | number
  | boolean
  | bigint
  | null
  | undefined;

/** Objects that an earlier page has too. They stay as they are. */
const seen = new WeakSet<object>();
let spool: Spool | undefined;

/**
 * A page whose props are read back when asked for. An object that project code still holds keeps its identity,
 * and any change made since, because only one that nothing refers to any more is made anew.
 */
class SpilledPage implements Generated {
  readonly output: string;
  readonly params: Props | undefined;
  readonly propNames: string;
  readonly #stored: StoredBytes;
  readonly #objects: unknown[];

  constructor({output, params}: Generated, propNames: string, stored: StoredBytes, objects: unknown[]) {
    this.output = output;
    this.params = params;
    this.propNames = propNames;
    this.#stored = stored;
    this.#objects = objects;
  }

  get props(): Props {
    const read = (written: Written): unknown => {
      if (typeof written !== 'object' || !written) return written;
      const {place, length, fields} = written;
      if (!fields) return this.#objects[place];
      const alive = (this.#objects[place] as WeakRef<object>).deref();
      const made = (): object => Object.fromEntries(fields.map(([key, value]) => [key, read(value)]));
      return alive ?? (length === undefined ? made() : Object.assign([], {length}, made()));
    };
    return read(v8.deserialize(this.#stored.read()) as Written) as Props;
  }
}

const names = new Map<string, string>();

export function spill(page: Generated): Generated {
  if (textIn(page.props, 3) < LEAST_TEXT) return page;
  const objects: unknown[] = [];
  const write = (value: unknown): Written => {
    if (value === null || !/^(object|function|symbol)$/.test(typeof value)) return value as Written;
    const isList = Object.getPrototypeOf(value) === Array.prototype;
    const isOwn = (isList || (isPlainObject(value) && isOnlyData(value))) && !seen.has(value as object);
    if (!isOwn || objects.length > MOST_OBJECTS) return {place: objects.push(value) - 1};
    seen.add(value as object);
    const place = objects.push(new WeakRef(value as object)) - 1;
    const fields = Object.entries(value as object).map(([key, item]): [string, Written] => [
      key,
      write(item),
    ]);
    return isList ? {place, length: (value as unknown[]).length, fields} : {place, fields};
  };
  const written = page.props && write(page.props);
  if (!written || objects.length > MOST_OBJECTS) return page;
  const joined = `\n${Object.keys(page.props!).join('\n')}\n`;
  if (!names.has(joined)) names.set(joined, joined);
  return new SpilledPage(
    page,
    names.get(joined)!,
    (spool ??= Spool.temporary()).add(v8.serialize(written)),
    objects.slice(),
  );
}

function textIn(value: unknown, depth: number): number {
  if (typeof value === 'string') return value.length;
  const isContainer = Array.isArray(value) || (isPlainObject(value) && isOnlyData(value));
  if (!depth || !isContainer || seen.has(value)) return 0;
  const items = Array.isArray(value) ? value.slice(0, 100) : Object.values(value);
  return items.reduce((sum: number, item) => sum + textIn(item, depth - 1), 0);
}

function isOnlyData(value: object): boolean {
  const fields = Object.values(Object.getOwnPropertyDescriptors(value));
  return (
    Object.getPrototypeOf(value) !== null &&
    !('$$typeof' in value) &&
    fields.length === Reflect.ownKeys(value).length &&
    fields.every((field) => field.enumerable && field.writable)
  );
}
