import type * as Encoding from '@exodus/bytes/encoding-lite.js';
import {memoize} from './memoize.js';
import {requireLazily} from './packages.js';

const encoding = memoize(() => requireLazily('@exodus/bytes/encoding-lite.js') as typeof Encoding);

/** Decodes UTF-8, or the UTF-16 that a byte order mark announces. A lone CR becomes LF, so that every line ends in LF. */
export function decodeText(bytes: Uint8Array): string {
  return encoding(undefined)
    .legacyHookDecode(bytes)
    .replace(/\r(?!\n)/g, '\n');
}

/** The line (from 1) and column (from 0) of an offset. */
export function positionAt(text: string, offset: number): {line: number; column: number} {
  const lines = text.slice(0, offset).split('\n');
  return {line: lines.length, column: lines.at(-1)?.length ?? 0};
}

/** Safe as HTML or XML text, and inside double quotes. */
export function escapeMarkup(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}

export function escapeRegExp(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

export interface Span {
  start: number;
  end: number;
}

/** Text to put in place of a span. */
export interface Splice extends Span {
  text: string;
}

/** Applies splices that do not overlap. Insertions at one place keep their order. */
export function splice(text: string, splices: Splice[]): string {
  let result = '';
  let cursor = 0;
  for (const each of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(cursor, each.start) + each.text;
    cursor = each.end;
  }
  return result + text.slice(cursor);
}
