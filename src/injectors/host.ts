import type {RenderHost} from './render-host.js';
import type {PageLink} from '../loader/assets/page-links.js';

/** The props that every page gets, beside its own. */
export type PageProps<Own = unknown> = Own & {
  /** The page's script files, relative to the output folder, in load order. */
  scripts: string[];
  /** The page's stylesheets, in the same form. */
  styles: string[];
};

export interface PageSummary<Props = Record<string, unknown>> {
  /** The page's file, relative to the output folder. */
  output: string;
  /** Root-relative and encoded, without `index.html`. */
  url: string;
  props: Props;
}

export interface CurrentPage<Props = Record<string, unknown>> extends PageProps<PageSummary<Props>> {
  /** What to put before an emitted file's name to reach it from this page. */
  publicPath: string;
}

/** What the build offers to templates. There is none in the browser. */
export interface Host extends RenderHost {
  /** True while the build tries whether Node can load a package unbundled. */
  probing: boolean;
  link(link: PageLink): string;
  currentPage(): CurrentPage;
  allPages(): PageSummary[];
}

const key = Symbol.for('jsx-page-loader.host');
const scope = globalThis as {[key]?: Host};

export function getHost(): Host | undefined {
  return scope[key];
}

export function setHost(host: Host): void {
  scope[key] = host;
}
