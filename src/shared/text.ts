/**
 * Decodes UTF-8 or UTF-16, with or without a byte order mark. Other bytes throw unless `lenient`.
 * A lone CR becomes LF, so that every line ends in LF.
 */
export function decodeText(bytes: Uint8Array, {lenient = false} = {}): string {
  return new TextDecoder(encodingOf(bytes), {fatal: !lenient}).decode(bytes).replace(/\r(?!\n)/g, '\n');
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** The line (from 1) and column (from 0) of an offset. */
export function positionAt(text: string, offset: number): {line: number; column: number} {
  const lines = text.slice(0, offset).split('\n');
  return {line: lines.length, column: lines.at(-1)?.length ?? 0};
}

/** Safe as HTML or XML text, and inside double quotes. */
export function escapeMarkup(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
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
