// Most front matter is a few lines of `key: value`. Reading those here is several times faster than the
// full parser, which reads everything else, faults included. A property test holds the two to the same results.

const PAIR = /^([a-z_][\w-]{0,99}):(?: +(.*))?$/i;
const ITEM = /^( *- +)(.*)$/;
const QUOTED = /^(?:"([^"\\]*)"|'([^']*)')$/;
const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/;
/** Text that starts with nothing special and holds no `: ` or comment. */
const PLAIN = /^(?!.*(?::( |$)| #))(?:[\p{L}/_(]|\.\.?\/|\d+-\d|\d+ +\S)/u;
const KEYWORD = /^(true|false|null|__proto__)$/i;

const UNKNOWN = Symbol('left to the full parser');

function readScalar(text: string): unknown {
  const quoted = QUOTED.exec(text);
  if (quoted) return quoted[1] ?? quoted[2];
  if (text === 'true' || text === 'false') return text === 'true';
  if (WHOLE_NUMBER.test(text)) return Number(text);
  return PLAIN.test(text) && !KEYWORD.test(text) ? text : UNKNOWN;
}

function readValue(text: string): unknown {
  const list = /^\[([^[\]{}]*)\]$/.exec(text)?.[1];
  if (list === undefined) return readScalar(text);
  const items = list.trim() ? list.split(',').map((item) => readScalar(item.trim())) : [];
  return items.includes(UNKNOWN) ? UNKNOWN : items;
}

/** Reads keys with simple values or lists of them. Gives nothing for any other YAML. */
export function readSimpleYaml(text: string): Record<string, unknown> | undefined {
  if (/[^\S \r\n]|\r(?!\n)|[^\P{Cc}\r\n]/u.test(text)) return undefined;
  const data: Record<string, unknown> = {};
  /** The last key, if it has no value on its own line, and how its items start. */
  let list: {key: string; items: unknown[]; dash?: string} | undefined;
  for (const written of text.split('\n')) {
    const line = written.trimEnd();
    if (!line) continue;
    const [, key, afterKey] = PAIR.exec(line) ?? [];
    const [, dash, afterDash] = ITEM.exec(line) ?? [];
    const rest = afterKey ?? afterDash;
    const value = rest === undefined ? null : readValue(rest);
    if (value === UNKNOWN) return undefined;
    if (key && !KEYWORD.test(key) && !Object.hasOwn(data, key)) {
      data[key] = value;
      list = rest === undefined ? {key, items: []} : undefined;
    } else if (dash && list && (list.dash ??= dash) === dash) {
      list.items.push(value);
      data[list.key] = list.items;
    } else return undefined;
  }
  return data;
}
