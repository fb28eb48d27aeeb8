import type JSON5 from 'json5';
import {encodeOptions} from '../shared/encode.js';
import type {Query} from '../shared/encode.js';
import {fail, messageOf} from '../shared/errors/index.js';
import {PACKAGE_NAMES, requireLazily} from '../shared/packages.js';
import {fileOf, ownFile} from '../shared/paths.js';
import {decodePath} from '../shared/urls.js';

const ENCODED = 'jsx-page-query';

/** A query that holds no character with a meaning in a request. */
export function writeQuery(options: object): string {
  const json = JSON.stringify({[ENCODED]: encodeOptions(options)});
  // Rspack reads U+200B as an escape, and JSON5 warns of the two line separators.
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `?${json.replace(/[!#?\u200b\u2028\u2029]/g, escape)}`;
}

/** Reads a query, with or without its `?`, as loader-utils 1 did. */
export function readQuery(query: string): Query {
  const text = query.replace(/^\?/, '');
  if (!text.startsWith('{') || !text.endsWith('}')) return encodeOptions(readPairs(text));
  let options: Record<string, unknown>;
  try {
    options = (requireLazily('json5') as typeof JSON5).parse(text);
  } catch (error) {
    fail('bad-query', undefined, query, messageOf(error));
  }
  return (options[ENCODED] as Query | undefined) ?? encodeOptions(options);
}

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function readPairs(text: string): object {
  const options = new Map<string, unknown>();
  for (const pair of text.split(/[,&]/).filter(Boolean)) {
    const equals = pair.indexOf('=');
    if (equals < 0) {
      options.set(decodePath(pair.replace(/^[+-]/, '')), !pair.startsWith('-'));
      continue;
    }
    const word = decodePath(pair.slice(equals + 1));
    const value = WORDS.has(word) ? WORDS.get(word) : word;
    const name = decodePath(pair.slice(0, equals).replace(/\[\]$/, ''));
    const earlier = options.get(name);
    const isItem = pair.slice(0, equals).endsWith('[]');
    options.set(name, isItem ? [...(Array.isArray(earlier) ? (earlier as unknown[]) : []), value] : value);
  }
  return Object.fromEntries(options);
}

const NAME = new RegExp(
  `^${PACKAGE_NAMES}$|[\\\\/]${PACKAGE_NAMES}[\\\\/]dist[\\\\/]loader[\\\\/]index\\.js$`,
);

/** Whether a loader's name or path is that of the public loader, in this copy of the package or another. */
export function isPageLoader(name: string): boolean {
  return NAME.test(name) || fileOf(name) === ownFile('loader/index.js');
}
