// Content is what a page or an entry says without React: Markdown, HTML or Handlebars, compiled to HTML.
import type {Location, Problem} from './errors/index.js';

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

/** What is known of a Markdown or MDX file without rendering it. */
export interface Outline {
  headings: Heading[];
  /** The start of the text, without markup. */
  excerpt: string;
  words: number;
}

/** A link that may name another page. It becomes that page's URL once all pages are known. */
export interface PageLink {
  /** The start of the attribute's value, without query and fragment. */
  written: string;
  /** The path that it names if it is taken for a source. It may lack an extension, or be a folder. */
  target: string;
  at: Location;
}

/** A `<script>` or `<link>` that names a source file. It becomes the tags of that file's bundle. */
export interface BundleTag {
  key: string;
  tag: 'script' | 'link';
  isPreload: boolean;
  attributes: [name: string, value: string][];
}

/** Markup, or a place in it that is filled when a page renders. `asset` is the module that gives a file's URL. */
export type ContentPart =
  string | {asset: string; isRawText?: boolean} | {link: PageLink} | {bundle: BundleTag};

export interface Content {
  parts: ContentPart[];
  outline?: Outline;
}

/** What the loader puts in place of the path in `collection('./posts/*.md')`. */
export interface CollectionModule {
  /** Names the collection in questions to the build. */
  key: string;
  /** The file, if the path names one data file. */
  dataFile?: string;
  /** The URL that each asset's module gives. */
  urls: Record<string, string>;
  /** Loads an MDX entry, by its file. */
  modules: Record<string, () => Promise<unknown>>;
}

/** A source file that a `<script>` or `<link>` names. */
export interface Bundle {
  key: string;
  tag: 'script' | 'link';
  /** Whether a script has `type="module"`. */
  isModule?: boolean;
  request: string;
}

/** A file of content, ready for the renderer. Where its body is a module, as in MDX, it has no parts. */
export interface ContentFile extends Required<Content> {
  /** The modules that give the URLs of the files that its body names. */
  assets: string[];
  problems: Problem[];
}

/** The requests for the modules that give the URLs in some content. */
export function assetsOf(parts: ContentPart[]): string[] {
  return parts.flatMap((part) => (typeof part === 'object' && 'asset' in part ? [part.asset] : []));
}
