import type {Compilation} from 'webpack';
import type {Offer} from '../../core/feature.js';
import type {PageAssets} from '../../html/page-assets.js';
import {entryNamesOf} from '../client/entries.js';
import type {PageEntry, PlannedPage} from '../client/entries.js';
import {filesOnlyOf} from '../client/files.js';
import {NameFinder} from './name-finder.js';
import type {Named} from './offers.js';

/** Offers the bundler's scripts and stylesheets. It makes those of every entry, though no page may turn out to link them. */
export class LinkedFiles extends NameFinder implements Offer {
  readonly #compilation: Compilation;
  readonly #clients: PageEntry[];
  readonly #linked = new Set<string>();
  /** Those that some page holds whole. */
  readonly #inlined = new Set<string>();

  constructor(compilation: Compilation, pages: readonly PlannedPage[]) {
    super([...compilation.chunks].flatMap(({files}) => [...files]));
    this.#compilation = compilation;
    this.#clients = [...new Set(pages.map(({client}) => client))];
  }

  /** An inlined script holds its own URL, though not as an attribute. */
  withoutInlined(named: Named, html: string, assets: PageAssets): Named {
    return named.filter(
      ({name}) => !assets.inlined.has(name) || html.includes(`="${assets.urlOf(name).replace(/[&'].*/, '')}`),
    );
  }

  noteInlined(names: Set<string>): void {
    for (const name of names) this.#inlined.add(name);
  }

  make(wanted: Map<string, unknown>): void {
    for (const name of wanted.keys()) this.#linked.add(name);
  }

  /** Removes the files that are in every page that needs them, and the bundles of tags that no page rendered. */
  dropUnlinked(): void {
    const compilation = this.#compilation;
    const isUsed = (name: string): boolean => this.#linked.has(name) || this.#inlined.has(name);
    const unrendered = new Set(
      this.#clients
        .flatMap(({bundles}) => [...bundles.values()])
        .filter(
          (name) => ![...(compilation.entrypoints.get(name)?.getEntrypointChunk().files ?? [])].some(isUsed),
        ),
    );
    const whole = this.#inlined.size
      ? filesOnlyOf(compilation, new Set(this.#clients.flatMap(entryNamesOf))).filter((name) =>
          this.#inlined.has(name),
        )
      : [];
    const unused = unrendered.size
      ? [...filesOnlyOf(compilation, unrendered), ...lazyFilesOnlyOf(compilation, unrendered)]
      : [];
    for (const name of new Set([...whole, ...unused])) {
      if (this.#linked.has(name) || !compilation.getAsset(name)) continue;
      // Its source map goes with it, but the licence texts that were taken out of it are still owed.
      compilation.updateAsset(
        name,
        (source) => source,
        (info) => ({...info, related: {sourceMap: info?.related?.sourceMap}}),
      );
      compilation.deleteAsset(name);
    }
  }
}

function lazyFilesOnlyOf(compilation: Compilation, names: Set<string>): string[] {
  const own = new Set<string>();
  const others = new Set<string>();
  for (const [name, entrypoint] of compilation.entrypoints) {
    for (const chunk of entrypoint.getEntrypointChunk().getAllReferencedChunks())
      for (const file of chunk.files) (names.has(name) ? own : others).add(file);
  }
  return [...own].filter((file) => !others.has(file));
}
