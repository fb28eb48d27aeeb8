import type {Compilation} from 'webpack';
import {URL_LOADER} from '../../loader/assets/url-loader.js';
import {addTo} from '../../shared/graph.js';
import type {Options} from '../../shared/options.js';
import {displayPath, IMAGE_FILE, splitQuery} from '../../shared/paths.js';
import type {Prepared} from '../prepare.js';
import {withImports} from '../templates/graph.js';
import {NameFinder} from './name-finder.js';

/** The files that templates name, such as images. */
export class TemplateAssets {
  readonly #compilation: Compilation;
  /** Those that are published only if an output holds their URL, and that none has so far. */
  readonly #unheld = new Set<string>();
  /** For a web manifest, the files whose URLs it holds. */
  readonly #holders = new Map<string, string[]>();
  #renames: [from: string, to: string][] = [];
  #finder?: NameFinder;

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
  }

  /** Emits them all, early enough for the user's minimizers to see them. */
  emit({templates, pages, outputs}: Prepared, {images}: Options): void {
    const compilation = this.#compilation;
    const {RawSource} = compilation.compiler.webpack.sources;
    if (!templates?.assets.length) return;
    const withOutputs = new Set(outputs.map((output) => ('source' in output ? output.source : '')));
    const inUse = withImports([
      ...new Set(pages.filter(({id}) => withOutputs.has(id)).flatMap(({roots}) => roots)),
    ]);
    const importers = new Map<string, boolean[]>();
    const isUsed = new Set(inUse);
    for (const module of templates.graph.byId.values()) {
      const isImport = isUsed.has(module) && module.file !== URL_LOADER;
      for (const {
        module: {file},
      } of module.imports)
        addTo(
          importers,
          displayPath(compilation.compiler.context, file),
          isImport && !(images && IMAGE_FILE.test(file)),
        );
    }
    for (const {name, content, info} of templates.assets) {
      const holds = info.jsxPageHolds as string[] | undefined;
      if (holds?.length) this.#holders.set(name, holds);
      // A file may be imported for the very purpose of publishing it.
      const imports = importers.get(splitQuery(info.sourceFilename ?? '')[0]) ?? (holds ? [] : [true]);
      if (!imports.includes(true) && !compilation.getAsset(name)) this.#unheld.add(name);
      // The client may have emitted the same file. The bundler reports one that only has the same name.
      compilation.emitAsset(name, new RawSource(content), info);
      compilation.updateAsset(name, (source) => source, {jsxPageName: name});
    }
  }

  /** Call once names are final. A file that was minified is renamed, but templates still hold its old name. */
  settle(): [from: string, to: string][] {
    const compilation = this.#compilation;
    this.#renames = compilation.getAssets().flatMap(({name, info}): [string, string][] => {
      const given: unknown = info.jsxPageName;
      return typeof given === 'string' && given !== name && !compilation.getAsset(given)
        ? [[given, name]]
        : [];
    });
    for (const [from, to] of this.#renames) if (this.#unheld.delete(from)) this.#unheld.add(to);
    this.#finder = new NameFinder([...this.#unheld]);
    return this.#renames;
  }

  applyRenames(text: string): string {
    // A name may be written with its spaces encoded or as it is.
    const spellings = this.#renames.flatMap((pair) => [
      pair,
      pair.map((name) => name.replaceAll(' ', '%20')),
    ]);
    return spellings.reduce((result, [from = '', to = '']) => result.replaceAll(from, () => to), text);
  }

  /** The optional files whose URLs some text holds. */
  heldBy(text: string): string[] {
    return this.#finder?.findIn(text) ?? [];
  }

  keep(names: Iterable<string>): void {
    for (const name of names) this.#unheld.delete(name);
  }

  dropUnheld(): void {
    for (const [name, holds] of this.#holders) if (!this.#unheld.has(name)) this.keep(holds);
    for (const name of this.#unheld)
      if (this.#compilation.getAsset(name)) this.#compilation.deleteAsset(name);
  }
}
