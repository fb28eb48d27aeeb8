import {addTo} from '../shared/graph.js';
import {problem, problemIn} from '../shared/errors/index.js';
import type {Build} from './build.js';
import {requestsOf} from '../site/source.js';
import type {PageSource} from '../site/source.js';
import type {TemplateCompiler} from './templates/compiler.js';
import {explainThrown} from './templates/stack-trace.js';
import type {Outcome, Reads, Thrown} from '../prerender/protocol.js';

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

  /** The value of a call to the renderer, or nothing if it failed. What it read is added to `reads`. */
  async guard<T>(
    source: PageSource,
    output: string,
    reads: Reads,
    call: () => Promise<Outcome<T>>,
  ): Promise<{value: T} | undefined> {
    if (this.#deaths >= MOST_DEATHS_IN_A_ROW) {
      this.#build.error(problem('gave-up', undefined, this.#deaths), output);
      return undefined;
    }
    const outcome = await call().catch((error: unknown) =>
      this.#build.error(problemIn(error, source.file), output),
    );
    this.#deaths = outcome ? 0 : this.#deaths + 1;
    if (!outcome) return undefined;
    for (const [key, fingerprint] of outcome.reads) if (!reads.has(key)) reads.set(key, fingerprint);
    if (!outcome.failures) return outcome;
    for (const failure of outcome.failures) {
      if ('problem' in failure)
        this.#build.error(
          {...failure.problem, at: failure.problem.at ?? placeOf(source, failure.problem.what)},
          output,
        );
      else this.add({thrown: failure.thrown, source, output});
    }
    return undefined;
  }

  add(found: Throw): void {
    addTo(this.#throws, found.thrown.message + found.thrown.stack, found);
  }

  async explain(templates: TemplateCompiler, all: PageSource[]): Promise<void> {
    const groups = [...this.#throws.values()];
    this.#throws.clear();
    if (!groups.length) return;
    const requests = groups.flatMap(([first]) => (first?.source ? [first.source] : all)).flatMap(requestsOf);
    const maps = await templates.compileWithMaps(requests);
    for (const group of groups) {
      const explained = explainThrown(group[0]!.thrown, maps);
      for (const {source, output} of group)
        this.#build.error({...explained, at: explained.at ?? (source && {file: source.file})}, output);
    }
  }
}

function placeOf({file}: PageSource, what: string): {file: string} | undefined {
  return what.includes(file.split(/[\\/]/).at(-1)!) ? undefined : {file};
}
