import type {Compilation} from 'webpack';
import type {Config} from '../../config/config.js';
import {memoize} from '../../shared/memoize.js';
import type {Files, IslandChunks, PageFiles} from '../../shared/page-files.js';
import type {Entries} from '../bundler/differences.js';
import {createPublicPaths} from '../bundler/public-path.js';
import type {PageEntry} from './entries.js';
import {EntryFiles} from './files.js';

/** What the client's bundle gives the pages. */
export class BundleFiles {
  readonly entries: EntryFiles;
  /** What goes before an emitted file's name in a page. */
  readonly publicPathOf: (output: string) => string;
  /** The emitted files that the pages of an entry are given. */
  readonly of = memoize((client: PageEntry) => filesOfPage(client, this.entries));

  constructor(compilation: Compilation, config: Config, entries: Entries) {
    this.entries = new EntryFiles(compilation, entries);
    this.publicPathOf = createPublicPaths(compilation, config);
  }
}

function filesOfPage(client: PageEntry, files: EntryFiles): PageFiles {
  const {name, need, hasIslands, soleIsland, clientFiles, hintsChunks} = client;
  const {scripts, styles} = files.of(name);
  const parentScripts = files.ofParents(name).scripts;
  const chunksOf = (entry: string | undefined, islands: PageEntry['islands']): IslandChunks => {
    const chunks =
      entry && hintsChunks && [...islands.values()].some(Boolean) ? files.chunksOf(entry) : undefined;
    return Object.fromEntries(Array.from(islands, ([id, request = '']) => [id, chunks?.get(request) ?? []]));
  };
  return {
    scripts: need === 'never' ? parentScripts : scripts,
    styles,
    parentScripts,
    need,
    hasIslands,
    soleIsland,
    bundles: Object.fromEntries(
      Array.from(client.bundles, ([key, entry]): [string, Files] => [key, files.of(entry)]),
    ),
    islands: chunksOf(name, client.islands),
    crossOrigin: files.crossOrigin,
    lazyModules: client.lazyModules.map((lazyModule) => ({
      modules: lazyModule.modules,
      scripts: lazyModule.hasScript ? files.of(lazyModule.name).scripts : [],
      styles: files.of(lazyModule.name).styles,
      islands: chunksOf(lazyModule.name, lazyModule.islands),
    })),
    clientFiles,
  };
}
