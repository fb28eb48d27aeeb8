import {inspect, types} from 'node:util';
import {cliProblems} from './cli.js';
import type {Diagnostic, Explanation, Level} from './diagnostic.js';
import {imagesProblems} from './images.js';
import {islandsProblems} from './islands.js';
import {markdownProblems} from './markdown.js';
import {markupProblems} from './markup.js';
import {nextProblems} from './next.js';
import {renderProblems} from './render.js';
import {setupProblems} from './setup.js';
import {siteProblems} from './site.js';
import {sourceProblems} from './source.js';
import {splitProblems} from './split.js';

/** The parts of the catalogue, by their headings in `docs/errors.md`. */
export const sections = {
  'Config, pages and data': setupProblems,
  'Routes, links, collections and integrations': siteProblems,
  'Source files': sourceProblems,
  'The split and captured values': splitProblems,
  Rendering: renderProblems,
  Islands: islandsProblems,
  'Markdown and feeds': markdownProblems,
  Images: imagesProblems,
  'HTML pages and search': markupProblems,
  'Next apps': nextProblems,
  'The command line': cliProblems,
};

/** Every error and warning, by its lasting name. `docs/errors.md` is generated from it. */
export const catalogue = {
  ...setupProblems,
  ...sourceProblems,
  ...renderProblems,
  ...splitProblems,
  ...islandsProblems,
  ...markdownProblems,
  ...cliProblems,
  ...nextProblems,
  ...imagesProblems,
  ...markupProblems,
  ...siteProblems,
};

type Catalogue = typeof catalogue;
type Code = keyof Catalogue;
type FatalCode = {[C in Code]: Catalogue[C]['level'] extends 'fatal' ? C : never}[Code];
type Details<C extends Code> = Parameters<Catalogue[C]['explain']>;

/** What a problem counts as in a build, whose `allow` option names the errors that are only warnings. */
export function severityOf(code: Code, allow: readonly string[] = []): Severity {
  const level: Level = catalogue[code].level;
  return level === 'warning' || (level === 'error' && allow.includes(code)) ? 'warning' : 'error';
}

export type Severity = 'error' | 'warning';

/** A place in a user's file. Lines count from 1 and columns from 0. */
export interface Location {
  file?: string;
  line?: number;
  column?: number;
  endColumn?: number;
  /** In place of a line: a URL or other text that the file holds. It is looked for only if the place is shown. */
  text?: string;
}

/** Plain data, so that it can cross threads and stay in the bundler's cache. */
export interface Problem extends Explanation {
  code: Code;
  at?: Location;
  /** Callers of `at`, innermost first. */
  trace?: Location[];
}

export function problem<C extends Code>(code: C, at: Location | undefined, ...details: Details<C>): Problem {
  const diagnostic = catalogue[code] as Diagnostic<Level, unknown[]>;
  return {code, ...diagnostic.explain(...details), at};
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(found: Problem, message = found.what) {
    super(message);
    this.problem = found;
  }
}

export function fail<C extends FatalCode>(code: C, at: Location | undefined, ...details: Details<C>): never {
  throw new ProblemError(problem(code, at, ...details));
}

/** The problem that `error` carries, placed in `file` unless it names one. Anything else is thrown on. */
export function problemIn(error: unknown, file?: string): Problem {
  if (!(error instanceof ProblemError)) throw error;
  return file ? {...error.problem, at: {file, ...error.problem.at}} : error.problem;
}

/** Several problems that were found together, such as every fault in a collection. */
export class ProblemList extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(({what}) => what).join('\n'));
    this.problems = problems;
  }
}

/** Anything may be thrown, and not everything can be made a string. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  return error instanceof Error || types.isNativeError(error)
    ? error.message
    : inspect(error, {depth: 2, breakLength: 100});
}
