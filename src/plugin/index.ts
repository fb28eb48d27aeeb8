import type {Options} from '../config/options.js';
import {checkOptions} from '../config/schema.js';
import {applyPipeline} from './pipeline.js';

export type {Options, PageDescription, TemplateConfig} from '../config/options.js';

/** Renders each page's template to HTML at the end of the compilation. */
export class ReactEntryLoaderPlugin {
  // `require()` gives the class itself, and these serve code that was compiled from imports.
  static readonly default = ReactEntryLoaderPlugin;
  static readonly ReactEntryLoaderPlugin = ReactEntryLoaderPlugin;

  readonly options: Options;

  constructor(options: Options = {}) {
    checkOptions(options);
    this.options = options;
  }

  /** `compiler` is webpack's or Rspack's. A project needs the types of only one. */
  apply(compiler: object): void {
    applyPipeline(compiler, this.options);
  }
}

export {ReactEntryLoaderPlugin as default, ReactEntryLoaderPlugin as 'module.exports'};
