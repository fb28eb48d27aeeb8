// What the plugin tells the loaders about the site's content.
import type {Outline} from '../shared/content.js';
import type {Problem} from '../shared/errors/index.js';
import type {Loader} from './bridge.js';

/** What decides where a link leads. */
export interface SiteFolders {
  /** The folder from which a file's root-relative links name sources. */
  pagesFolderOf(file: string): string;
  /** The pages or collection folder that holds a file. Its links publish nothing outside it. */
  homeOf(file: string): string;
  isPage(file: string): boolean;
  /** Also true of a draft, a layout and a collection's entry. */
  isPageSource(file: string): boolean;
  /** Whether a file holds the data of a page or a collection. */
  isData(file: string): boolean;
}

/** What a module needs in order to stand for some Markdown files. */
export interface ContentImports {
  /** The modules that give the URLs of the files that they name. */
  assets: string[];
  mdxFiles: string[];
}

export interface ContentBridge extends SiteFolders {
  compileMdx(file: string, withFrontMatter: boolean): Promise<{code: string; map: object}>;
  importMarkdown(file: string): Promise<{
    assets: string[];
    frontMatter: object;
    outline: Outline;
    warnings: Problem[];
    /** The files that its URLs might have named. */
    missing: string[];
  }>;
  importCollection(key: string): Promise<ContentImports & {dataFile?: string}>;
}

const CONTENT = Symbol.for('jsx-page-loader.content');

export function attachContent(compiler: object, content: ContentBridge): void {
  Object.assign(compiler, {[CONTENT]: content});
}

export function contentBridgeOf({_compiler}: Loader): ContentBridge | undefined {
  return (_compiler?.root as {[CONTENT]?: ContentBridge} | undefined)?.[CONTENT];
}
