import type {ComponentType, ReactNode} from 'react';
import type {CollectionModule, Heading, Outline, PageLink} from '../shared/content.js';
import type {FeedOptions} from './feed.js';
import type {ImageHost} from './image.js';
import type {RenderHost} from './render-host.js';

type Plain = Record<string, unknown>;

/** The props that every page gets, beside its own. */
export type PageProps<Own = unknown> = Own & {
  /** The page's script files, relative to the output folder, in load order. */
  scripts: string[];
  /** The page's stylesheets, in the same form. */
  styles: string[];
};

/** A Markdown or MDX page also has `headings`, `excerpt` and `words`. */
export interface PageSummary<Props = Plain> extends Partial<Outline> {
  /** The page's file, relative to the output folder. */
  output: string;
  /** Root-relative and encoded, with the base path and without `index.html`. */
  url: string;
  props: Props;
  /** The page's source file, relative to the config's `context`. */
  source: string;
  /** Set under the `locales` option. */
  locale?: string;
  /** The URL of this page in each locale that has it, its own included. */
  translations?: Record<string, string>;
}

export interface CurrentPage<Props = Plain> extends PageProps<PageSummary<Props>> {
  /** What to put before an emitted file's name to reach it from this page. */
  publicPath: string;
}

/** One item of a collection. One that is only data has an empty outline, and its `Content` renders nothing. */
export interface Entry<Data = unknown> {
  id: string;
  data: Data;
  /** That of the generated page that has it among its props, with the base path. Without such a page there is none. */
  url: string | undefined;
  /** Its file, relative to the config's `context`. An entry from a function has none. */
  source: string | undefined;
  headings: Heading[];
  excerpt: string;
  words: number;
  /** Renders the body. That of MDX takes props, and `components`. */
  Content: ComponentType<Plain>;
}

export interface CollectionDefinition {
  id: string;
  /** Still a string only where the loader could not read the call. */
  source: string | CollectionModule | (() => unknown);
  schema: unknown;
}

export interface FeatureHosts {
  collections: {
    /** Gives a collection its id. `place` is where it is defined. */
    name(place: string): string;
    entries(collection: CollectionDefinition): Promise<Entry[]>;
    entry(collection: CollectionDefinition, id: string): Promise<Entry>;
  };
  feeds: {feed(options: FeedOptions): Promise<string>};
  images: ImageHost;
}

/** What the site's index offers to templates. */
export interface SiteHost {
  base: string;
  /** Whether a URL is that of a public file, with the base path given already. */
  isRebased(url: string): boolean;
  /** What a feature's half in the worker offers. */
  feature<Name extends keyof FeatureHosts>(name: Name): FeatureHosts[Name];
  allPages(): PageSummary[];
  paginate(items: readonly unknown[], options: {size: number; params?: Plain; props?: Plain}): unknown[];
  link(link: PageLink): string;
  /** The body of a file of content. `urls` are those of the files that it names. */
  content(file: string, urls: Record<string, string>): ReactNode;
}

/** What the build offers to templates. There is none in the browser. */
export interface Host extends RenderHost, SiteHost {
  /** True while the build tries whether Node can load a package unbundled. */
  probing: boolean;
  currentPage(): CurrentPage;
}

const key = Symbol.for('jsx-page-loader.host');
const scope = globalThis as {[key]?: Host};

export function getHost(): Host | undefined {
  return scope[key];
}

export function setHost(host: Host): void {
  scope[key] = host;
}

export function hostFor(name: string): Host {
  const host = getHost();
  if (host) return host;
  throw new Error(`${name}() works only at build time. Call it outside <Module>, and use its result inside.`);
}
