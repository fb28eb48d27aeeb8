import type {Compiler} from 'webpack';
import {reach} from '../../shared/graph.js';
import {ownFile, requestFor} from '../../shared/paths.js';
import {hotStyleHelpers} from '../bundler/differences.js';
import type {Entries} from '../bundler/differences.js';

export const RELOAD_ENTRY = 'jsx-page-loader-reload';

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
