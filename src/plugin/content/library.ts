import path from 'node:path';
import type {Compiler} from 'webpack';
import {findParts} from '../../loader/assets/html.js';
import {isFile, UrlResolver} from '../../loader/assets/resolve.js';
import type {ContentBridge} from '../../loader/content-bridge.js';
import type {Markdown} from '../../markdown/index.js';
import type {Store} from '../../output/store.js';
import type {Content, Outline} from '../../shared/content.js';
import {problemIn} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {Options} from '../../shared/options.js';
import {MARKDOWN_FILE, MDX_FILE} from '../../shared/paths.js';
import {findImagePaths} from '../../site/image-paths.js';
import {splitPattern} from '../../site/list-files.js';
import {SourceFiles} from '../../site/source-files.js';
import type {TextFile} from '../../site/source-files.js';
import type {Build} from '../build.js';
import {Images} from '../images.js';
import {Collections} from './collections.js';
import {Compiled} from './compiled.js';
import type {Mdx} from './compiled.js';
import {Folders} from './folders.js';

/** A Markdown or MDX file, ready for the renderer. The body of MDX is a module, so it has no parts. */
export interface Document extends Required<Content> {
  /** The modules that give the URLs of the files that its body names. */
  assets: string[];
  warnings: Problem[];
  /** Whether each path that its URLs were checked against is a file. */
  probes: Map<string, boolean>;
}

const NO_OUTLINE: Outline = {headings: [], excerpt: '', words: 0};

/** The site's Markdown and MDX. Each file is compiled once, whether a page, a collection or an import wants it. */
export class Library implements ContentBridge {
  readonly files: SourceFiles;
  readonly collections = new Collections(this);
  readonly images: Images | undefined;
  folders!: Folders;
  build!: Build;
  readonly #compiler: Compiler;
  readonly #options: Options;
  readonly #given: Options;
  /** By the text that they were made of, which `files` keeps for as long as it holds. */
  readonly #documents = new WeakMap<TextFile, Promise<Document>>();
  readonly #compiled: Compiled;
  #current = new Map<string, Promise<Document>>();

  constructor(compiler: Compiler, options: Options, given: Options, showsDrafts: () => boolean) {
    this.files = new SourceFiles(showsDrafts);
    this.#compiler = compiler;
    this.#options = options;
    this.#given = given;
    this.images = options.images
      ? new Images(compiler, options.images, given.images === undefined)
      : undefined;
    const highlightIsOptional = given.markdown?.highlight === undefined;
    this.#compiled = new Compiled(options, {root: compiler.context, highlightIsOptional});
  }

  /** `disk` keeps compiled Markdown from one process to the next. */
  startBuild(build: Build, disk: Store | undefined): void {
    const {pages} = this.#options;
    this.build = build;
    this.folders = new Folders(
      build.root,
      typeof pages === 'string' ? splitPattern(build.root, pages).folder : undefined,
    );
    this.#compiled.startBuild(disk);
    this.#current = new Map();
    this.files.startBuild();
    this.collections.startBuild();
  }

  get markdown(): Markdown {
    return this.#compiled.markdown;
  }

  /** Call before asking for many documents, so that they can be compiled side by side. */
  async prepare(files: string[]): Promise<void> {
    const texts = new Map<string, TextFile>();
    for (const file of files.filter((each) => MARKDOWN_FILE.test(each))) {
      try {
        const text = this.files.texts.get(file);
        if (this.files.isPublished(file, text.frontMatter)) texts.set(file, text);
      } catch (error) {
        // Whoever asks for this document is told what is wrong with it.
        problemIn(error);
      }
    }
    await this.#compiled.prepare(texts);
  }

