// The files that templates name, such as images.
import type {Compilation} from 'webpack';
import type {Offer} from '../../core/feature.js';
import {URL_LOADER} from '../../loader/assets/url-loader.js';
import {addTo} from '../../shared/graph.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import {displayPath, IMAGE_FILE, splitQuery} from '../../shared/paths.js';
import type {Templates} from '../templates/compiler.js';
import {withImports} from '../templates/graph.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {NameFinder} from './name-finder.js';

export interface EmittedAssets {
  /** Those that are published only if an output names them. */
  optional: ReadonlySet<string>;
  /** For a web manifest, the files whose URLs it holds. */
  holders: ReadonlyMap<string, string[]>;
}

interface Site {
  templates: Templates;
  pages: readonly CompiledPage[];
  outputs: readonly RenderedOutput[];
}

/** Emits them all, early enough for the user's minimizers to see them. With `resizesImages`, no import keeps an image. */
export function emitTemplateAssets(
  compilation: Compilation,
  {templates, pages, outputs}: Site,
  resizesImages: boolean,
): EmittedAssets {
  const {RawSource} = compilation.compiler.webpack.sources;
  const emitted = {optional: new Set<string>(), holders: new Map<string, string[]>()};
  if (!templates.assets.length) return emitted;
  const withOutputs = new Set(outputs.map(({source}) => source));
  const isUsed = new Set(
    withImports([...new Set(pages.filter(({id}) => withOutputs.has(id)).flatMap(({roots}) => roots))]),
  );
  const importers = new Map<string, boolean[]>();
  for (const module of templates.graph.byId.values()) {
    const isImport = isUsed.has(module) && module.file !== URL_LOADER;
    for (const {file} of module.imports.map((each) => each.module))
      addTo(
        importers,
        displayPath(compilation.compiler.context, file),
        isImport && !(resizesImages && IMAGE_FILE.test(file)),
      );
  }

  for (const {name, content, info} of templates.assets) {
    const holds = info.jsxPageHolds as string[] | undefined;
    if (holds?.length) emitted.holders.set(name, holds);
    // A file may be imported for the very purpose of publishing it.
    const imports = importers.get(splitQuery(info.sourceFilename ?? '')[0]) ?? (holds ? [] : [true]);
    if (!imports.includes(true) && !compilation.getAsset(name)) emitted.optional.add(name);
    // The client may have emitted the same file. The bundler reports one that only has the same name.
    compilation.emitAsset(name, new RawSource(content), info);
    compilation.updateAsset(name, (source) => source, {jsxPageName: name});
  }
  return emitted;
}

/** Offers those files under their final names. */
export class TemplateAssets extends NameFinder implements Offer {
  /** A file that was minified is renamed, but templates still hold its old name. */
  readonly renames: [from: string, to: string][];
  readonly #compilation: Compilation;
  readonly #unnamed: Set<string>;
  readonly #holders: EmittedAssets['holders'];

  constructor(compilation: Compilation, {optional, holders}: EmittedAssets) {
    const renames = compilation.getAssets().flatMap(({name, info}): [string, string][] => {
      const given: unknown = info.jsxPageName;
      return typeof given === 'string' && given !== name && !compilation.getAsset(given)
        ? [[given, name]]
        : [];
    });
    const finalNames = new Map(renames);
    const names = Array.from(optional, (name) => finalNames.get(name) ?? name);
    super(names);
    this.renames = renames;
    this.#compilation = compilation;
    this.#unnamed = new Set(names);
    this.#holders = holders;
  }

  applyRenames(text: string): string {
    // A name may be written with its spaces encoded or as it is.
    const spellings = this.renames.flatMap((pair) => [pair, pair.map((name) => name.replaceAll(' ', '%20'))]);
    return spellings.reduce((result, [from = '', to = '']) => result.replaceAll(from, () => to), text);
  }

  make(wanted: Map<string, unknown>): void {
    for (const name of wanted.keys()) this.#unnamed.delete(name);
  }

  dropUnnamed(): void {
    for (const [name, holds] of this.#holders)
      for (const held of this.#unnamed.has(name) ? [] : holds) this.#unnamed.delete(held);
    for (const name of this.#unnamed)
      if (this.#compilation.getAsset(name)) this.#compilation.deleteAsset(name);
  }
}
