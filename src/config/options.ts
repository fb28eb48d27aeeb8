import type {SourcesOption} from '../html/url-attributes.js';
import type {Integration} from './integration.js';

/** Props, or the path of a JSON, YAML, TOML or JS/TS module file that holds them. */
export type Data = Record<string, unknown> | string;

/** Gives a page's file in the output folder. `name` is its path in the pages folder, without extension. */
export type Filename =
  string | ((page: {name: string; source: string}, frontMatter: Record<string, unknown>) => string);

export interface PageDescription {
  import: string;
  filename?: Filename;
  data?: Data;
}

/** The bundler config of the templates. */
export interface TemplateConfig {
  plugins: unknown[];
  externals: unknown[];
  module: {rules: unknown[]; [option: string]: unknown};
  resolve: Record<string, unknown>;
  [option: string]: unknown;
}

type Helper = (...args: never[]) => unknown;

export interface MarkdownOptions {
  /** Highlights fenced code with Shiki at build time. A theme is a name or a theme object. */
  highlight?: boolean | {theme?: string | object; themes?: {light: string | object; dark: string | object}};
  /** Puts a link to itself in each heading. */
  anchors?: boolean;
  /** As in unified: each is a plugin, or a list of a plugin and its options. */
  remarkPlugins?: unknown[];
  rehypePlugins?: unknown[];
  /** The path of a module that exports MDX's components. */
  components?: string;
}

export interface ImageOptions {
  widths?: number[];
  formats?: ('avif' | 'webp' | 'jpeg' | 'png')[];
  /** From 1 to 100. */
  quality?: number;
  /** The prefixes or patterns of the remote URLs that a plain `<img>` has downloaded at build time. */
  remote?: (string | RegExp)[];
}

export interface Options {
  /** A set of defaults. The other options win over it. */
  preset?: 'site' | 'micro-ssg' | 'next';
  /** A folder, a glob, pages by name, or a list of pages. */
  pages?: string | Record<string, string | PageDescription> | PageDescription[];
  /** Which files of a folder or glob are pages. It is given the absolute path, with forward slashes. */
  filter?: RegExp | ((path: string, frontMatter: Record<string, unknown>) => boolean);
  /** The default is `[name].html`. */
  filename?: Filename;
  /** Props for every page. */
  data?: Data;
  /** The site's address. Makes `og:image` and its kin absolute, and emits `sitemap.xml`. */
  siteUrl?: string;
  /** Writes `about.jsx` as `about/index.html`, and lets a `permalink` or `slug` prop move a page. */
  cleanUrls?: boolean;
  /** A folder that is copied to the output as it is. */
  publicDir?: string | false;
  /** Old paths, each with the path or address that it leads on to. */
  redirects?: Record<string, string>;
  /** Checks the internal links of the finished pages. `true` warns. */
  checkLinks?: boolean | 'warn' | 'error' | {level?: 'warn' | 'error'; ignore?: RegExp[]};
  integrations?: Integration[];
  /** The path of a module whose default export wraps every template and every island. */
  providers?: string | false;
  /** Makes islands of components whose file starts with `'use client'`, unless `false`. A function chooses among packages' files. */
  useClient?: boolean | ((path: string) => boolean);
  markdown?: MarkdownOptions;
  /** `'show'` publishes drafts. Otherwise they are shown only in development. */
  drafts?: 'hide' | 'show';
  /** Gives each `<img>` of a project's image its size and a `srcset`. */
  images?: boolean | ImageOptions;
  /** The site's languages. The first is the default. */
  locales?: string[];
  /** Keeps rendered pages on disk, and renders only those whose inputs have changed. */
  incremental?: boolean;
  /** Which attributes name source files. */
  sources?: SourcesOption;
  /** Adds `integrity` to emitted scripts and stylesheets. `true` is sha384. */
  integrity?: boolean | 'sha256' | 'sha384' | 'sha512';
  /** Adds a strict Content-Security-Policy. Directives replace the default ones, and `false` drops one. */
  csp?: boolean | Record<string, string | string[] | false>;
  /** `true`, or options of html-minifier-terser. */
  minify?: boolean | Record<string, unknown>;
  /** Edits each page before it is minified and hashed. */
  transform?: (html: string, page: {output: string}) => string | Promise<string>;
  /** Folders or maps by name. The defaults are `_partials` and `_helpers` in the pages folder. */
  handlebars?: {
    partials?: string | string[] | Record<string, string>;
    helpers?: string | string[] | Record<string, string | Helper>;
  };
  /** Turns the source of an `.html`, `.hbs` or `.handlebars` page into HTML, in place of Handlebars. */
  preprocessor?: (
    source: string,
    page: {path: string; props: Record<string, unknown>},
  ) => string | Promise<string>;
  /** Renders only one share of the pages, such as `2/8`. */
  shard?: string;
  /** How many threads highlight code. By default, a large site uses all cores but one, up to eight. */
  workers?: number;
  /** Milliseconds that one page may take. The default is 30000. */
  timeout?: number;
  /** The names of errors that are to be warnings. */
  allow?: string[];
  /** Edits the bundler config of the templates. */
  templateConfig?: (config: TemplateConfig) => TemplateConfig;
}
