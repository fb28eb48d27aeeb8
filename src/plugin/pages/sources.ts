// The first step of a build: which sources there are, and what those that are not code say.
import type {Bundle} from '../../loader/bridge.js';
import {callInTime} from '../../shared/call-option.js';
import type {Content} from '../../shared/content.js';
import {fail} from '../../shared/errors/index.js';
import type {PageDescription} from '../../shared/options.js';
import {layerOf} from '../../site/data-layers.js';
import {findPages} from '../../site/find.js';
import {checkLocales} from '../../site/locales.js';
import type {DataLayer, FoundSource, PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import {createMicroSsgData} from '../markup/micro-ssg-data.js';
import type {Project} from '../project.js';
import {checkSource} from '../templates/resolve-pages.js';

/** The sources of one build. */
export class Sources {
  /** Props for every page. */
  readonly siteData: DataLayer[];
  /** By id, those of the `pages` option. */
  readonly found = new Map<string, FoundSource>();
  /** By id, for each source that is not a script. One that is absent has failed. */
  readonly contents = new Map<string, Content>();
  /** By id, the scripts and stylesheets that an HTML page names. */
  readonly bundles = new Map<string, Bundle[]>();
  list: PageSource[] = [];
  readonly #project: Project;
  readonly #build: Build;
  readonly #wrappers: string[];

  constructor(project: Project, build: Build) {
    this.#project = project;
    this.#build = build;
    this.#wrappers = [project.providers ?? [], project.renderHooks.map(({request}) => request)].flat();
    this.siteData = project.options.data ? [layerOf(project.options.data, build.root)] : [];
    if (project.options.locales) checkLocales(project.options.locales);
  }

  async add(create: () => PageSource): Promise<void> {
    const source = await this.#build.attempt(create);
    if (source && (await this.#build.attempt(() => checkSource(source, this.#build.root), source.output)))
      this.list.push(source.kind === 'markup' ? source : {...source, wrappers: this.#wrappers});
  }

  /** Adds the pages of the `pages` option and of integrations. */
  async find(): Promise<void> {
    const {options, library} = this.#project;
    const {sources, sharingFolders} = await findPages(this.#build, {
      options,
      files: library.files,
      added: await this.#addedPages(),
      siteData: this.siteData,
      outputFolder: this.#build.compiler.outputPath,
    });
    this.#project.sharingFolders = sharingFolders;
    const dataOf = options.preset === 'micro-ssg' ? createMicroSsgData(this.#build, library) : undefined;
    for (const found of sources) {
      const layers = dataOf ? await this.#build.attempt(() => dataOf(found.source), found.source.output) : [];
      if (!layers) continue;
      found.source.data.splice(this.siteData.length, 0, ...layers);
      this.found.set(found.source.id, found);
      await this.add(() => found.source);
    }
    library.folders.addPages(this.list);
  }

  async compileMarkdown(): Promise<void> {
    const {library, options} = this.#project;
    const build = this.#build;
    await library.prepare(this.list.map(({file}) => file));
    for (const source of this.list.filter(({kind}) => kind === 'markdown' || kind === 'mdx')) {
      const document = await build.attempt(() => library.document(source.file), source.output);
      if (!document) continue;
      for (const warning of document.warnings) build.add(warning, source.output);
      const images = options.images
        ? await library.imagesIn(this.found.get(source.id)!.frontMatter, source.file)
        : {};
      const assets = [...document.assets, ...Object.values(images)];
      if (assets.length) Object.assign(source, {assets, images});
      this.contents.set(source.id, document);
    }
  }

  /** `propsOf` gives nothing for a page whose data has failed. */
  async compileMarkup(
    propsOf: (page: PageSource) => Promise<Record<string, unknown> | undefined>,
  ): Promise<void> {
    if (!this.list.some(({kind}) => kind === 'markup')) return;
    const {prepareMarkup} = await import('../markup/pages.js');
    const {pages, scripts} = await prepareMarkup(this.#project, this.#build, this.list, propsOf);
    for (const [page, {content, bundles}] of pages) {
      if (!content) continue;
      page.assets = content.parts.flatMap((part) =>
        typeof part === 'object' && 'asset' in part ? [part.asset] : [],
      );
      this.contents.set(page.id, content);
      this.bundles.set(page.id, bundles);
    }
    // A script that an HTML page loads is not itself a page.
    this.list = this.list.filter(({entry, file}) => entry || !scripts.has(file));
  }

  async #addedPages(): Promise<PageDescription[]> {
    const {integrations, timeout} = this.#project;
    const added: PageDescription[] = [];
    for (const integration of integrations.filter((each) => 'pages' in each)) {
      await this.#build.attempt(async () => {
        const pages: unknown = await callInTime(
          {integration: integration.name, hook: 'pages'},
          timeout,
          () => integration.pages?.() ?? [],
        );
        const isValid =
          Array.isArray(pages) &&
          pages.every((page?: Partial<PageDescription>) => typeof page?.import === 'string');
        if (!isValid)
          fail(
            'integration-failed',
            undefined,
            integration.name,
            'pages',
            'it gave no list of `{import, filename?, data?}`.',
          );
        for (const page of pages as PageDescription[]) added.push(page);
      });
    }
    return added;
  }
}
