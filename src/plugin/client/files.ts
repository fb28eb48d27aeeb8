import type {Compilation} from 'webpack';
import {addTo} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import type {Files} from '../../shared/page-files.js';
import type {Entries} from '../bundler/differences.js';
import {entryNamesOf} from './entries.js';
import type {ClientEntries, PlannedPage} from './entries.js';

const isStylesheet = (name: string): boolean => /\.css(\?|$)/i.test(name);

/** The files of entries, in load order. */
export class EntryFiles {
  readonly #compilation: Compilation;
  readonly #entries: Entries;
  readonly #ownFiles = memoize((name: string) =>
    this.#loadedOf(this.#compilation.entrypoints.get(name)?.getFiles() ?? []),
  );

  constructor(compilation: Compilation, entries: Entries) {
    this.#compilation = compilation;
    this.#entries = entries;
  }

  /** Those of an entry and of the entries it depends on. */
  of(name: string | undefined): Files {
    return sort(name ? [...this.#inherited(name), ...this.#ownFiles(name)] : []);
  }

  /** Only those of the entries it depends on. */
  ofParents(name: string | undefined): Files {
    return sort(name ? this.#inherited(name) : []);
  }

  /** The `crossorigin` that the bundler gives the chunks it loads. It gives none on the page's own origin. */
  get crossOrigin(): string | undefined {
    const {crossOriginLoading, publicPath} = this.#compilation.outputOptions;
    const isElsewhere = typeof publicPath === 'string' && /^(https?:)?\/\//.test(publicPath);
    return (crossOriginLoading === 'use-credentials' || isElsewhere) && crossOriginLoading
      ? crossOriginLoading
      : undefined;
  }

  /** The scripts that an entry fetches for each of its `import()` calls, by request. */
  chunksOf(name: string): Map<string, string[]> {
    const groups = [...(this.#compilation.entrypoints.get(name)?.childrenIterable ?? [])];
    return new Map(
      groups.flatMap((group) => {
        const {scripts} = sort(this.#loadedOf(group.getFiles()));
        return group.origins.map(({request}) => [request, scripts] as const);
      }),
    );
  }

  #inherited(name: string, below: string[] = []): string[] {
    const parents = (this.#entries[name]?.dependOn ?? []).filter((parent) => !below.includes(parent));
    return parents.flatMap((parent) => [
      ...this.#inherited(parent, [...below, name]),
      ...this.#ownFiles(parent),
    ]);
  }

  #loadedOf(files: Iterable<string>): string[] {
    const compilation = this.#compilation;
    const isLoaded = (file: string): boolean => {
      const info = compilation.getAsset(file)?.info;
      return (
        info !== undefined &&
        !info.hotModuleReplacement &&
        !info.development &&
        !/\.(map|wasm|html)(\?|$)/.test(file)
      );
    };
    return [...files].filter(isLoaded);
  }
}

function sort(files: string[]): Files {
  const once = [...new Set(files)];
  return {scripts: once.filter((file) => !isStylesheet(file)), styles: once.filter(isStylesheet)};
}

/** The files of the named entries that no other entry and no lazy chunk needs. */
export function filesOnlyOf(compilation: Compilation, names: ReadonlySet<string>): string[] {
  const others = new Set<string>();
  const own = new Set<string>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    for (const chunk of entrypoint.chunks) {
      for (const file of chunk.files) (names.has(name) && chunk.isOnlyInitial() ? own : others).add(file);
    }
  }
  return [...own].filter((file) => !others.has(file));
}

/** Drops the JavaScript that the bundler makes for entries that hold only stylesheets. */
export function dropNeedlessScripts(compilation: Compilation, client: ClientEntries): void {
  const isExtracted = (name: string): boolean =>
    [...(compilation.entrypoints.get(name)?.getFiles() ?? [])].some(isStylesheet);
  const scriptless = new Set([...client.scriptless, ...[...client.linked].filter(isExtracted)]);
  if (!scriptless.size) return;
  for (const file of filesOnlyOf(compilation, scriptless)) {
    if (!isStylesheet(file) && !compilation.getAsset(file)?.info.hotModuleReplacement)
      compilation.deleteAsset(file);
  }
}

/**
 * The bundler's scripts and stylesheets, each with an output for every entry that loads it, or none for the user's own.
 * What only the pages of other shards load is left out.
 */
export function loadedFiles(
  compilation: Compilation,
  pages: readonly PlannedPage[],
  own: readonly RenderedOutput[],
): {name: string; outputs: (string | undefined)[]}[] {
  const firstOutputs = new Map<string, string>();
  for (const {source, path} of own) if (!firstOutputs.has(source)) firstOutputs.set(source, path);
  const pagesOfEntries = new Map<string, PlannedPage[]>();
  for (const page of pages) for (const name of entryNamesOf(page.client)) addTo(pagesOfEntries, name, page);
  const loadedBy = new Map<string, (string | undefined)[]>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    const outputs = pagesOfEntries.get(name)?.flatMap(({id}) => firstOutputs.get(id) ?? []) ?? [undefined];
    const chunks = [...entrypoint.chunks, ...entrypoint.getEntrypointChunk().getAllReferencedChunks()];
    for (const file of new Set(chunks.flatMap(({files}) => [...files])))
      loadedBy.set(file, [...(loadedBy.get(file) ?? []), ...outputs.slice(0, 1)]);
  }
  return Array.from(loadedBy, ([name, outputs]) => ({name, outputs})).filter(
    ({name, outputs}) => outputs.length && /\.([cm]?js|css)(\?|$)/.test(name),
  );
}
