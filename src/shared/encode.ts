import type {Encoded} from './browser/decode.js';

export type Path = (string | number)[];

/** Well short of where the encoder, `JSON.stringify` or the decoder would run out of stack. */
const DEEPEST = 500;

export class CannotTravel extends Error {
  readonly path: Path;
  readonly kind: string;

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

/** What a value is, in words that follow "is". */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Object.getPrototypeOf(value) === Array.prototype) return 'a list';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if ('$$typeof' in value) return 'a React component, context or element';
  return isPlainObject(value) ? 'an object' : `an instance of ${value.constructor?.name || 'a class'}`;
}

/**
 * Makes an encoder for the format that `browser/decode.ts` reads. Values that one encoder is given may
 * share references, and must be decoded by one decoder in the same order.
 */
export function createEncoder(
  special?: (value: object) => Encoded | undefined,
): (value: unknown, path?: Path) => Encoded {
  const seen = new Map<object, number>();
  let path: Path = [];

  function child(value: unknown, key: string | number): Encoded {
    path.push(key);
    const encoded = encode(value);
    path.pop();
    return encoded;
  }

  function encode(value: unknown): Encoded {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['u'];
    if (typeof value === 'bigint') return ['b', String(value)];
    if (Object.is(value, -0)) return ['n', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['n', String(value)];
    if (typeof value !== 'object') throw new CannotTravel([...path], kindOf(value));
    const known = seen.get(value);
    if (known !== undefined) return ['r', known];
    if (path.length > DEEPEST)
      throw new CannotTravel(path.slice(0, 4), `nested more than ${DEEPEST} levels deep`);
    seen.set(value, seen.size);
    return special?.(value) ?? encodeObject(value);
  }

  function encodeObject(value: object): Encoded {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Array.prototype) return ['a', Array.from(value as unknown[], child)];
    if (prototype === Date.prototype) return ['d', String((value as Date).getTime())];
    if (prototype === Set.prototype) return ['s', Array.from(value as Set<unknown>, child)];
    if (prototype === Map.prototype) {
      const pair = ([key, item]: [unknown, unknown], index: number): Encoded[] =>
        [key, item].map((part) => child(part, typeof key === 'string' ? key : index));
      return ['m', Array.from(value as Map<unknown, unknown>, pair)];
    }
    if (!isPlainObject(value) || typeof value.$$typeof === 'symbol') {
      throw new CannotTravel([...path], kindOf(value));
    }
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)]));
  }

  return (value, start = []) => {
    path = [...start];
    return encode(value);
  };
}
