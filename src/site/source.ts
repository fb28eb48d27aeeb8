import type {Filename} from '../config/options.js';
import type {Encoded} from '../shared/browser/decode.js';
import type {Bundle, Content, ContentFile} from '../shared/content.js';
import type {Problem} from '../shared/errors/index.js';

/** One of the things that a page's props are merged from. */
export type DataLayer = {value: Encoded} | {file: string} | {module: string};

/** A file with its data. It gives one output, or as many as its `getStaticPages` says. */
export interface PageSource {
  /** The same in every build of a watch session. */
  id: string;
  /**
   * A script is a component or an endpoint, by what it exports. Content is HTML that goes into a layout, as Markdown
   * does, and a content module is a component that does, as MDX is. A document is a whole page of HTML.
   */
  kind: 'script' | 'content' | 'content-module' | 'document';
  /** For messages: the file, or the request until that is resolved. */
  file: string;
  /** Where a symbolic link leads to its module: the path through that link, by which the site knows it. */
  linkedFile?: string;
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
  /** A feature gives this to every source that is not a script. One that has none has failed. */
  content?: Content;
  /** The scripts and stylesheets that a document names. */
  bundles?: Bundle[];
  /** Where the page stands among the user's entries, if it is one. */
  entry?: {name: string; position: number};
  /** The top of the folder or glob that the page was found in. */
  folder?: string;
}

/** The files that a feature makes pages of. */
export interface SourceKind {
  files: RegExp;
  kind: Exclude<PageSource['kind'], 'script'>;
  /** For a kind that may be a collection's entry too. */
  read?(file: string): Promise<ContentFile>;
  /** Told of many files before they are read, so that it can work on them side by side. */
  readAhead?(files: string[]): Promise<void>;
  /** A file's body as it is written, with the text of the files that it includes, and with no comments or code of MDX. */
  bodyOf?(file: string): string;
  /** A file's body as plain HTML, with its URLs as they were written. */
  toHtml?(file: string): Promise<{html: string; problems: Problem[]}>;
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
