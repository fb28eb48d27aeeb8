import type {Files, IslandChunks, PageFiles} from '../../shared/page-files.js';
import type {PageEntry} from './entries.js';
import type {EntryFiles} from './files.js';

/** The emitted files that a source's pages are given. */
export function filesOfPage({client}: {client: PageEntry}, files: EntryFiles): PageFiles {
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
    parts: client.parts.map((part) => ({
      modules: part.modules,
      scripts: part.hasScript ? files.of(part.name).scripts : [],
      styles: files.of(part.name).styles,
      islands: chunksOf(part.name, part.islands),
    })),
    clientFiles,
  };
}
