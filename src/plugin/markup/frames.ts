// Tells where something in a page's HTML was written: in the page, or in one of its partials.
import type {Problem, Location} from '../../shared/errors/index.js';
import {escapeMarkup, positionAt} from '../../shared/text.js';

/** A page, or a partial with what included it. */
export interface Frame {
  file: string;
  source: string;
  partial?: {name: string; outer: Frame};
}

const escapePattern = (text: string): string => text.replace(/\W/g, '\\$&');

/** A frame and those around it, innermost first. */
export function framesAround(frame: Frame): Frame[] {
  return [frame, ...(frame.partial ? framesAround(frame.partial.outer) : [])];
}

function locate(frames: Frame[], pattern: RegExp): Location | undefined {
  for (const {file, source} of frames) {
    const offset = source.search(pattern);
    if (offset >= 0) return {file, ...positionAt(source, offset)};
  }
  return undefined;
}

/** Where a partial or helper is used. A partial block runs inside the partial that it is given to. */
export function locateName(frame: Frame, name: string): Location | undefined {
  return locate(framesAround(frame), new RegExp(`(?<=[{(][{~#>\\s"']*)${escapePattern(name)}(?![\\w/-])`));
}

/** Where some text stands whole, and not as the end of a longer path. */
export function locateWritten(frames: Frame[], text: string): Location | undefined {
  const spellings = [text, escapeMarkup(text)].map(escapePattern).join('|');
  return locate(frames, new RegExp(`(?<![\\w./-])(?:${spellings})(?![\\w/-])`));
}

/** Adds the way from the page to a problem that stands in one of these partials. */
export function withTrace(found: Problem, frames: Frame[]): Problem {
  const own = frames.find(({file}) => file === found.at?.file);
  const steps = (own ? framesAround(own) : []).flatMap(({partial}) =>
    partial ? [locateName(partial.outer, partial.name) ?? {file: partial.outer.file}] : [],
  );
  // A partial that includes itself would fill the screen.
  const trace = [...new Map(steps.map((step) => [`${step.file}:${step.line}`, step])).values()];
  return trace.length ? {...found, trace} : found;
}
