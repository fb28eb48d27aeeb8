// What the client's compiler needs beyond its entries and loaders.
import type {Compiler} from 'webpack';
import type {Config} from '../../config/config.js';
import {boundMemoryCache} from '../bundler/differences.js';
import {siteBase} from '../bundler/public-path.js';
import {useOneReact} from './one-react.js';
import {resolveSharedModules} from './shared-modules.js';

const SHARES_MODULES = /^(ModuleFederation|Share|ConsumeShared|RspackModuleFederation)Plugin(V1)?$/;
/** The bundlers take three digits, with which two of 40 modules share an id in every other project. */
const ID_DIGITS = 9;

export function setUpClient(compiler: Compiler, {siteUrl, pages, tool}: Config, hasPages: boolean): void {
  // `href` needs the base path in the browser too.
  const base = JSON.stringify(siteBase(siteUrl, compiler.options.output.publicPath));
  new compiler.webpack.DefinePlugin({__JSX_PAGE_BASE__: base}).apply(compiler);
  keepStylesInOrder(compiler);
  if (tool?.command === 'dev') keepEntriesWhole(compiler);
  if (pages) keepIdsApart(compiler);
  if (!hasPages) return;
  useOneReact(compiler);
  resolveSharedModules(compiler);
  boundMemoryCache(compiler);
}

/** Whether Module Federation may share packages, such as React, with other builds. */
export function sharesModules({options}: Compiler): boolean {
  return options.plugins.some((plugin) => plugin && SHARES_MODULES.test(plugin.constructor.name));
}

/**
 * The built-in groups of `splitChunks` move a stylesheet that several entries import into a file that comes first,
 * so one page would change the cascade of another. A group that the project declares is left as it is.
 */
function keepStylesInOrder(compiler: Compiler): void {
  for (const group of groupsThatSplitEntries(compiler)) group.type ??= /^(?!css)/;
}

/** Those groups name a file for its modules, so one new import would give a page other scripts, and reload it. */
function keepEntriesWhole(compiler: Compiler): void {
  for (const group of groupsThatSplitEntries(compiler)) group.chunks ??= 'async';
}

function groupsThatSplitEntries({options}: Compiler): {type?: unknown; chunks?: unknown}[] {
  const {splitChunks} = options.optimization;
  if (!splitChunks || (splitChunks.chunks ?? 'async') === 'async') return [];
  return ['default', 'defaultVendors']
    .map((name) => splitChunks.cacheGroups?.[name])
    .flatMap((group) => (typeof group === 'object' && !(group instanceof RegExp) ? [group] : []));
}

/** Of two modules with the same short id one is given another, so a new page could change the scripts of others. */
function keepIdsApart(compiler: Compiler): void {
  const {optimization} = compiler.options;
  // Early releases of Rspack 2 do not offer the plugin.
  const Ids = compiler.webpack.ids?.DeterministicModuleIdsPlugin;
  if (optimization.moduleIds !== 'deterministic' || !Ids) return;
  new Ids({maxLength: ID_DIGITS}).apply(compiler);
}
