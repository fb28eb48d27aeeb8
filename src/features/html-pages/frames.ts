// Tells where something in a page's HTML was written: in the page, or in one of its partials.
import type {Location, Problem} from '../../shared/errors/index.js';
import {escapeRegExp, positionAt} from '../../shared/text.js';
import {findUrl} from '../../shared/urls.js';

/** A page, or a partial with what included it. */
export interface Frame {
  file: string;
  source: string;
  partial?: {name: string; outer: Frame};
}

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
  return locate(framesAround(frame), new RegExp(`(?<=[{(][{~#>\\s"']*)${escapeRegExp(name)}(?![\\w/-])`));
}

/** Which of a page and its partials holds a URL. */
export function locateWritten([page, ...partials]: Frame[], url: string): Location {
  const holds = ({source}: Frame): boolean => findUrl(source, url) >= 0;
  const frame = partials.length && !holds(page!) ? partials.find(holds) : undefined;
  return {file: (frame ?? page!).file, text: url};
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
