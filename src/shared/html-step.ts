import type {Problem} from './errors/index.js';
import type {HtmlDocument} from './html-document.js';
import type {SitePage} from './integration.js';
import type {PageAssets} from './page-assets.js';

/** In order. Each stage sees the bytes that count for it: nothing is edited after it has been hashed. */
export const STAGES = ['urls', 'edit', 'minify', 'inline', 'hash', 'inspect'] as const;

/** A file that is published because a page holds its URL. A function runs once, while other pages render. */
export interface SideFile {
  name: string;
  content: Uint8Array | (() => Promise<Uint8Array>);
  /** The file that it was made from, relative to the config's `context`. */
  source?: string;
}

/** A rendered page on its way to the output. */
export interface StepPage extends SitePage {
  assets: PageAssets;
  /** The `file:` URLs that the template made and wrote into the page. */
  fileUrls: string[];
  warn: (problem: Problem) => void;
  publish: (file: SideFile) => void;
}

export interface HtmlStep {
  name: string;
  stage: (typeof STAGES)[number];
  run(document: HtmlDocument, page: StepPage): void | Promise<void>;
}
