import {allPages} from 'jsx-page-loader/site';
import type {PageSummary} from 'jsx-page-loader/site';

/** What a page may say in its front matter. */
export interface FrontMatter {
  title?: string;
  description?: string;
  /** Its place in the sidebar, the lowest first. A folder stands where its first page would. */
  order?: number;
  /** `false` keeps it out of the sidebar. */
  sidebar?: boolean;
  /** The files of the sidebar, for pages without front matter. It goes in `data` of site.config.ts. */
  readingOrder?: string[];
}

type Page = PageSummary<FrontMatter>;

/** A page has a `url`, and a folder has `items`. */
export interface Item {
  title: string;
  order: number;
  url?: string;
  items?: Item[];
}

export function titleOf({props, headings, url}: Page): string {
  return props.title ?? headings?.find(({depth}) => depth === 1)?.text ?? url;
}

/** The site's pages, arranged as their files are. */
export function sidebarItems(): Item[] {
  const pages = allPages<FrontMatter>().filter(
    ({props, source}) => props.sidebar ?? props.readingOrder?.includes(source) ?? true,
  );
  let items = itemsAt(pages, 0);
  // The folders that hold every page, such as `src/pages`, are no sections.
  while (items.length === 1 && items[0].items) items = items[0].items;
  return items;
}

/** The pages in reading order. */
export function flatten(items: Item[]): Item[] {
  return items.flatMap((item) => (item.items ? flatten(item.items) : item));
}

function itemsAt(pages: Page[], depth: number): Item[] {
  const items: Item[] = [];
  const folders = new Map<string, Page[]>();
  for (const page of pages) {
    const [name, ...below] = page.source.split('/').slice(depth);
    const listed = page.props.readingOrder?.indexOf(page.source);
    const order = page.props.order ?? listed ?? (name.startsWith('index.') ? 0 : Infinity);
    if (below.length) folders.set(name, [...(folders.get(name) ?? []), page]);
    else items.push({title: titleOf(page), url: page.url, order});
  }
  for (const [name, inside] of folders) {
    const own = itemsAt(inside, depth + 1);
    const title = name.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
    items.push({title, items: own, order: own[0].order});
  }
  // Pages come before the folders beside them.
  const rank = ({items}: Item) => (items ? 1 : 0);
  return items.toSorted((a, b) => rank(a) - rank(b) || a.order - b.order || a.title.localeCompare(b.title));
}
