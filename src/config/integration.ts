// The public hooks. `core/feature.ts` adds the private ones.
import type {HtmlDocument} from '../html/document.js';
import type {Problem} from '../shared/errors/index.js';
import type {Options, PageDescription} from './options.js';

/** A page as hooks see it. */
export interface SitePage {
  /** The page's file, relative to the output folder. */
  output: string;
  /** Root-relative and encoded, with the base path and without `index.html`. */
  url: string;
  /** The page's source file, relative to the config's `context`. */
  source: string;
  /** Those of its props that are plain data. */
  props: Record<string, unknown>;
  locale?: string;
  /** The URL of this page in each locale that has it. */
  translations?: Record<string, string>;
}

export interface EditedPage extends SitePage {
  /** What the URLs of the bundler's files start with in this page. */
  publicPath: string;
}

export interface SiteSetup {
  /** The config's `context`. */
  root: string;
  /** The plugin's options, with the preset filled in. */
  options: Options;
  /** webpack's or Rspack's compiler, for an integration that needs its hooks. */
  compiler: object;
}

export interface FinishedSite {
  /** Every page, sorted by `output`. Under `shard` too, though the other shards' pages cannot be read. */
  pages: SitePage[];
  /** The names of all files of the site so far. */
  files(): string[];
  /** A file's bytes, or `undefined` if this build does not have it. */
  read(output: string): Promise<Uint8Array | undefined>;
  /** Adds or replaces a file. With `addedBy`, which names its cause, a file that is there already is an error. */
  emit(output: string, content: string | Uint8Array, options?: {addedBy?: string}): void;
  /** `outputs` are the pages that the message is about. */
  warn(message: string | Problem, outputs?: string[]): void;
  /** The same, and the build fails. */
  error(message: string | Problem, outputs?: string[]): void;
  /** The source files that a page is made of, its own first. */
  sourcesOf(output: string): string[];
  /** The path at which the site is served, with a slash at both ends. */
  base: string;
  /** The scheme and host of `siteUrl`. */
  origin?: string;
  /** What the URLs of the bundler's files start with, unless they are relative to each page. */
  publicPath?: string;
  /** Some page has failed, so it cannot be read. */
  hasErrors: boolean;
  isShard: boolean;
  /** More builds will follow, as under a development server. */
  isWatching: boolean;
}

export interface Integration {
  name: string;
  /** The props that its hooks read. Naming them spares a large site from copying all the others. */
  props?: string[];
  /** The sources that what it adds needs under the `csp` option, by directive. */
  csp?: Record<string, string[]>;
  /** Runs once, when the plugin is applied. */
  setup?(site: SiteSetup): void;
  /** Gives more pages. */
  pages?(): PageDescription[] | Promise<PageDescription[]>;
  /** What `html` gives depends on the bundler's files, so while watching it runs for unchanged pages too. */
  readsBundle?: boolean;
  /** Edits a page, before `transform`. Giving nothing leaves it as it is. */
  html?(html: string, page: EditedPage): string | undefined | Promise<string | undefined>;
  /** Looks at a finished page. While watching, only at one that was rendered again. */
  inspect?(document: HtmlDocument, page: SitePage): void | Promise<void>;
  /** Runs once all is rendered. */
  done?(site: FinishedSite): unknown;
  /** The path of a module that runs in the renderer, and whose default export gives a `RenderHook`. */
  render?: string;
}
