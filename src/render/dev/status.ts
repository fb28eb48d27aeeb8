// What the plugin tells an open page during development. Nothing in this folder is in a production build.

/** The URL path of each stylesheet, with a version that changes when it should be loaded again. */
export type StyleVersions = [name: string, version: string][];

export type ChunkId = string | number;

/** What a page knows of itself. */
export interface PageStamp {
  output: string;
  revision: string;
  styles: StyleVersions;
  /** Those whose scripts or stylesheets its HTML loads. */
  chunks?: ChunkId[];
  /** A hash of the `publicFiles` of its build. */
  publicRevision: string;
  publicPath: string;
  /** The URL of the build's `Status`. */
  status: string;
  isErrorPage?: boolean;
}

export interface PageStatus {
  revision: string;
  styles: StyleVersions;
  error?: string;
}

/** The kinds of error that pages show. A kind that the project has set up otherwise is left to the server. */
export interface OverlaySettings {
  build: boolean;
  runtime: boolean;
  /** With a place such as `/site/src/a.js:1:2` added, `route` opens it in an editor. `root` ends in a slash. */
  editor?: {route: string; root: string};
}

export interface Status {
  pages: Record<string, PageStatus | undefined>;
  /** Errors that belong to no one page. */
  error?: string;
  hasErrors: boolean;
  /** The compilation's, where there are hot updates. */
  hash?: string;
  /** The version of each, by its path in the site. */
  publicFiles: Record<string, string | undefined>;
  publicRevision: string;
  overlay: OverlaySettings;
}
