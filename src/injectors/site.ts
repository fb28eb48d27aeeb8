import {getHost} from './host.js';
import type {CurrentPage, Host, PageSummary} from './host.js';

export type {CurrentPage, PageSummary} from './host.js';

/** One item of what `getStaticPages` gives. */
export interface StaticPage<Props = Record<string, unknown>> {
  output: string;
  props?: Props;
}

function hostFor(name: string): Host {
  const host = getHost();
  if (host) return host;
  throw new Error(`${name}() works only at build time. Call it outside <Module>, and use its result inside.`);
}

/** The page that is being rendered. */
export function currentPage<Props = Record<string, unknown>>(): CurrentPage<Props> {
  return hostFor('currentPage').currentPage() as CurrentPage<Props>;
}

/** Every page, sorted by `output`. Inside `getStaticPages`, only the pages that are not generated. */
export function allPages<Props = Record<string, unknown>>(): PageSummary<Props>[] {
  return hostFor('allPages').allPages() as PageSummary<Props>[];
}
