import fs from 'node:fs';
import path from 'node:path';
import {DATA_FILE, isInside, PACKAGE_FILE, PAGE_FILE, realPath} from '../shared/paths.js';
import type {PublicUrls} from './public-urls.js';
import type {PageSource} from './source.js';

/** Where the pages, collections and data of one build lie. */
export class Folders {
  /** The folder of each collection, and the data files of those that have one. */
  readonly collections = new Set<string>();
  /** The files of the entries that are in use. */
  readonly entries = new Set<string>();
  readonly #root: string;
  readonly pagesFolder: string | undefined;
  readonly publicUrls: PublicUrls;
  readonly #pages = new Map<string, string | undefined>();
  readonly #data = new Set<string>();
  /** The pages and entries that are modules, by their real paths. */
  readonly #listed = new Map<string, string>();

  constructor(root: string, pagesFolder: string | undefined, publicUrls: PublicUrls) {
    this.publicUrls = publicUrls;
    this.#root = root;
    this.pagesFolder = pagesFolder;
  }

  addPages(sources: readonly PageSource[]): void {
    for (const {kind, file, folder, data} of sources) {
      if (kind === 'content-module') this.addModule(file);
      this.#pages.set(file.normalize(), folder);
      for (const layer of data) if ('file' in layer) this.#data.add(layer.file);
    }
  }

  addModule(file: string): void {
    this.#listed.set(realPath(file), file);
  }

  /** The bundler knows a file in a linked folder by its real path, but its links lead on from where it is listed. */
  listedPathOf(file: string): string {
    return this.#listed.get(file) ?? file;
  }

  /** The folder from which a file's root-relative links name sources. */
  pagesFolderOf(file: string): string {
    return this.pagesFolder ?? this.#pages.get(file.normalize()) ?? this.#root;
  }

  /** The pages or collection folder that holds a file. Its links publish nothing outside it. */
  homeOf(file: string): string {
    const around = [this.pagesFolder ?? [], ...this.collections]
      .flat()
      .find((folder) => isInside(folder, file));
    return this.#pages.get(file.normalize()) ?? around ?? path.dirname(file);
  }

  isPage(file: string): boolean {
    return this.#pages.has(file.normalize());
  }

  /** Also true of a draft, a layout and a collection's entry. */
  isPageSource(file: string): boolean {
    if (this.isPage(file)) return true;
    const isAmongPages =
      (this.pagesFolder !== undefined && isInside(this.pagesFolder, file)) || this.isEntry(file);
    // A plain script there may be one that a page loads.
    return isAmongPages && PAGE_FILE.test(file) && !PACKAGE_FILE.test(file) && !/\.[cm]?js$/i.test(file);
  }

  isEntry(file: string): boolean {
    return [...this.collections].some((each) => isInside(each, file));
  }

  /** Whether a file holds the data of a page or a collection. */
  isData(file: string): boolean {
    if (this.collections.has(file)) return true;
    if (!DATA_FILE.test(file)) return false;
    if (this.#data.has(file) || this.isEntry(file)) return true;
    if (this.pagesFolder === undefined || !isInside(this.pagesFolder, file)) return false;
    // The data of a draft, or of a page that `filter` left out, is private too.
    const {dir, name} = path.parse(file);
    return fs.readdirSync(dir).some((other) => PAGE_FILE.test(other) && path.parse(other).name === name);
  }
}
