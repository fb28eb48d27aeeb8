// Files the errors of the browser's bundle under the pages that load the broken module.
import type {Chunk, Compilation, Module} from 'webpack';
import {addTo, reach} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import type {Build} from '../bundler/build.js';
import type {Entries} from '../bundler/differences.js';
import {entryNamesOf} from '../client/entries.js';
import type {PageEntry, PlannedPage} from '../client/entries.js';
import {resourceOf} from '../client/resource.js';
import {explainError} from '../templates/diagnostics.js';

type BundlerError = Compilation['errors'][number] & {module?: Module | null};

interface Site {
  pages: readonly PlannedPage[];
  entries: Entries;
  outputsOf(page: PlannedPage): string[];
}

/**
 * Moves them from the compilation to the report. Gives the errors that may concern any page, since they are in no
 * module of a chunk. One in an entry that no page loads stays the bundler's.
 */
export function fileClientErrors(build: Build, site: Site): BundlerError[] {
  const {compilation} = build;
  const errors: BundlerError[] = [...compilation.errors];
  if (!errors.length) return [];
  const fileOf = ({module}: BundlerError): string => (module ? resourceOf(module)[0] : '');
  const chunksOfFiles = chunksByFile(compilation, new Set(errors.map(fileOf)));
  const chunksOf = memoize((client: PageEntry) => loadedChunks(compilation, site.entries, client));
  const general: BundlerError[] = [];
  const filed = new Set<string>();

  for (const [index, error] of [...errors.entries()].toReversed()) {
    const file = fileOf(error);
    const chunks = chunksOfFiles.get(file) ?? [];
    if (!chunks.length) general.unshift(error);
    const pages = site.pages.filter(({client}) => chunks.some((id) => chunksOf(client).has(id)));
    if (!pages.length) continue;
    compilation.errors.splice(index, 1);
    const text = explainError(error.message, file, build.root);
    // Each half of a file fails, and so does each loader that waits for it.
    const key = /Can't resolve/.test(error.message) ? text : file;
    if (filed.has(key)) continue;
    filed.add(key);
    // A failed page keeps its entry, and its templates have told of the error already.
    for (const page of pages.filter(({failed}) => !failed))
      for (const output of site.outputsOf(page)) build.add(text, output);
  }
  return general;
}

function chunksByFile({modules, chunkGraph}: Compilation, files: Set<string>): Map<string, Chunk['id'][]> {
  const found = new Map<string, Chunk['id'][]>();
  for (const module of modules) {
    const [file] = resourceOf(module);
    if (file && files.has(file))
      for (const {id} of chunkGraph.getModuleChunks(module)) addTo(found, file, id);
  }
  return found;
}

function loadedChunks({entrypoints}: Compilation, entries: Entries, client: PageEntry): Set<Chunk['id']> {
  const own = entryNamesOf(client);
  const withParents = [...reach(own, (name) => entries[name]?.dependOn ?? []).keys()];
  const chunks = [
    ...withParents.flatMap((name) => [...(entrypoints.get(name)?.chunks ?? [])]),
    ...own.flatMap((name) => [...(entrypoints.get(name)?.getEntrypointChunk().getAllAsyncChunks() ?? [])]),
  ];
  return new Set(chunks.map(({id}) => id));
}
