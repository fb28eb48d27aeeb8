import type {Encoded} from '../shared/browser/decode.js';
import type {Filename} from '../shared/options.js';

/** One of the things that a page's props are merged from. */
export type DataLayer = {value: Encoded} | {file: string} | {module: string};

/** A file with its data. It gives one output, or as many as its `getStaticPages` says. */
export interface PageSource {
  /** The same in every build of a watch session. */
  id: string;
  /** A script is a component or an endpoint, by what it exports. Markup is HTML or Handlebars. */
  kind: 'script' | 'markdown' | 'mdx' | 'markup';
  /** For messages: the file, or the request until that is resolved. */
  file: string;
  /** Its path in the pages folder, without extension. An entry has none, and is written to `output`. */
  name?: string;
  /** Whose `filename` makes an output of the name, if anyone's does. */
  namedBy?: 'description' | 'option';
  /** Where it is written, unless its exports or props say otherwise. Messages name it so. */
  output: string;
  /** The module of a script or of MDX. */
  request?: string;
  /** The component that takes Markdown or MDX as its children. */
  layout?: string;
  /** The modules that take part in rendering every page: `providers`, and then the `render` hooks. */
  wrappers?: string[];
  data: DataLayer[];
  /** The modules that give the URLs of the files that its content names. */
  assets?: string[];
  /** For each path in its front matter that names an image, the module that gives its URL. */
  images?: Record<string, string>;
  /** Where the page stands among the user's entries, if it is one. */
  entry?: {name: string; position: number};
  /** The top of the folder or glob that the page was found in. */
  folder?: string;
}

/** A source of the `pages` option, with what only the main thread needs. */
export interface FoundSource {
  source: PageSource;
  filename?: Filename;
  frontMatter: Record<string, unknown>;
}

export function dataModulesOf({data}: Pick<PageSource, 'data'>): string[] {
  return data.flatMap((layer) => ('module' in layer ? [layer.module] : []));
}

/** The modules that the templates' bundle needs for a page, in the order in which they count for CSS. */
export function requestsOf(source: PageSource): string[] {
  const {wrappers = [], layout, request, assets = []} = source;
  return [...dataModulesOf(source), ...wrappers, layout, request, ...assets].filter(
    (each) => each !== undefined,
  );
}
