// What the bundler's side hands to the rendering of a page, and what it gets back.
import type {ReactElement, ReactNode} from 'react';
import type {Problem} from './errors/index.js';

/** Marks a tag whose file is to be put in the page. */
export const INLINE_ATTRIBUTE = 'data-jsx-page-inline';

export interface Files {
  scripts: string[];
  styles: string[];
}

/** When a page loads its entry's own JavaScript. That of `dependOn` parents it always loads. */
export type ScriptNeed = 'always' | 'with-islands' | 'never';

/** For the id of each island's code: the chunks that hold it, unless it is in the page's own scripts. */
export type IslandChunks = Record<string, string[]>;

/** The files of a module that a template imports with `import()`. Modules that need equal files share a lazy module. */
export interface LazyModuleFiles extends Files {
  /** Their ids in the templates' bundle. */
  modules: string[];
  islands: IslandChunks;
}

/** A `'use client'` file, or a package that has some. */
export interface ClientFile {
  /** Its id in the templates' bundle. */
  module: string;
  /** The exports that the browser gets. Absent for all. */
  names?: string[];
  isPackage: boolean;
}

export interface PageFiles extends Files {
  need: ScriptNeed;
  parentScripts: string[];
  hasIslands: boolean;
  soleIsland?: string;
  bundles: Record<string, Files>;
  islands: IslandChunks;
  /** The `crossorigin` with which the bundler loads those chunks. */
  crossOrigin?: string;
  lazyModules: LazyModuleFiles[];
  /** By their keys. */
  clientFiles: Record<string, ClientFile>;
}

/**
 * What the default export of an integration's `render` module gives for each React root. It is called with an
 * object that is the same for all roots of one page.
 */
export interface RenderHook {
  wrap?(element: ReactElement): ReactElement;
  /** Called after the render. It gives HTML or elements for the page's head. */
  head?(): ReactNode | Promise<ReactNode>;
  /** The same, but called once all roots of the page are rendered. */
  pageHead?(): ReactNode | Promise<ReactNode>;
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

/** A context of the project: the file that makes it, and its place among those that the file makes. */
export interface ContextOrigin {
  file: string;
  index: number;
}

/** A provider in the template around an island that is not prerendered. It is a fault if the island's code reads it. */
export interface UnseenProvider {
  context: ContextOrigin;
  /** Its place is that of the island. */
  problem: Problem;
}

export interface RenderedPage {
  html: string;
  /** The page without what hydrated islands render, which hot updates keep current. */
  outline?: string;
  /** The `file:` URLs that the template made and wrote into the page. */
  fileUrls: string[];
  problems: Problem[];
  unseenProviders?: UnseenProvider[];
  /** The files of the lazy modules that the page rendered. */
  lazyModules?: Files[];
}
