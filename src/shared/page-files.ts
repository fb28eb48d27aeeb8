// What the bundler's side hands to the rendering of a page, and what it gets back.
import type {Problem} from './errors/index.js';

/** Marks a tag whose file is to be put in the page. */
export const INLINE_ATTRIBUTE = 'data-jsx-page-inline';

export interface Files {
  scripts: string[];
  styles: string[];
}

/** When a page loads its entry's own JavaScript. That of `dependOn` parents it always loads. */
export type ScriptNeed = 'always' | 'with-islands' | 'never';

export interface PageFiles extends Files {
  need: ScriptNeed;
  parentScripts: string[];
  hasIslands: boolean;
  soleIsland?: string;
  bundles: Record<string, Files>;
}

/** What is known once the client is bundled. */
export interface RenderSettings {
  emitted: string[];
  /** The request for the `providers` module, which is in the templates' bundle. */
  providers?: string;
  /** The requests for the integrations' `render` modules, which are there too. */
  renderHooks: {name: string; request: string}[];
  isModule: boolean;
  /** Mark what a minifier must leave alone. */
  protectIslands: boolean;
  /** Give each page's `outline`. */
  outlines: boolean;
}

export interface Rendered {
  html: string;
  /** The page without what hydrated islands render, which hot updates keep current. */
  outline?: string;
  /** The `file:` URLs that the template made and wrote into the page. */
  fileUrls: string[];
  warnings: Problem[];
}
