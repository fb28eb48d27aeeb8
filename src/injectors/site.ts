import type {Pagination} from '../shared/outputs.js';
import {getHost, hostFor} from './host.js';
import type {CurrentPage, PageSummary} from './host.js';
import type {ImageRequest, ResponsiveImage} from './image.js';

export type {Heading} from '../shared/content.js';
export type {Pagination} from '../shared/outputs.js';
export type {CurrentPage, PageSummary} from './host.js';
export type {ImageRequest, ResponsiveImage} from './image.js';
export {slug} from './slug.js';

/** The plugin defines this in the browser's code. */
declare const __JSX_PAGE_BASE__: string;

/** A value for each `[name]` in a file's path. A `[...name]` may be a list, hold slashes, or be left out. */
export type Params = Record<string, string | number | string[] | undefined>;

/** One item of what `getStaticPages` gives. It needs `output` or `params`. */
export type StaticPage<Props = Record<string, unknown>> = {props?: Props} & (
  {output: string; params?: Params} | {output?: undefined; params: Params}
);

/** The page that is being rendered. */
export function currentPage<Props = Record<string, unknown>>(): CurrentPage<Props> {
  return hostFor('currentPage').currentPage() as CurrentPage<Props>;
}

/** Every page, sorted by `output`. Inside `getStaticPages`, only the pages that are not generated. */
export function allPages<Props = Record<string, unknown>>(): PageSummary<Props>[] {
  return hostFor('allPages').allPages() as PageSummary<Props>[];
}

/** Adds the site's base path to a root-relative path. Any other URL stays as it is. It works in islands too. */
export function href(path: string): string {
  const host = getHost();
  // A public file that front matter names has the base path already.
  if (!/^\/(?!\/)/.test(path) || host?.isRebased(path)) return path;
  return (host?.base ?? __JSX_PAGE_BASE__) + path.slice(1);
}

/** The variants of an image: an import, a path from front matter, a literal such as `./pot.jpg`, or a URL. */
export async function image(src: string, request: ImageRequest = {}): Promise<ResponsiveImage> {
  // Awaiting keeps the caller on the stack of an error, which then gives its line.
  return await hostFor('image').feature('images').describe(src, request);
}

/** Divides a list among the pages of a `[...page]` file, for its `getStaticPages` to return. */
export function paginate<Item, Props extends object = object>(
  items: readonly Item[],
  options: {size: number; params?: Params; props?: Props},
): {params: Params; props: Props & {page: Pagination<Item>}}[] {
  return hostFor('paginate').paginate(items, options as {size: number}) as ReturnType<
    typeof paginate<Item, Props>
  >;
}
