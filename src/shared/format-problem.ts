import fs from 'node:fs';
import type * as CodeFrame from '@babel/code-frame';
import type {Location, Problem} from './errors/index.js';
import {requireLazily} from './packages.js';
import {displayPath} from './paths.js';
import {decodeText, positionAt} from './text.js';
import {findUrl} from './urls.js';

const LONGEST_LINE = 200;
const PLACES_NAMED = 25;

/** The text of a problem: what happened, where, and what to do. */
export function formatProblem(problem: Problem, root: string, otherPlaces = ''): string {
  const at = problem.at && withLine(problem.at);
  const place = at && [describePlace(at, root), codeFrame(at)];
  const callers = (problem.trace ?? []).map((caller) => `from ${describePlace(caller, root)}`);
  const where = [...(place ?? []), ...callers, otherPlaces]
    .filter(Boolean)
    .join('\n')
    .replace(/^(?=.)/gm, '  ');
  return [problem.what, where, `${problem.fix} (${problem.code})`].filter(Boolean).join('\n\n');
}

/** The other places that have the same fault. */
export function formatPlaces(places: Location[], root: string): string {
  const lines = places.slice(0, PLACES_NAMED).map((place) => `also ${describePlace(withLine(place), root)}`);
  const more = places.length - lines.length;
  return [...lines, ...(more ? [`and ${more} more places`] : [])].join('\n');
}

function withLine(at: Location): Location {
  const source = at.text === undefined ? undefined : readSource(at.file);
  if (source === undefined) return at;
  const offset = findUrl(source, at.text!);
  return offset < 0 ? at : {...at, ...positionAt(source, offset)};
}

function describePlace({file, line, column}: Location, root: string): string {
  const position = line ? [line, ...(column === undefined ? [] : [column + 1])] : [];
  return [...(file ? [displayPath(root, file)] : []), ...position].join(':');
}

/** `source` is for text that is in no file. */
export function codeFrame({file, line, column, endColumn}: Location, source?: string): string {
  const text = line ? (source ?? readSource(file)) : undefined;
  if (!line || text === undefined) return '';
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/, line + 1).map((each) => each.slice(0, LONGEST_LINE));
  const marked = column !== undefined && column < LONGEST_LINE;
  const start = {line, column: marked ? column + 1 : undefined};
  const end = marked && endColumn ? {line, column: Math.min(endColumn, LONGEST_LINE) + 1} : undefined;
  const {codeFrameColumns} = requireLazily('@babel/code-frame') as typeof CodeFrame;
  return codeFrameColumns(lines.join('\n'), {start, end}, {linesAbove: 1, linesBelow: 1});
}

function readSource(file: string | undefined): string | undefined {
  try {
    return file && decodeText(fs.readFileSync(file));
  } catch {
    // The problem is still worth reporting when its file is gone.
    return undefined;
  }
}
