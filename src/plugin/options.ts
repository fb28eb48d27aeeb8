import type {SourcesOption} from '../loader/assets/sources.js';

/** Props, or the path of a JSON, YAML or JS/TS module file that holds them. */
export type Data = Record<string, unknown> | string;

/** Gives a page's file in the output folder. `name` is its path in the pages folder, without extension. */
export type Filename = string | ((page: {name: string; source: string}) => string);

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

export interface Options {
  /** A folder, a glob, pages by name, or a list of pages. */
  pages?: string | Record<string, string | PageDescription> | PageDescription[];
  /** Which files of a folder or glob are pages. It is given the absolute path, with forward slashes. */
  filter?: RegExp | ((path: string) => boolean);
  /** The default is `[name].html`. */
  filename?: Filename;
  /** Props for every page. */
  data?: Data;
  /** The site's address. Makes `og:image` and its kin absolute, and emits `sitemap.xml`. */
  siteUrl?: string;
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
  /** Milliseconds that one page may take. The default is 30000. */
  timeout?: number;
  /** Edits the bundler config of the templates. */
  templateConfig?: (config: TemplateConfig) => TemplateConfig;
}
