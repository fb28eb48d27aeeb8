// Files the errors of the browser's bundle under the pages that load the broken module.
import {stripVTControlCharacters} from 'node:util';
import type {Chunk, Compilation, Module} from 'webpack';
import {reach} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import type {Build} from '../bundler/build.js';
import type {Entries} from '../bundler/differences.js';
import {entryNamesOf} from '../client/entries.js';
import type {PageEntry, PlannedPage} from '../client/entries.js';
import {resourceOf} from '../client/resource.js';
import {explainError} from '../templates/diagnostics.js';
import {STYLES_CHUNK} from './reload-entry.js';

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
  const ofModules = errors.filter(fileOf).map(wordsOf);
  const general: BundlerError[] = [];
  const filed = new Set<string>();

  for (const [index, error] of [...errors.entries()].toReversed()) {
    const file = fileOf(error);
    // Rspack gives no module for the error of a stylesheet's extraction, which the stylesheet's own error quotes.
    if (!file && ofModules.some((words) => words.includes(wordsOf(error)))) {
      compilation.errors.splice(index, 1);
      continue;
    }
    const chunks = chunksOfFiles.get(file);
    if (!chunks) general.unshift(error);
    const pages = site.pages.filter(
      ({client, plan}) =>
        chunks?.some((id) => chunksOf(client).has(id)) ||
        plan.steps.some(({stylesheet}) => stylesheet?.file === file),
    );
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

/** A message without its stack, and without the frames and colours that change when it is quoted. */
const wordsOf = ({message}: Error): string =>
  stripVTControlCharacters(message)
    .replace(/^[^\w\n]*at .*/gm, '')
    .replace(/\W/g, '');

/** Every page loads the chunk of all stylesheets, so for a module there its importers' chunks count. */
function chunksByFile(compilation: Compilation, files: Set<string>): Map<string, Chunk['id'][]> {
  const {modules, chunkGraph, moduleGraph} = compilation;
  const isShared = ({name}: Chunk): boolean => name === STYLES_CHUNK;
  const ofImporters = (module: Module): Chunk[] =>
    [...moduleGraph.getIncomingConnections(module)].flatMap(({originModule}) =>
      originModule ? chunkGraph.getModuleChunks(originModule) : [],
    );
  const found = new Map<string, Chunk['id'][]>();
  for (const module of modules) {
    const [file] = resourceOf(module);
    const own = file && files.has(file) ? chunkGraph.getModuleChunks(module) : [];
    const chunks = own.some(isShared)
      ? [...own, ...ofImporters(module)].filter((each) => !isShared(each))
      : own;
    if (own.length) found.set(file, [...(found.get(file) ?? []), ...chunks.map(({id}) => id)]);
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
