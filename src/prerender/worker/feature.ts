// The interface between the worker and the halves that features have in it.
import type {ReactNode} from 'react';
import type {Problem} from '../../shared/errors/index.js';
import type {Shown} from '../../site/links.js';
import type {PublicUrls} from '../../site/public-urls.js';
import type {IndexSettings, Route, SiteIndex} from '../../site/site-index.js';
import type {Result} from '../protocol.js';

/** The default export of a feature's `worker` module. It is called for each build. */
export type WorkerFeatureFactory<Settings = unknown> = (
  site: WorkerSite,
  settings: Settings,
) => WorkerFeature;

export interface WorkerFeature {
  /** What templates call, as `injectors/host.ts` describes it. */
  host?: object;
  /** Adds to the routes, and gives what is wrong with them. */
  routes?(routes: Route[], index: SiteIndex): Problem[];
  /** What generated pages show, so that links to such a file lead to its page. The first page of each counts. */
  shownBy?(routes: Route[]): Shown[];
  /** Runs around the making of each output. It may call `render` again, or give a result of its own. */
  around?(route: Route, render: () => Promise<Result>): Promise<Result>;
  /** Edits markup that no client code renders again. */
  editStatic?(html: string): string;
  /** Edits a whole page, but must leave alone what React compares as it hydrates. */
  editPage?(html: string): string;
  /** The templates' modules are about to be evaluated again. */
  bundleReset?(): void;
  endPage?(): void;
}

/** The build, as those halves see it. */
export interface WorkerSite {
  readonly settings: IndexSettings;
  readonly publicUrls: PublicUrls;
  /** The scheme and host of `siteUrl`. */
  readonly origin: string | undefined;
  /** The URL of the output that is being rendered. There is none while pages are listed. */
  readonly url: string | undefined;
  /** The URL of the page that shows something, by the key that `shownBy` gave. */
  urlOfShown(key: string): string | undefined;
  /** How often that has given a stand-in, as pages were still being listed. What keeps one must be made again. */
  readonly guesses: number;
  /** The page at a root-relative URL, with or without the base path: its own URL, and the file that it stands for. */
  pageAt(url: string): {url: string; file: string | undefined} | undefined;
  /** What the component of a file of content renders. */
  content(file: string, urls: Record<string, string>): ReactNode;
  /** The HTML of an entry or of one of `allPages()`, without a layout. */
  bodyOf(content: object): Promise<string>;
}

/** The features of one build, as one. */
export class WorkerFeatures {
  readonly #byName: Map<string, WorkerFeature>;
  readonly all: WorkerFeature[];

  constructor(byName: Map<string, WorkerFeature>) {
    this.#byName = byName;
    this.all = [...byName.values()];
  }

  hostOf(name: string): object | undefined {
    return this.#byName.get(name)?.host;
  }

  readonly editStatic = (html: string): string =>
    this.all.reduce((text, feature) => feature.editStatic?.(text) ?? text, html);

  around(route: Route, render: () => Promise<Result>): Promise<Result> {
    return this.all.reduce((inner, feature) => () => feature.around?.(route, inner) ?? inner(), render)();
  }

  editPage(html: string): string {
    return this.all.reduce((text, feature) => feature.editPage?.(text) ?? text, html);
  }
}
