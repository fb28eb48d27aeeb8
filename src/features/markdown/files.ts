import type {Context} from '../../core/context.js';
import {findParts} from '../../loader/assets/html.js';
import {assetsOf} from '../../shared/content.js';
import type {ContentFile, Outline} from '../../shared/content.js';
import {problemIn} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {isFile, MDX_FILE} from '../../shared/paths.js';
import type {MarkdownCache} from './cache.js';
import type {PluginReads} from './engine/plugin-reads.js';

interface MarkdownFile extends ContentFile {
  frontMatter: object;
  /** Whether each path that its URLs were checked against is a file. */
  probes: Map<string, boolean>;
  reads?: PluginReads;
}

const NO_OUTLINE: Outline = {headings: [], excerpt: '', words: 0};

/** Markdown and MDX with their URLs resolved. Each file is read once, whether a page, a collection or an import wants it. */
export class MarkdownFiles {
  readonly #context: Context;
  readonly #cache: MarkdownCache;

  constructor(context: Context, cache: MarkdownCache) {
    this.#context = context;
    this.#cache = cache;
  }

  readonly read = memoize(async (file: string): Promise<MarkdownFile> => {
    const {files, memory, urls} = this.#context;
    const {frontMatter} = files.text(file);
    const version = this.#versionOf(file);
    const key = `markdown-file:${file}`;
    let known = memory.get<MarkdownFile>(key, version);
    if (
      !known ||
      !this.#cache.stillHolds(file, known) ||
      [...known.probes].some(([probed, exists]) => isFile(probed) !== exists)
    ) {
      known = {
        ...(await (MDX_FILE.test(file) ? this.#describeMdx(file) : this.#resolveUrls(file))),
        frontMatter,
      };
      memory.store.save(key, version, known);
    }
    urls.watch(known.probes);
    return known;
  });

  /** What MDX cannot include is for its loader to report. */
  #versionOf(file: string): string {
    try {
      return this.#cache.textOf(file).version;
    } catch (error) {
      if (!MDX_FILE.test(file)) throw error;
      problemIn(error);
      return '';
    }
  }

  async #resolveUrls(file: string): Promise<Omit<MarkdownFile, 'frontMatter'>> {
    const {config, urls} = this.#context;
    const {html, problems, reads, urlPlaces, mayHoldUrls, ...outline} = await this.#cache.html(file);
    if (config.sources === true && !mayHoldUrls)
      return {parts: [html], outline, assets: [], problems, probes: new Map(), reads};
    const resolver = urls.resolverFor(file, 'markdown');
    const {parts} = await findParts(html, resolver, (text) =>
      Object.hasOwn(urlPlaces, text) ? urlPlaces[text]! : {file, text},
    );
    return {
      parts,
      outline,
      assets: assetsOf(parts),
      problems: [...problems, ...resolver.problems],
      probes: resolver.probes,
      reads,
    };
  }

  /** The loader reports what is wrong with the file, unless the user's own loader can read it after all. */
  async #describeMdx(file: string): Promise<Omit<MarkdownFile, 'frontMatter'>> {
    const {headings, excerpt, words, problems, reads} = await this.#cache
      .mdx(file, true)
      .catch((error: unknown) => {
        problemIn(error);
        // A plugin may have failed for want of a file, so this never counts as current.
        return {...NO_OUTLINE, problems: [], reads: new Map([[file, '']])};
      });
    return {parts: [], outline: {headings, excerpt, words}, assets: [], problems, probes: new Map(), reads};
  }
}
