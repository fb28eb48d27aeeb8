import {encodeAssetName} from '../../shared/urls.js';
import type {Build} from '../build.js';
import {entryNamesOf} from '../client/entries.js';
import {EntryFiles, filesOnlyOf} from '../client/files.js';
import type {Files, Rendered} from '../../shared/page-files.js';
import {LivePages} from '../dev/live-pages.js';
import {isLive} from '../dev/modes.js';
import {assetRead} from '../dev/page-cache.js';
import type {FinishedPage} from '../dev/page-cache.js';
import type {Prepared} from '../prepare.js';
import type {Project} from '../project.js';
import type {Reads} from '../../prerender/protocol.js';
import {dropInlined} from './drop-inlined.js';
import {finishPage} from '../../html/finish.js';
import {PageAssets} from './page-assets.js';
import {createPublicPaths, fillPublicPath, isAutomatic} from './public-path.js';
import {checkBaseTag, checkFixedPath} from '../../html/relative-urls.js';
import {applyRenames, emitSourceFile, findRenames, publishFileUrls} from './template-assets.js';

/** Takes the pages of one build from rendered HTML to emitted files. */
export class PageWriter {
  readonly files: EntryFiles;
  readonly publicPathOf: (output: string) => string;
  readonly renames: [from: string, to: string][];
  readonly live: LivePages | undefined;
  readonly #project: Project;
  readonly #build: Build;
  readonly #prepared: Prepared;
  readonly #inlined = new Set<string>();
  readonly #linked = new Set<string>();

  constructor(project: Project, build: Build, prepared: Prepared) {
    this.#project = project;
    this.#build = build;
    this.#prepared = prepared;
    this.files = new EntryFiles(build.compilation, prepared.client.entries);
    this.publicPathOf = createPublicPaths(build.compilation);
    this.renames = findRenames(build.compilation);
    const {files, publicPathOf} = this;
    this.live = isLive(build.compiler)
      ? new LivePages({build, files, publicPathOf, hot: project.bridge.hot})
      : undefined;
  }

  /** The emitted files whose bytes go into the page are added to `reads`. */
  async finish(
    output: string,
    {html: rendered, outline, fileUrls, warnings}: Rendered,
    reads: Reads,
  ): Promise<FinishedPage> {
    const {compilation, root, compiler} = this.#build;
    const {options, timeout, site} = this.#project;
    const publicPath = this.publicPathOf(output);
    const filled = applyRenames(fillPublicPath(rendered, publicPath), this.renames);
    const {html: linked, files: published} = publishFileUrls(compilation, filled, fileUrls, publicPath);
    const assets = new PageAssets(compilation, publicPath);
    const html = await finishPage(linked, output, assets, {
      options,
      root,
      timeout,
      site,
      isLive: Boolean(this.live),
    });
    if (compiler.watchMode) for (const name of assets.read) reads.set(...assetRead(this.#build, name));
    const moved = isAutomatic(compilation.outputOptions.publicPath)
      ? checkBaseTag(html, output)
      : checkFixedPath(html, output, assets, compilation.outputOptions.path);
    return {output, html, outline, warnings: [...warnings, ...moved], published, inlined: assets.inlined};
  }

  /** `loaded` has the files of each entry that the page may load, and `shape` what else needs a reload. */
  write(page: FinishedPage, loaded: Files[], shape: string): void {
    const {output, html, warnings, published, inlined} = page;
    const build = this.#build;
    for (const warning of warnings) build.warn(warning, output);
    for (const file of published) emitSourceFile(build.compilation, file);
    for (const name of inlined) this.#inlined.add(name);
    for (const name of loaded.flatMap(({scripts, styles}) => [...scripts, ...styles])) {
      if (this.#linked.has(name)) continue;
      const url = this.publicPathOf(output) + encodeAssetName(name).replace(/[&'].*/, '');
      // An inlined script holds its own URL, though not as an attribute.
      if (html.includes(inlined.has(name) ? `="${url}` : url)) this.#linked.add(name);
    }
    this.emit(output, this.live ? this.live.fit(page, loaded, shape) : html);
  }

  emit(output: string, text: string): void {
    this.#project.emitter.emit(this.#build.compilation, output, text);
  }

  /** An edit to a page's client code renames its entry, and the files under the old name would pile up. */
  adoptEntryFiles(): void {
    const {compilation} = this.#build;
    const entries = this.#prepared.pages.flatMap(({entry, client}) => (entry ? [] : (client.name ?? [])));
    const files = filesOnlyOf(compilation, new Set(entries)).flatMap((name) => {
      const info = compilation.getAsset(name)?.info;
      // A running page may still ask for a file with an earlier hash.
      return !info || info.immutable || info.hotModuleReplacement
        ? []
        : [name, info.related?.sourceMap ?? []].flat();
    });
    this.#project.emitter.adopt(files);
  }

  /** Removes the files that are in every page that needs them. */
  dropInlinedFiles(): void {
    const {compilation} = this.#build;
    // A shard cannot know what the other shards' pages link.
    if (!this.#inlined.size || this.#project.options.shard) return;
    const entries = this.#prepared.pages.flatMap(({client}) => entryNamesOf(client));
    const unlinked = filesOnlyOf(compilation, new Set(entries)).filter(
      (name) => this.#inlined.has(name) && !this.#linked.has(name),
    );
    dropInlined(compilation, unlinked);
  }
}
