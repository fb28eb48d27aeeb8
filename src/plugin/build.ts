import type {Compilation, Compiler} from 'webpack';
import {formatProblem} from '../shared/errors/format.js';
import {problemIn} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {progressReporter} from './bundler.js';
import type {Progress} from './bundler.js';

const PAGES_NAMED = 10;

/** One compilation, as the steps see it: a place to report problems and to name what must be watched. */
export class Build {
  readonly compilation: Compilation;
  readonly compiler: Compiler;
  readonly root: string;
  /** For the steps before the client is bundled. */
  readonly progress: Progress | undefined;
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly missing = new Set<string>();
  /** Messages, each with the pages that it is about. A fault in a layout is reported once. */
  readonly errors = new Map<string, Set<string>>();
  readonly #warnings = new Map<string, Set<string>>();

  constructor(compilation: Compilation) {
    this.compilation = compilation;
    this.compiler = compilation.compiler;
    this.root = compilation.compiler.context;
    this.progress = progressReporter(this.compiler);
  }

  error(problem: Problem | string, output?: string): void {
    this.#add(this.errors, problem, output);
  }

  warn(problem: Problem | string, output?: string): void {
    this.#add(this.#warnings, problem, output);
  }

  /** Runs a step, and reports the problem that it throws, so that one bad page hides no other. */
  async attempt<T>(step: () => T | Promise<T>, output?: string): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.error(problemIn(error), output);
      return undefined;
    }
  }

  /** Hands the problems and dependencies to the bundler. */
  finish(): void {
    const {compilation} = this;
    for (const [text, outputs] of this.errors) compilation.errors.push(this.#toError(text, outputs));
    for (const [text, outputs] of this.#warnings) compilation.warnings.push(this.#toError(text, outputs));
    compilation.fileDependencies.addAll(this.files);
    compilation.contextDependencies.addAll(this.folders);
    compilation.missingDependencies.addAll(this.missing);
  }

  #add(messages: Map<string, Set<string>>, problem: Problem | string, output?: string): void {
    const text = typeof problem === 'string' ? problem : formatProblem(problem, this.root);
    const outputs = messages.get(text) ?? new Set();
    messages.set(text, output === undefined ? outputs : outputs.add(output));
  }

  #toError(text: string, outputs: Set<string>): Compilation['errors'][number] {
    const named = [...outputs].toSorted().slice(0, PAGES_NAMED).join(', ');
    const more = outputs.size > PAGES_NAMED ? ` and ${outputs.size - PAGES_NAMED} more pages` : '';
    const error = new this.compiler.webpack.WebpackError(`${named || 'jsx-page-loader'}${more}\n${text}`);
    return Object.assign(error, {name: 'PageError', hideStack: true, stack: ''});
  }
}
