import type Handlebars from 'handlebars';
import {fail, messageOf, problem, ProblemError} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {requirePeer} from '../../shared/packages.js';
import type {Report} from '../../shared/report.js';
import {readText} from '../../site/parse-data.js';
import {framesAround, locateName, withTrace} from './frames.js';
import type {Frame} from './frames.js';
import {checkedHelper} from './helpers.js';
import type {Helper} from './helpers.js';

/** Gives a page's HTML, and the first use of each partial that went into it. */
export type Engine = (page: Frame, props: object) => {html: string; partials: Frame[]};

/** A Handlebars instance of the plugin's own. `partials` are files by name. */
export function createHandlebars(
  report: Report,
  partials: [string, string][],
  helpers: [string, Helper][],
): Engine {
  const handlebars = (
    requirePeer(report.root, 'handlebars', 'A Handlebars page') as typeof Handlebars
  ).create();
  /** The files being rendered, innermost first. */
  const open: Frame[] = [];
  const used = new Map<string, Frame>();

  const run = (frame: Frame, render: () => string): string => {
    // A full stack cannot be left to throw: Node aborts if it must then compile a regular expression.
    if (open.length > limits.nesting.most) fail('partials-endless', {file: frame.file}, limits.nesting.label);
    open.unshift(frame);
    try {
      return render();
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      const cause = messageOf(error).replace(/ on line \d+:\n.*\n.*\n/, ': ');
      const found = problem('engine-failed', locate(error, frame), 'Handlebars', cause);
      throw new ProblemError(withTrace(found, framesAround(frame)));
    } finally {
      open.shift();
    }
  };

  for (const [name, file] of partials) {
    report.files.add(file);
    const source = readText(file, limits.source);
    const template = handlebars.compile(source);
    handlebars.registerPartial(name, (context: unknown, runtime?: Handlebars.RuntimeOptions) => {
      const frame = {file, source, partial: {name, outer: open[0]!}};
      if (!used.has(file)) used.set(file, frame);
      return run(frame, () => template(context, runtime));
    });
  }
  for (const [name, helper] of helpers) handlebars.registerHelper(name, checkedHelper(name, helper));
  return (page, props) => {
    used.clear();
    const html = run(page, () => handlebars.compile(page.source)(props));
    return {html, partials: [...used.values()]};
  };
}

/** Handlebars gives the line of bad syntax, but only the name of a partial or helper that it lacks. */
function locate(error: unknown, frame: Frame): Location {
  const message = messageOf(error);
  const name = /The partial (.+) could not be found|(?:Missing helper:|The helper) "(.+?)"/
    .exec(message)
    ?.slice(1)
    .find(Boolean);
  const line =
    (error as {lineNumber?: number} | undefined)?.lineNumber ?? Number(/ on line (\d+)/.exec(message)?.[1]);
  return (name ? locateName(frame, name) : undefined) ?? {file: frame.file, line: line || undefined};
}
