// What the client's compiler needs beyond its entries and loaders.
import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Config} from '../../config/config.js';
import {bridgeOfCompiler} from '../../loader/bridge/index.js';
import {readClientQuery, sharedFileName} from '../../loader/client-request.js';
import {requestFor, splitQuery} from '../../shared/paths.js';
import {boundMemoryCache} from '../bundler/differences.js';
import {siteBase} from '../bundler/public-path.js';
import {useOneReact} from './one-react.js';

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

/**
 * Makes the module that stands for the client code of equal pages. It is resolved as one of those pages, so
 * that the user's rules apply to it, and then renamed, so that no id or hash depends on which page that was.
 */
export function resolveSharedModules(compiler: Compiler): void {
  const sharedBy = (request = ''): {page: string; standIn: string; folder: string} | undefined => {
    const found = bridgeOfCompiler(compiler)?.sharedHalves.get(
      readClientQuery(splitQuery(request)[1])?.shared ?? '',
    );
    if (!found?.half.shared) return undefined;
    const {folder} = found.half.shared;
    return {
      page: requestFor(found.file),
      standIn: requestFor(path.join(folder, sharedFileName(path.extname(found.file)))),
      folder,
    };
  };

  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory: {hooks}}) => {
    hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      const shared = sharedBy(data.request);
      if (shared) data.request = shared.page + splitQuery(data.request)[1];
    });
    hooks.afterResolve.tap('jsx-page-loader', ({createData}) => {
      const shared = sharedBy(createData?.resource);
      if (!shared) return;
      const {resource = '', request = ''} = createData;
      const renamed = shared.standIn + splitQuery(resource)[1];
      Object.assign(createData, {
        resource: renamed,
        userRequest: renamed,
        request: request.replace(resource, () => renamed),
        context: shared.folder,
      });
    });
  });
}
