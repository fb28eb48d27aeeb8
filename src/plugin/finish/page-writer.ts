import {composeSteps} from '../../html/run-steps.js';
import type {Result} from '../../prerender/protocol.js';
import type {Problem} from '../../shared/errors/index.js';
import type {SideFile} from '../../shared/html-step.js';
import type {SitePage} from '../../shared/integration.js';
import {memoize} from '../../shared/memoize.js';
import type {PageOutput, RenderedOutput} from '../../shared/outputs.js';
import {PageAssets} from '../../shared/page-assets.js';
import type {Files, PageFiles} from '../../shared/page-files.js';
import {displayPath} from '../../shared/paths.js';
import {fillPublicPath, PUBLIC_PATH_MARK} from '../../shared/public-path.js';
import {encodeAssetName, pageUrl} from '../../shared/urls.js';
import type {Build} from '../build.js';
import type {PageEntry} from '../client/entries.js';
import {EntryFiles} from '../client/files.js';
import {withoutNamedFields} from '../client/named-fields.js';
import {filesOfPage} from '../client/page-files.js';
import {findSecretsInOutput} from '../client/private-variables.js';
import {LivePages} from '../dev/live-pages.js';
import {isLive} from '../dev/modes.js';
import {createPublicPaths, fixedPublicPath} from '../html/public-path.js';
import {ImagePublisher} from '../images-publisher.js';
import type {PlannedPage, Prepared} from '../prepare.js';
import type {Project} from '../project.js';
import type {SiteFiles} from './site-files.js';
import {createSteps} from './steps.js';
import type {TemplateAssets} from './template-assets.js';

/** An output as it is written, with all that writing it entails. */
export interface Finished {
  html: string;
  /** An endpoint's bytes, where they are not text. */
  bytes?: Uint8Array;
  outline?: string;
  /** The files of the lazily imported parts that the page rendered. */
  parts?: Files[];
  warnings: Problem[];
  published: SideFile[];
  /** The emitted files whose bytes went into it, and those of them that it holds whole. */
  read: Set<string>;
  inlined: Set<string>;
  /** The optional files whose URLs it holds. */
  held: string[];
}

/** Takes the outputs of one build from what was rendered to written files. */
export class PageWriter {
  readonly publicPathOf: (output: string) => string;
  readonly live: LivePages | undefined;
  readonly images: ImagePublisher | undefined;
  /** The scripts and stylesheets that some page holds whole, and those that some page links. */
  readonly inlined = new Set<string>();
  readonly linked = new Set<string>();
  readonly #build: Build;
  readonly #files: SiteFiles;
  readonly #assets: TemplateAssets;
  readonly #base: string;
  readonly #entryFiles: EntryFiles;
  readonly #filesOfEntries = new Map<PageEntry, PageFiles>();
  readonly #runSteps: ReturnType<typeof composeSteps>;
  readonly #sourceOf = memoize((file: string) => displayPath(this.#build.root, file));

  constructor(project: Project, build: Build, prepared: Prepared, files: SiteFiles, assets: TemplateAssets) {
    this.#build = build;
    this.#files = files;
    this.#assets = assets;
    this.images = project.library.images && new ImagePublisher(project.library.images, build, files);
    this.#base = project.indexSettings.base;
    this.#entryFiles = new EntryFiles(build.compilation, prepared.client.entries);
    this.#runSteps = composeSteps(createSteps(project, build));
    this.publicPathOf = createPublicPaths(build.compilation, project.options);
    this.live = isLive(build.compiler)
      ? new LivePages({
          build,
          files: this.#entryFiles,
          publicPathOf: this.publicPathOf,
          hot: project.bridge.hot,
        })
      : undefined;
  }

  filesOf(page: PlannedPage): PageFiles {
    if (!this.#filesOfEntries.has(page.client))
      this.#filesOfEntries.set(page.client, filesOfPage(page, this.#entryFiles));
    return this.#filesOfEntries.get(page.client)!;
  }

  /** A page as integrations see it. */
  describe({file}: PlannedPage, {path, props = {}, locale, translations}: PageOutput): SitePage {
    const page = {output: path, url: pageUrl(this.#base, path), source: this.#sourceOf(file), props};
    return locale ? {...page, locale, translations} : page;
  }

  async finish(page: PlannedPage, output: RenderedOutput, result: Result): Promise<Finished> {
    const assets = new PageAssets(this.#files, this.publicPathOf(output.path));
    const finished: Finished = {
      html: '',
      warnings: [...result.warnings],
      published: [],
      read: assets.read,
      inlined: assets.inlined,
      held: [],
    };
    if ('body' in result) return {...finished, ...this.#finishEndpoint(result.body)};
    const html = await this.#runSteps(this.#withUrls(result.html, assets.publicPath), {
      ...this.describe(page, output as PageOutput),
      assets,
      fileUrls: result.fileUrls,
      warn: (warning) => void finished.warnings.push(warning),
      publish: (file) => {
        finished.published.push(file);
        this.#files.publish(file, output.path);
      },
    });
    return Object.assign(finished, {
      html,
      outline: result.outline,
      parts: result.parts,
      held: this.#assets.heldBy(html),
    });
  }

  write(page: PlannedPage, {path, kind}: RenderedOutput, finished: Finished): void {
    const {html, bytes, warnings, published, inlined, held, parts = []} = finished;
    for (const warning of withoutNamedFields(this.#build.compilation, page.client.name, warnings))
      this.#build.add(warning, path);
    for (const found of findSecretsInOutput(this.#build, path, html, page.file)) this.#build.add(found, path);
    for (const file of published) this.#files.publish(file, path);
    this.#assets.keep([...held, ...published.map(({name}) => name)]);
    this.images?.addNamedIn(bytes ?? html, path);
    if (kind === 'endpoint') return this.#files.write(path, bytes ?? html);

    const files = this.filesOf(page);
    const loaded = [files, ...Object.values(files.bundles), ...parts];
    for (const name of inlined) this.inlined.add(name);
    for (const name of loaded.flatMap(({scripts, styles}) => [...scripts, ...styles])) {
      if (this.linked.has(name)) continue;
      const url = this.publicPathOf(path) + encodeAssetName(name).replace(/[&'].*/, '');
      // An inlined script holds its own URL, though not as an attribute.
      if (html.includes(inlined.has(name) ? `="${url}` : url)) this.linked.add(name);
    }
    this.#files.write(
      path,
      this.live ? this.live.fit(path, finished, loaded, this.live.shapeOf(page, loaded)) : html,
    );
  }

  #withUrls(text: string, publicPath: string): string {
    return this.#assets.applyRenames(fillPublicPath(text, publicPath));
  }

  /** Its bytes stay as they are, but for the URLs of assets, which are root-relative there. */
  #finishEndpoint(body: string | Uint8Array): Pick<Finished, 'html' | 'bytes' | 'held'> {
    const text =
      typeof body === 'string' ? body : Buffer.from(body.buffer, body.byteOffset, body.length).toString();
    const filled = this.#withUrls(text, fixedPublicPath(this.#build.compilation) ?? this.#base);
    const held = this.#assets.heldBy(filled);
    const isText = typeof body === 'string' || (text.includes(PUBLIC_PATH_MARK) && !text.includes('\uFFFD'));
    return isText ? {html: filled, held} : {html: '', bytes: body, held};
  }
}
