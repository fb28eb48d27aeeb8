import type {Failure, Outcome, Thrown} from '../../prerender/protocol.js';
import {problem, problemIn} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {addTo} from '../../shared/graph.js';
import {requestsOf} from '../../site/source.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../bundler/build.js';
import type {TemplateCompiler} from './compiler.js';
import {explainThrown} from './stack-trace.js';

/** If a layout loops, waiting for each of its pages to time out would take hours. */
const MOST_DEATHS_IN_A_ROW = 5;

interface Throw {
  thrown: Thrown;
  source?: PageSource;
  output?: string;
}

/** Reports what goes wrong in the renderer. Exceptions are kept, and explained together at the end. */
export class Failures {
  readonly #build: Build;
  readonly #throws = new Map<string, Throw[]>();
  #deaths = 0;

  constructor(build: Build) {
    this.#build = build;
  }

  /** The outcome of a call to the renderer, whose failures are reported. There is none if the worker died. */
  async guard<T>(
    source: PageSource,
    output: string,
    call: () => Promise<Outcome<T>>,
  ): Promise<Outcome<T> | undefined> {
    if (this.#deaths >= MOST_DEATHS_IN_A_ROW) {
      this.#build.add(problem('gave-up', undefined, this.#deaths), output);
      return undefined;
    }
    const outcome = await call().catch((error: unknown): undefined => {
      this.#build.add(problemIn(error, source.file), output);
    });
    this.#deaths = outcome ? 0 : this.#deaths + 1;
    if (outcome?.failures) this.report(source, output, outcome.failures);
    return outcome;
  }

  report(source: PageSource, output: string, failures: Failure[]): void {
    for (const failure of failures) {
      if ('thrown' in failure) this.add({thrown: failure.thrown, source, output});
      else
        this.#build.add(
          failure.problem.code === 'no-default-export'
            ? withWayOut(source, placed(source, failure.problem))
            : placed(source, failure.problem),
          output,
        );
    }
  }

  add(found: Throw): void {
    addTo(this.#throws, found.thrown.message + found.thrown.stack, found);
  }

  async explain(templates: TemplateCompiler, all: readonly PageSource[]): Promise<void> {
    const groups = [...this.#throws.values()];
    this.#throws.clear();
    if (!groups.length) return;
    const requests = groups.flatMap(([first]) => (first?.source ? [first.source] : all)).flatMap(requestsOf);
    const maps = await templates.compileWithMaps(requests);
    for (const group of groups) {
      const explained = explainThrown(group[0]!.thrown, maps);
      for (const {source, output} of group)
        this.#build.add({...explained, at: explained.at ?? (source && {file: source.file})}, output);
    }
  }
}

function placeOf({file}: PageSource, what: string): {file: string} | undefined {
  return what.includes(file.split(/[\\/]/).at(-1)!) ? undefined : {file};
}

const placed = (source: PageSource, found: Problem): Problem => ({
  ...found,
  at: found.at ?? placeOf(source, found.what),
});

/** A script with no JSX that fails as a page may be a tool's or a helper, which lies among the pages by mistake. */
export function withWayOut(source: PageSource, found: Problem | string): Problem | string {
  if (!source.folder || !/\.[cm]?[jt]s$/.test(source.file)) return found;
  const hint = 'If this file is no page, give it a name that starts with `_`, or leave it out with `filter`.';
  return typeof found === 'string' ? `${found}\n${hint}` : {...found, fix: `${found.fix} ${hint}`};
}
