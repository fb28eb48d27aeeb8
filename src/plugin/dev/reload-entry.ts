import type {Compiler} from 'webpack';
import type {Tool} from '../../config/config.js';
import {reach} from '../../shared/graph.js';
import {ownFile, requestFor, STYLESHEET_FILE} from '../../shared/paths.js';
import {hasServer, hotStyleHelpers} from '../bundler/differences.js';
import type {Entries} from '../bundler/differences.js';

export const RELOAD_ENTRY = 'jsx-page-loader-reload';
export const STYLES_CHUNK = 'jsx-page-loader-styles';

/** A stylesheet as scripts import it, and what that needs for its hot updates. */
const STYLE_MODULE = new RegExp(`${STYLESHEET_FILE.source}|[\\\\/]cssExtractHmr\\.js$`);

/**
 * Rspack leaves a module out of a hot update if any other chunk has it, so an island could not start to import a
 * stylesheet that another page has. This puts the scripts' side of all stylesheets in one chunk that every page loads.
 */
export function shareStyleModules(compiler: Compiler, tool: Tool | undefined): void {
  const {
    mode,
    plugins,
    optimization: {splitChunks},
  } = compiler.options;
  const {HotModuleReplacementPlugin} = compiler.webpack;
  const willBeHot = tool
    ? plugins.some((plugin) => plugin instanceof HotModuleReplacementPlugin)
    : hasServer();
  if (!willBeHot || mode === 'production' || !splitChunks || !hotStyleHelpers(compiler).length) return;
  const name = STYLES_CHUNK;
  const chunks = new RegExp(`^(page|part)(-[a-z]{5}){3}|^${RELOAD_ENTRY}$`);
  splitChunks.cacheGroups = {
    ...splitChunks.cacheGroups,
    [name]: {
      name,
      filename: `${name}.js`,
      test: STYLE_MODULE,
      type: /^javascript/,
      chunks,
      enforce: true,
      priority: 100,
    },
  };
}

/**
 * Adds the entry that keeps pages current. Two runtimes in one page would fight over its hot updates, so with
 * those on, every entry that a page loads takes its runtime from this one.
 */
export function addReloadEntry(
  compiler: Compiler,
  entries: Entries,
  loadedByPages: string[],
  hot: boolean,
): void {
  for (const name of hot ? reach(loadedByPages, (each) => entries[each]?.dependOn ?? []).keys() : []) {
    const entry = entries[name];
    if (entry && !entry.dependOn?.length)
      entries[name] = {...entry, runtime: undefined, dependOn: [RELOAD_ENTRY]};
  }
  const files = [...(hot ? hotStyleHelpers(compiler) : []), ownFile('render/reload.js')];
  entries[RELOAD_ENTRY] = {import: files.map((file) => requestFor(file)), filename: `${RELOAD_ENTRY}.js`};
}
