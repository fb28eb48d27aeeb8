// What the theme's three sides pass to each other: the main thread, the worker and the templates.
import type {Strings} from './strings.js';

interface Link {
  label: string;
  /** A page's path in the pages folder, a root-relative URL without the base path, or an address. */
  link: string;
}

export type SidebarEntry =
  | string
  | Link
  | {label: string; items: SidebarEntry[]; link?: string; collapsed?: boolean}
  | {label?: string; folder: string; collapsed?: boolean};

export const PART_NAMES = [
  'Head',
  'Header',
  'Brand',
  'Sidebar',
  'Contents',
  'Hero',
  'PageFooter',
  'Footer',
] as const;
export type PartName = (typeof PART_NAMES)[number];

export interface DocsOptions {
  /** The site's name. The default is the title of its home page. */
  title?: string;
  /** An image's path, or its URL. It is the site's icon too. */
  logo?: string;
  /** The links of the header. A top-level folder among them gets its own sidebar. */
  nav?: Link[];
  /** Links to the project elsewhere, as a list or by label. */
  social?: Link[] | Record<string, string>;
  /** A line of text below every page. */
  footer?: string;
  /** The default is the folders. */
  sidebar?: SidebarEntry[];
  /** What a page's source path is added to, for a link that edits it. */
  editUrl?: string;
  /** Shows each page's date, from its `updated` prop or else from git. */
  lastUpdated?: boolean;
  /** The path of a stylesheet that comes after the theme's, or several. */
  styles?: string | string[];
  /** For a part's name, the path of a module whose default export replaces it. */
  components?: Partial<Record<PartName | 'Tabs' | 'Tab' | 'Steps' | 'Cards' | 'Card' | 'Badge', string>>;
  /** The theme's words, by locale. */
  strings?: Record<string, Partial<Strings>>;
}

/** What only the main thread knows of a page. */
export interface SourceFacts {
  /** Its path in the pages folder, without extension. A README that stands for its folder is `index`. */
  name: string;
  /** The text of its first `h1`. It is empty for one that has none, such as a logo. */
  heading?: string;
  isScript: boolean;
  /** Its last commit's date. */
  committed?: string;
  hasDiagram?: boolean;
}

/** What a `_category_.json` says of its folder. */
export interface Category {
  label?: string;
  position?: number;
  collapsed?: boolean;
}

/** What the main thread has found out in one build. */
export interface Facts {
  options: DocsOptions;
  locales: string[];
  /** By path from the root. */
  sources: Map<string, SourceFacts>;
  /** By path in the pages folder. */
  categories: Map<string, Category>;
  /** The sidebars that other tools' files describe, by their locale's folder. That of the site is under `''`. */
  outlines: Map<string, {file: string; entries: SidebarEntry[]}>;
  /** The site's name where neither the options nor the home page give one. */
  fallbackTitle: string;
  hasSearch: boolean;
  /** The site knows its address. */
  hasOrigin: boolean;
  /** The names of the theme's files in the output, and the script that is part of each page. */
  files: {stylesheet: string; script: string; diagrams?: string; inline: string};
}

/** A page, as both the worker and the `done` hook can describe it. */
export interface RoutedPage {
  url: string;
  source: string;
  locale?: string;
  props: Record<string, unknown>;
}

/** A link of the sidebar, a group, or both. */
export interface Item {
  label: string;
  url?: string;
  items?: Item[];
  collapsed?: boolean;
}

/** An item as one page shows it. */
export interface ShownItem extends Omit<Item, 'items' | 'collapsed'> {
  isCurrent?: boolean;
  isOpen?: boolean;
  list?: ShownList;
}

export interface ShownList {
  /** Where the list is in the sidebars' file, as positions joined by dots. */
  key: string;
  items: ShownItem[];
  /** The position of the first of these in the whole list. */
  start: number;
  /** For a list that is cut short at either end: the nearest page that is left out. */
  before?: string;
  after?: string;
}

export interface Target {
  label: string;
  url: string;
  isCurrent?: boolean;
}

/** All that the theme shows around one page. */
export interface Frame {
  siteTitle: string;
  title: string;
  /** Whether the page's own text has an `h1`. */
  hasHeading: boolean;
  /** The page is wide and has no sidebar, as a home page. */
  isSplash: boolean;
  lang: string;
  dir: 'ltr' | 'rtl';
  strings: Strings;
  homeUrl: string;
  /** The first page of the sidebars. */
  startUrl?: string;
  nav: Target[];
  social: Target[];
  languages: (Target & {locale: string})[];
  sidebar: ShownList;
  previous?: Target;
  next?: Target;
  editUrl?: string;
  updated?: {iso: string; text: string};
  footer?: string;
  hasSearch: boolean;
  /** The site knows its address. */
  hasOrigin: boolean;
  hasDiagram: boolean;
  files: Facts['files'];
}

/** What the theme's half in the worker offers to its components. */
export interface DocsHost {
  frame(): Frame;
  /** The URL for a link as the page that is being rendered writes it. */
  urlOf(link: string): string;
}

declare module '../../../injectors/host.js' {
  interface FeatureHosts {
    docs: DocsHost;
  }
}

/** The file that holds all sidebars whole, for the lists that a page cuts short. */
export const SIDEBARS_FILE = 'sidebars.json';
