import type {Compilation, Compiler} from 'webpack';
import {Report} from '../../shared/report.js';
import {progressReporter} from './differences.js';
import type {Progress} from './differences.js';

const PAGES_NAMED = 10;

/** One compilation, as the stages see it: a place to report problems and to name what must be watched. */
export class Build extends Report {
  readonly compilation: Compilation;
  readonly compiler: Compiler;
  /** For the stages before the client is bundled. */
  readonly progress: Progress | undefined;

  constructor(compilation: Compilation, allow?: readonly string[]) {
    super(compilation.compiler.context, allow);
    this.compilation = compilation;
    this.compiler = compilation.compiler;
    this.progress = progressReporter(this.compiler);
  }

  /** Hands the problems and dependencies to the bundler. */
  finish(): void {
    const {compilation} = this;
    for (const {severity, text, outputs} of this.messages())
      compilation[`${severity}s`].push(this.#toError(text, outputs));
    compilation.fileDependencies.addAll(this.files);
    compilation.contextDependencies.addAll(this.folders);
    compilation.missingDependencies.addAll(this.missing);
  }

  #toError(text: string, outputs: Set<string>): Compilation['errors'][number] {
    const named = [...outputs].toSorted().slice(0, PAGES_NAMED).join(', ');
    const more = outputs.size > PAGES_NAMED ? ` and ${outputs.size - PAGES_NAMED} more pages` : '';
    const error = new this.compiler.webpack.WebpackError(`${named || 'jsx-page-loader'}${more}\n${text}`);
    return Object.assign(error, {name: 'PageError', hideStack: true, stack: ''});
  }
}
