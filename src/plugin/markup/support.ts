// Sets webpack's own HTML support up for the pages that are not JSX.
import type {Compiler, NormalModule, PathData} from 'webpack';
import {MARKUP_QUERY} from '../../loader/markup-loader.js';
import {hasNativeHtml} from '../bundler.js';
import type {Options} from '../../shared/options.js';
import {mayListMarkup} from '../../site/list-files.js';

/**
 * Call before the defaults are applied. They turn the support off beside a rule for html-loader, though in its
 * `auto` form it steps aside for that loader's modules, and older versions have it off.
 */
export function enableNativeHtml(compiler: Compiler, options: Options): void {
  const {experiments} = compiler.options;
  if (!hasNativeHtml(compiler) || experiments.html !== undefined || !mayListMarkup(compiler.context, options))
    return;
  Object.defineProperty(experiments, 'html', {
    get: () => 'auto',
    set() {},
    enumerable: true,
    configurable: true,
  });
}

export function canBundleMarkup(compiler: Compiler): boolean {
  return hasNativeHtml(compiler) && Boolean(compiler.options.experiments.html);
}

/** Call after the defaults are applied. */
export function configureNativeHtml(compiler: Compiler, {sources}: Options): void {
  if (!canBundleMarkup(compiler)) return;
  const {module, output} = compiler.options;
  module.rules.push({
    resourceQuery: new RegExp(`^\\?${MARKUP_QUERY}=`),
    type: 'html',
    parser: {sources: sources !== false},
    resolve: {preferRelative: true},
  });
  const usual = output.htmlFilename ?? '[name].html';
  output.htmlFilename = (data: PathData, info) => {
    const query = new URLSearchParams(
      (data.module as NormalModule | undefined)?.resource?.replace(/^[^?]*/, ''),
    );
    const key = query.get(MARKUP_QUERY);
    if (key) return draftName(key, Number(query.get('depth')));
    return typeof usual === 'function' ? (usual as (...args: unknown[]) => string)(data, info) : usual;
  };
}

/**
 * Where webpack writes a page for the plugin to finish. It is as deep as the page's output, so relative URLs
 * hold, and it is not named `.html`, so webpack's minimizer passes it by.
 */
export function draftName(key: string, depth: number): string {
  return `${'draft/'.repeat(depth)}${key}.draft`;
}
