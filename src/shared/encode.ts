import type {Encoded} from './browser/decode.js';

export type Path = (string | number)[];
type Fields = [key: string, value: Encoded][];

/** Well short of where the encoder, `JSON.stringify` or the decoder would run out of stack. */
export const DEEPEST = 500;
/** A text of this length is written once, however often it is met. */
const LONG_TEXT = 200;

export class CannotTravel extends Error {
  readonly path: Path;
  readonly kind: string;
  /** The extra property that is left out because of it. */
  field?: string;

  constructor(path: Path, kind: string) {
    super(`${formatPath(path)} is ${kind}`);
    this.path = path;
    this.kind = kind;
  }
}

export function formatPath(path: Path): string {
  const step = (key: string | number, index: number): string => {
    if (typeof key === 'number' || /^\d+$/.test(key)) return `[${key}]`;
    if (index === 0) return key;
    return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  };
  return path.map(step).join('');
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** An array, or a plain object that is not one of React's. */
export function isListOrRecord(value: unknown): boolean {
  return Array.isArray(value) || (isPlainObject(value) && !('$$typeof' in value));
}

/** What a value is, in words that follow "is". */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Object.getPrototypeOf(value) === Array.prototype) return 'a list';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if ('$$typeof' in value) return 'a React component, context or element';
  return isPlainObject(value) ? 'an object' : `an instance of ${value.constructor?.name || 'a class'}`;
}

/** Encodes an object or a function that the format does not know. `fields` are assigned to what is decoded. */
type Special = (value: object, path: Path) => {encoded: Encoded; fields?: object} | undefined;

/**
 * Makes an encoder for the format that `browser/decode.ts` reads. Values that one encoder is given may
 * share references, and must be decoded by one decoder in the same order. `onLost` is told of each field
 * that is left out: one with a symbol for a key, or an extra one of an array, map, set or date that cannot travel.
 */
export function createEncoder(
  special?: Special,
  onLost?: (lost: CannotTravel) => void,
): (value: unknown, path?: Path) => Encoded {
  const seen = new Map<unknown, number>();
  let path: Path = [];

  function child(value: unknown, key: string | number): Encoded {
    path.push(key);
    const encoded = encode(value);
    path.pop();
    return encoded;
  }

  function encode(value: unknown): Encoded {
    if (typeof value === 'string') return encodeText(value);
    if (value === null || typeof value === 'boolean') return value;
    if (value === undefined) return ['u'];
    if (typeof value === 'bigint') return ['b', String(value)];
    if (Object.is(value, -0)) return ['n', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['n', String(value)];
    if (typeof value === 'symbol') throw new CannotTravel([...path], kindOf(value));
    const known = seen.get(value);
    if (known !== undefined) return ['r', known];
    if (path.length > DEEPEST)
      throw new CannotTravel(path.slice(0, 4), `nested more than ${DEEPEST} levels deep`);
    const {encoded, fields} = special?.(value, path) ?? {};
    // The decoder numbers no `null`.
    if (encoded === null) return null;
    if (encoded === undefined && typeof value === 'function')
      throw new CannotTravel([...path], kindOf(value));
    seen.set(value, seen.size);
    if (encoded === undefined) return encodeObject(value);
    return fields
      ? withFields(encoded, () => Object.entries(fields).map(([key, item]) => [key, child(item, key)]))
      : encoded;
  }

  function encodeText(text: string): Encoded {
    if (text.length < LONG_TEXT) return text;
    const known = seen.get(text);
    if (known !== undefined) return ['r', known];
    seen.set(text, seen.size);
    return ['t', text];
  }

  function encodeObject(value: object): Encoded {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Array.prototype) return encodeArray(value as unknown[]);
    if (prototype === Date.prototype) return withExtras(['d', String((value as Date).getTime())], value);
    if (prototype === Set.prototype)
      return withExtras(['s', Array.from(value as Set<unknown>, child)], value);
    if (prototype === Map.prototype) {
      const pair = ([key, item]: [unknown, unknown], index: number): Encoded[] =>
        [key, item].map((part) => child(part, typeof key === 'string' ? key : index));
      return withExtras(['m', Array.from(value as Map<unknown, unknown>, pair)], value);
    }
    if (!isPlainObject(value) || typeof value.$$typeof === 'symbol') {
      throw new CannotTravel([...path], kindOf(value));
    }
    for (const key of Object.getOwnPropertySymbols(value)) {
      if (Object.prototype.propertyIsEnumerable.call(value, key))
        onLost?.(new CannotTravel([...path, String(key)], 'a field with a symbol for its key'));
    }
    const fields = (): Fields => Object.entries(value).map(([key, item]) => [key, child(item, key)]);
    return prototype ? Object.fromEntries(fields()) : withFields(['o'], fields);
  }

  function encodeArray(list: unknown[]): Encoded {
    const keys = Object.keys(list);
    // Indices come first, so the last of them is in its place only if there is no hole.
    if (!list.length || keys[list.length - 1] === String(list.length - 1))
      return withExtras(['a', list.map(child)], list, keys.slice(list.length));
    const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);
    const items = withFields(['a', []], () => [
      ...keys.filter(isIndex).map((key): Fields[0] => [key, child(list[Number(key)], key)]),
      ['length', list.length],
    ]);
    return withExtras(
      items,
      list,
      keys.filter((key) => !isIndex(key)),
    );
  }

  function withFields(object: Encoded, fields: () => Fields): Encoded {
    // The decoder numbers the object that holds the fields too.
    seen.set({}, seen.size);
    return ['x', object, Object.fromEntries(fields())];
  }

  function withExtras(object: Encoded, value: object, keys = Object.keys(value)): Encoded {
    return keys.length ? withFields(object, () => keys.flatMap((key) => encodeExtra(value, key))) : object;
  }

  /** Database drivers hang all sorts of things on their rows, and that must not fail a build. */
  function encodeExtra(value: object, key: string): Fields {
    const [count, depth] = [seen.size, path.length];
    try {
      // Assigning to this key would change the object's prototype.
      if (key === '__proto__') throw new CannotTravel([...path, key], 'a field with a reserved name');
      return [[key, child((value as Record<string, unknown>)[key], key)]];
    } catch (error) {
      if (!(error instanceof CannotTravel)) throw error;
      onLost?.(Object.assign(error, {field: key}));
      path.length = depth;
      if (seen.size > count) for (const item of [...seen.keys()].slice(count)) seen.delete(item);
      return [];
    }
  }

  return (value, start = []) => {
    path = [...start];
    return encode(value);
  };
}

/** A page's options, encoded, or the prop that could not be. */
export type Query = {options: Encoded} | {stuck: [path: string, kind: string]};

export function encodeOptions(options: object): Query {
  try {
    return {options: createEncoder()(options)};
  } catch (error) {
    if (!(error instanceof CannotTravel)) throw error;
    return {stuck: [formatPath(error.path), error.kind]};
  }
}
