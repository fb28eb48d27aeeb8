import {decodePath, encodeAssetName} from '../shared/urls.js';

/** The files that the bundler has made. */
export interface EmittedFiles {
  has(name: string): boolean;
  /** The same buffer for every page, so that what is derived from it can be kept. */
  contentOf(name: string): Buffer;
}

/** The emitted files as one page sees them, with a record of those whose bytes went into it. */
export class PageAssets {
  readonly publicPath: string;
  readonly read = new Set<string>();
  readonly inlined = new Set<string>();
  readonly #files: EmittedFiles;

  constructor(files: EmittedFiles, publicPath: string) {
    this.#files = files;
    this.publicPath = publicPath;
  }

  urlOf(name: string): string {
    return this.publicPath + encodeAssetName(name);
  }

  /** The emitted file that a URL in this page names, if it is one. */
  nameAt(url: string): string | undefined {
    const local = this.publicPath.startsWith('./') ? url : url.replace(/^\.\//, '');
    if (!local.startsWith(this.publicPath)) return undefined;
    const name = local.slice(this.publicPath.length).replace(/^[^?#]*/, decodePath);
    return name && this.#files.has(name) ? name : undefined;
  }

  contentOf(name: string): Buffer {
    this.read.add(name);
    return this.#files.contentOf(name);
  }
}
