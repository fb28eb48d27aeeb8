/**
 * JSON that can hold more than JSON's values. Objects and long texts (`t`) are numbered in the order
 * they are met, and `r` refers back to one. `o` is an object with no prototype, and `x` adds fields to any object.
 * The format is this small because its decoder is in the script of every page that
 * captures a value.
 */
export type Encoded =
  | null
  | boolean
  | number
  | string
  | {[key: string]: Encoded}
  | ['u']
  | ['r', number]
  | ['n' | 'b' | 'd' | 't', string]
  | ['o']
  | ['x', object: Encoded, fields: Encoded]
  | ['a' | 's', Encoded[]]
  | ['m', Encoded[][]]
  /** An element or a promise, which only pages that may have one can make. */
  | ['e', content: unknown, elementSymbol: string, key: string | null];

export type Decode = (encoded: Encoded) => unknown;

/** Makes a decoder. It reuses the objects that it is given, so give it freshly parsed JSON. */
export function createDecoder(
  element?: (content: never, symbol: string, key: string | null) => unknown,
): Decode {
  const seen: unknown[] = [];
  const keep = <T>(value: T): T => (seen.push(value), value);

  function decode(encoded: Encoded): unknown {
    if (typeof encoded !== 'object' || !encoded) return encoded;
    if (!Array.isArray(encoded)) {
      const object: Record<string, unknown> = keep(encoded);
      for (const [key, item] of Object.entries(encoded)) object[key] = decode(item);
      return object;
    }
    switch (encoded[0]) {
      case 'u':
        return undefined;
      case 'r':
        return seen[encoded[1]];
      case 'n':
        return Number(encoded[1]);
      case 'b':
        return BigInt(encoded[1]);
      case 'd':
        return keep(new Date(Number(encoded[1])));
      case 't':
        return keep(encoded[1]);
      case 'o':
        return keep(Object.create(null));
      case 'x':
        return Object.assign(decode(encoded[1]) as object, decode(encoded[2]));
      case 'a':
        return encoded[1].reduce((list, item) => (list.push(decode(item)), list), keep<unknown[]>([]));
      case 's':
        return encoded[1].reduce((set, item) => set.add(decode(item)), keep(new Set()));
      case 'm':
        return encoded[1].reduce((map, [key, item]) => map.set(decode(key!), decode(item!)), keep(new Map()));
      default:
        return keep(element?.(encoded[1] as never, encoded[2], encoded[3]));
    }
  }
  return decode;
}
