import type * as Toml from 'smol-toml';
import {readDate} from '../../shared/dates.js';
import {fail, messageOf} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {requireLazily} from '../../shared/packages.js';
import type {Language} from './language.js';

const library = (): typeof Toml => requireLazily('smol-toml') as typeof Toml;

const KEY = /"((?:\\.|[^"\\\n])*)"|'([^'\n]*)'|([\w-]+)/g;
const PATH = `(?:${KEY.source.replace(/\((?!\?)/g, '(?:')})`;
const DOTTED = `${PATH}(?:[ \\t]*\\.[ \\t]*${PATH})*`;
/** A long string, which is passed over, a table's header, or a key. */
const STATEMENT = new RegExp(
  `"""[^]*?"""|'''[^]*?'''|^[ \\t]*(?:(\\[\\[?)[ \\t]*(${DOTTED})[ \\t]*\\]+[ \\t]*(?:#.*)?$|(${DOTTED})[ \\t]*=)`,
  'gm',
);

/** A string or a comment, which is passed over, or a day that is a value. */
const DAY =
  /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|(?<![\w-])(\d{4}-\d\d-\d\d)(?![\w-]*\s*[=.])/g;

/** Ordinary objects, with dates as strings, as the other languages give. */
function plain(value: unknown, depth: number, tooDeep: () => never): unknown {
  if (depth > limits.nesting.most) tooDeep();
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1, tooDeep));
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, plain(item, depth + 1, tooDeep)]),
  );
}

export const toml: Language = {
  parse(text, at) {
    let value: unknown;
    try {
      value = library().parse(text);
    } catch (error) {
      const {line = 1, column = 1} = error as Partial<Toml.TomlError>;
      const lineStart = text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
      const cause = messageOf(error).replace(/^Invalid TOML document: |\n[^]*/g, '');
      fail('data-unreadable', at(lineStart + column - 1), `${cause}.`);
    }
    // The parser would move 30 February into March.
    for (const {1: day, index} of text.matchAll(DAY))
      if (day && !readDate(day)) fail('bad-date', at(index), day, 'a day that does not exist');
    return plain(value, 0, () => fail('over-limit', at(0), 'This data', limits.nesting.label));
  },

  // The parser keeps no positions. A field inside `{…}` or `[…]` gets the line of its key.
  findFields(text) {
    const offsets = new Map<string, number>();
    const lengths = new Map<string, number>();
    let table = '';
    for (const {1: brackets, 2: header, 3: key, index} of text.matchAll(STATEMENT)) {
      const names = [...(header ?? key ?? '').matchAll(KEY)].map(([, a, b, c]) => a ?? b ?? c);
      let path = header ? '' : table;
      for (const [position, name] of names.entries()) {
        path += `\n${name}`;
        if (!offsets.has(path)) offsets.set(path, index);
        if (brackets === '[[' && position === names.length - 1)
          lengths.set(path, (lengths.get(path) ?? 0) + 1);
        if (lengths.has(path)) path += `\n${lengths.get(path)! - 1}`;
        if (!offsets.has(path)) offsets.set(path, index);
      }
      if (header) table = path;
    }
    return (path) =>
      path
        .map((_, index) => offsets.get(['', ...path.slice(0, index + 1).map(String)].join('\n')))
        .findLast((offset) => offset !== undefined);
  },
};
