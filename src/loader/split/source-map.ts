import type * as Gen from '@jridgewell/gen-mapping';
import type * as Trace from '@jridgewell/trace-mapping';
import {requireLazily} from '../../shared/packages.js';
import {LINE_BREAK} from './output.js';
import type {Output} from './output.js';
import {byStart, countBefore} from './ranges.js';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

const TOKEN = new RegExp(`(${LINE_BREAK.source})|[\\w$]+|\\S`, 'g');

/**
 * Maps output to its source, and on through `earlier` if the source was itself generated. The map's copy
 * of the source holds only what the output does, so that it cannot leak the other half.
 */
export function createSourceMap(
  output: Output,
  file: string,
  earlier?: SourceMap | string | null,
): SourceMap {
  const gen = requireLazily('@jridgewell/gen-mapping') as typeof Gen;
  const trace = requireLazily('@jridgewell/trace-mapping') as typeof Trace;
  const upstream = earlier ? new trace.TraceMap(earlier as Trace.SourceMapInput) : undefined;
  const map = new gen.GenMapping();
  const {source} = output;
  const lines = [
    {start: 0},
    ...Array.from(source.matchAll(LINE_BREAK), (match) => ({start: match.index + match[0].length})),
  ];
  let line = 0;
  let lineStart = 0;
  let offset = 0;

  const mark = (column: number, from: number): void => {
    const number = countBefore(lines, from + 1);
    const own = {source: file, line: number, column: from - lines[number - 1]!.start};
    const original = upstream ? trace.originalPositionFor(upstream, own) : own;
    if (original.line === null) return;
    gen.maybeAddSegment(map, line, column, original.source ?? file, original.line - 1, original.column);
  };

  for (const piece of output.pieces) {
    const text = typeof piece === 'string' ? piece : source.slice(piece.start, piece.end);
    for (const {1: lineBreak, index} of text.matchAll(TOKEN)) {
      if (lineBreak) {
        line++;
        lineStart = offset + index + lineBreak.length;
      } else if (typeof piece !== 'string') mark(offset + index - lineStart, piece.start + index);
    }
    offset += text.length;
  }
  if (!upstream) gen.setSourceContent(map, file, copiedSource(output));
  const {version, sources, sourcesContent, names, mappings} = gen.toEncodedMap(map);
  return {version, sources, sourcesContent, names, mappings} as SourceMap;
}

/** The source with everything that was not copied turned to spaces. */
function copiedSource({source, pieces}: Output): string {
  let cursor = 0;
  let text = '';
  for (const {start, end} of pieces.filter((piece) => typeof piece !== 'string').toSorted(byStart)) {
    if (end <= cursor) continue;
    const gap = source.slice(cursor, Math.max(cursor, start)).split(LINE_BREAK);
    text +=
      '\n'.repeat(gap.length - 1) +
      ' '.repeat(gap.at(-1)!.length) +
      source.slice(Math.max(cursor, start), end);
    cursor = end;
  }
  return text;
}
