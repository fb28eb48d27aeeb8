// The sidebars and the header's links of one locale. They are worked out once, whatever the number of pages.
import {addTo} from '../../../shared/graph.js';
import {foldersAbove} from '../../../shared/paths.js';
import {splitUrl, withBase} from '../../../shared/urls.js';
import {groupOf} from './folders.js';
import {keyOf, PageFinder} from './page-finder.js';
import type {Page} from './pages.js';
import type {Category, Facts, Item, SidebarEntry, Target} from './types.js';

export interface Sidebar {
  /** The top-level folder that has it to itself. */
  folder?: string;
  items: Item[];
  /** Its pages in reading order. */
  reading: Target[];
  /** For each page: the positions of the items that lead to it, and its place in `reading`. */
  places: Map<string, {trail: number[]; index: number}>;
}

export const ADDRESS = /^([a-z][a-z\d+.-]*:|\/\/|#)/i;

export class Navigation {
  readonly pages: Page[];
  /** The first is that of all pages outside the folders of `nav`. */
  readonly sidebars: Sidebar[];
  /** The paths in the sidebar's description that name nothing. */
  readonly unknown = new Set<string>();
  readonly #base: string;
  readonly #finder: PageFinder;
  readonly #byUrl: Map<string, Page>;
  /** The pages that are shown below each folder, at any depth. */
  readonly #below = new Map<string, Page[]>();
  readonly #categoryOf: (folder: string) => Category | undefined;
  /** The labels of `sidebar` are in the default language, so a translated page keeps its own. */
  readonly #isTranslation: boolean;

  /** `folder` is the locale's own, if it has one. */
  constructor(pages: Page[], folder: string, facts: Facts, base: string) {
    const {options, outlines, categories} = facts;
    this.pages = pages;
    this.#base = base;
    this.#finder = new PageFinder(pages, base);
    this.#byUrl = new Map(pages.map((page) => [page.url, page]));
    this.#categoryOf = (name) => categories.get(`${folder}/${name}`) ?? categories.get(name);
    for (const page of pages.filter(({isHidden}) => !isHidden))
      for (const above of ['', ...foldersAbove(page.path)]) addTo(this.#below, above, page);

    const own = outlines.get(folder);
    const entries = options.sidebar ?? (own ?? outlines.get(''))?.entries;
    this.#isTranslation = pages[0]?.locale !== facts.locales[0] && Boolean(options.sidebar ?? !own);
    const items = entries ? this.#itemsOf(entries) : (this.#groupOf('')?.items ?? []);
    const sections = (options.nav ?? []).map(({link}) => this.sectionOf(link));
    this.sidebars = this.#divide(
      items,
      [...new Set(sections)].filter((each) => each !== undefined),
    );
  }

  get home(): Page | undefined {
    return this.#finder.find('');
  }

  /** The top-level folder into which a link leads. */
  sectionOf(link: string): string | undefined {
    if (ADDRESS.test(link)) return undefined;
    const [written] = splitUrl(link);
    const [first = ''] = (this.#finder.find(written)?.path ?? keyOf(written)).split('/');
    return first && this.#below.has(first) ? first : undefined;
  }

  sidebarOf({url, path}: Pick<Page, 'url' | 'path'>): Sidebar {
    return (
      this.sidebars.find(({places}) => places.has(url)) ??
      this.sidebars.find(({folder}) => folder && path.startsWith(`${folder}/`)) ??
      this.sidebars.find(({items}) => items.length) ??
      this.sidebars[0]!
    );
  }

  /** The URL of the page that a link names. A folder with no page of its own gives its first. */
  find(link: string): string | undefined {
    if (ADDRESS.test(link)) return undefined;
    const [written, rest] = splitUrl(link);
    const key = keyOf(written);
    const own = this.sidebars.find(({folder}) => folder === key)?.reading[0]?.url;
    const url = this.#finder.find(written)?.url ?? own ?? firstUrl(this.#groupOf(key));
    return url && url + rest;
  }

  #groupOf(folder: string): Item | undefined {
    const pages = this.#below.get(folder);
    return pages && groupOf(folder && `${folder}/`, pages, this.#categoryOf);
  }

  #itemsOf(entries: SidebarEntry[]): Item[] {
    return entries.flatMap((entry): Item[] => {
      if (typeof entry === 'string') {
        const page = this.#finder.find(entry);
        return page ? [{label: page.label, url: page.url}] : this.#folderItems({folder: entry}, false);
      }
      if ('folder' in entry) return this.#folderItems(entry, entry.label === undefined);
      const link = entry.link === undefined ? undefined : this.#linkItem(entry.label, entry.link);
      const items = 'items' in entry ? this.#itemsOf(entry.items) : [];
      const collapsed = 'collapsed' in entry ? entry.collapsed : undefined;
      return items.length ? [{label: entry.label, ...link, items, collapsed}] : link ? [link] : [];
    });
  }

  /** `isSpread` puts the folder's items in place of its group. */
  #folderItems(
    {folder, label, collapsed}: {folder: string; label?: string; collapsed?: boolean},
    isSpread: boolean,
  ): Item[] {
    const key = keyOf(folder);
    const group = this.#groupOf(key);
    if (!group) this.unknown.add(folder);
    if (!group || isSpread) return group ? spread(group) : [];
    return [{...group, label: label ?? group.label, collapsed: collapsed ?? group.collapsed}];
  }

  #linkItem(label: string, link: string): Item | undefined {
    if (ADDRESS.test(link)) return {label, url: link};
    const [written, rest] = splitUrl(link);
    const page = this.#finder.find(written);
    if (page) return {label: this.#isTranslation && !rest ? page.label : label, url: page.url + rest};
    const url = firstUrl(this.#groupOf(keyOf(written)));
    // Such a URL may name a public file, and is for the link check to judge.
    if (url || link.startsWith('/')) return {label, url: url ?? withBase(this.#base, link)};
    this.unknown.add(link);
    return undefined;
  }

  /** Gives each section the top-level items whose pages all lie in its folder. */
  #divide(items: Item[], sections: string[]): Sidebar[] {
    const byFolder = new Map<string | undefined, Item[]>([undefined, ...sections].map((each) => [each, []]));
    for (const item of items) {
      const paths = flatten([item]).flatMap(([{url}]) => this.#byUrl.get(url ?? '')?.path ?? []);
      const holdsAll = (folder: string): boolean => paths.every((path) => path.startsWith(`${folder}/`));
      byFolder.get(paths.length ? sections.find(holdsAll) : undefined)!.push(item);
    }
    return Array.from(byFolder, ([folder, own]) => {
      const [only] = folder && own.length === 1 ? own : [];
      const shown = only ? spread(only) : own;
      const sidebar: Sidebar = {folder, items: shown, reading: [], places: new Map()};
      for (const [{label, url}, trail] of flatten(shown)) {
        if (url === undefined || !this.#byUrl.has(url) || sidebar.places.has(url)) continue;
        sidebar.places.set(url, {trail, index: sidebar.reading.push({label, url}) - 1});
      }
      return sidebar;
    });
  }
}

/** A group's own page, and then its items. */
function spread({label, url, items = []}: Item): Item[] {
  return [...(url ? [{label, url}] : []), ...items];
}

export function firstUrl(item: Item | undefined): string | undefined {
  return item && (item.url ?? firstUrl(item.items?.[0]));
}

/** Every item, each with the positions that lead to it. */
function flatten(items: Item[], above: number[] = []): [Item, number[]][] {
  return items.flatMap((item, index): [Item, number[]][] => {
    const trail = [...above, index];
    return [[item, trail], ...flatten(item.items ?? [], trail)];
  });
}