  document(file: string): Promise<Document> {
    if (!this.#current.has(file)) this.#current.set(file, this.#findDocument(file));
    return this.#current.get(file)!;
  }

  createResolver(file: string, language: 'markdown' | 'html'): UrlResolver {
    const {context: root, resolverFactory} = this.#compiler;
    const resolveRequest = (folder: string, request: string, isCode = false): Promise<string | undefined> =>
      new Promise((done) =>
        resolverFactory
          .get('normal', {dependencyType: isCode ? 'esm' : 'url'})
          .resolve({}, folder, request, {}, (_, found) => done(found || undefined)),
      );
    return new UrlResolver({
      file,
      language,
      root,
      sources: this.#options.sources,
      site: this,
      resolveRequest,
    });
  }

  /** Has the bundler watch for the files that URLs looked for in vain. */
  watchProbes(probes: Map<string, boolean>): void {
    for (const [file, exists] of probes) if (!exists && path.extname(file)) this.build.missing.add(file);
  }

  /** For each path in some data that names an image, the module that gives its URL. */
  async imagesIn(data: unknown, file: string): Promise<Record<string, string>> {
    const images: Record<string, string> = {};
    const paths = findImagePaths(data);
    if (!paths.length) return images;
    const resolver = this.createResolver(file, 'markdown');
    for (const written of paths) {
      const request = await resolver.inData(written, (url) => ({file, text: url}));
      if (request) images[written] = request;
    }
    for (const warning of resolver.problems) this.build.add(warning);
    this.watchProbes(resolver.probes);
    return images;
  }

  pagesFolderOf = (file: string): string => this.folders.pagesFolderOf(file);
  homeOf = (file: string): string => this.folders.homeOf(file);
  isPage = (file: string): boolean => this.folders.isPage(file);
  isPageSource = (file: string): boolean => this.folders.isPageSource(file);
  isData = (file: string): boolean => this.folders.isData(file);
  importCollection: ContentBridge['importCollection'] = (key) => this.collections.importsOf(key);

  async importMarkdown(file: string): ReturnType<ContentBridge['importMarkdown']> {
    const {assets, outline, warnings, probes} = await this.document(file);
    const missing = [...probes].flatMap(([probed, exists]) => (exists ? [] : [probed]));
    return {assets, outline, warnings, missing, frontMatter: this.files.texts.get(file).frontMatter};
  }

  compileMdx(file: string, withFrontMatter: boolean): Promise<Mdx> {
    return this.#compiled.mdx(file, this.files.texts.get(file), withFrontMatter);
  }

  async #findDocument(file: string): Promise<Document> {
    const text = this.files.texts.get(file);
    let document = await this.#documents.get(text)?.catch(() => undefined);
    if (!document || [...document.probes].some(([probed, exists]) => isFile(probed) !== exists)) {
      this.#documents.set(
        text,
        MDX_FILE.test(file) ? this.#describeMdx(file) : this.#compileMarkdown(file, text),
      );
      document = await this.#documents.get(text)!;
    }
    this.watchProbes(document.probes);
    return document;
  }

  async #compileMarkdown(file: string, text: TextFile): Promise<Document> {
    const {html, warnings, ...outline} = await this.#compiled.html(file, text);
    const mayHoldUrls =
      this.#given.sources !== undefined ||
      /(src|srcset|href|poster|data|content)\s*=\s*(?!"(#|https?:))|url\(/i.test(html);
    if (!mayHoldUrls) return {parts: [html], outline, assets: [], warnings, probes: new Map()};
    const resolver = this.createResolver(file, 'markdown');
    const {parts} = await findParts(html, resolver, (url) => ({file, text: url}));
    const assets = parts.flatMap((part) => (typeof part === 'object' && 'asset' in part ? [part.asset] : []));
    return {parts, outline, assets, warnings: [...warnings, ...resolver.problems], probes: resolver.probes};
  }

  /** The loader reports what is wrong with the file, unless the user's own loader can read it after all. */
  async #describeMdx(file: string): Promise<Document> {
    const {headings, excerpt, words, warnings} = await this.compileMdx(file, true).catch((error: unknown) => {
      problemIn(error);
      return {...NO_OUTLINE, warnings: []};
    });
    return {parts: [], outline: {headings, excerpt, words}, assets: [], warnings, probes: new Map()};
  }
}
