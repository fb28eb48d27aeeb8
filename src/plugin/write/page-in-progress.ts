import type {SitePage} from '../../config/integration.js';
import type {FinishingPage, SideFile} from '../../core/feature.js';
import {HtmlDocument} from '../../html/document.js';
import type {PageAssets} from '../../html/page-assets.js';
import type {Problem} from '../../shared/errors/index.js';
import type {SiteFiles} from './site-files.js';

interface PageState {
  html: string;
  assets: PageAssets;
  fileUrls: string[];
  files: SiteFiles;
}

/** What an `html` hook is given. Only the public members are its own fields, so an integration may copy or print it. */
export class PageInProgress implements FinishingPage {
  readonly output: string;
  readonly url: string;
  readonly source: string;
  readonly props: Record<string, unknown>;
  readonly publicPath: string;
  declare readonly locale?: string;
  declare readonly translations?: Record<string, string>;
  readonly #summary: SitePage;
  readonly #state: PageState;
  readonly #document: HtmlDocument;
  readonly #problems: Problem[] = [];
  readonly #published: SideFile[] = [];

  constructor(summary: SitePage, state: PageState) {
    ({output: this.output, url: this.url, source: this.source, props: this.props} = summary);
    if (summary.locale) Object.assign(this, summary);
    this.publicPath = state.assets.publicPath;
    this.#summary = summary;
    this.#state = state;
    this.#document = new HtmlDocument(state.html);
  }

  get summary(): SitePage {
    return this.#summary;
  }

  get document(): HtmlDocument {
    return this.#document;
  }

  get assets(): PageAssets {
    return this.#state.assets;
  }

  get fileUrls(): string[] {
    return this.#state.fileUrls;
  }

  get problems(): Problem[] {
    return this.#problems;
  }

  get published(): SideFile[] {
    return this.#published;
  }

  report(problem: Problem): void {
    this.#problems.push(problem);
  }

  /** A later hook may read the file, as `integrity` does. */
  publish(file: SideFile): void {
    this.#published.push(file);
    this.#state.files.publish(file);
  }
}
