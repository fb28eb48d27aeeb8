import type {Encoded} from '../shared/browser/decode.js';

/** One of the things that a page's props are merged from. */
export type DataLayer = {value: Encoded} | {file: string} | {module: string};

/** A template with its data. It gives one page, or as many as its `getStaticPages` says. */
export interface PageSource {
  /** The same in every build of a watch session. */
  id: string;
  kind: 'component' | 'markdown' | 'mdx' | 'markup';
  /** For messages: the file, or the request until that is resolved. */
  file: string;
  /** The module to render. Markup pages have none. */
  request?: string;
  /** The component that takes Markdown or MDX as its children. */
  layout?: string;
  /** The modules that take part in rendering every page: `providers`, and then the `render` hooks. */
  wrappers?: string[];
  output: string;
  data: DataLayer[];
  /** Where the page stands among the user's entries, if it is one. */
  entry?: {name: string; position: number};
  /** The top of the folder or glob that the page was found in. */
  folder?: string;
}

/** The modules that the templates' bundle needs for a page, in the order in which they count for CSS. */
export function requestsOf({layout, request, data, wrappers = []}: PageSource): string[] {
  const modules = data.flatMap((layer) => ('module' in layer ? [layer.module] : []));
  return [...modules, ...wrappers, layout, request].filter((each) => each !== undefined);
}
