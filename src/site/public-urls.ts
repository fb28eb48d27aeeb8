import path from 'node:path';
import {isFile} from '../shared/paths.js';
import {decodePath, splitUrl, withBase} from '../shared/urls.js';

/** Gives the base path to the root-relative URLs that name a file of a public folder. */
export class PublicUrls {
  readonly base: string;
  readonly #folders: string[];

  constructor(base: string, folders: string[]) {
    this.base = base;
    this.#folders = folders;
  }

  /** `exists` may record what it is asked. A URL that ends in a slash names that folder's index. */
  fileOf(url: string, exists: (file: string) => unknown = isFile): string | undefined {
    if (!/^\/(?![/\\])/.test(url)) return undefined;
    const name = path.posix.normalize(decodePath(splitUrl(url)[0])).replace(/\/$/, '/index.html');
    return this.#folders.map((folder) => path.join(folder, name)).find((file) => exists(file));
  }

  /** Whether a URL is that of a public file, with the base path given already. */
  isRebased(url: string): boolean {
    const {base} = this;
    return (
      base !== '/' &&
      url.startsWith(base) &&
      !this.fileOf(url) &&
      Boolean(this.fileOf(url.slice(base.length - 1)))
    );
  }

  /** Nothing for a URL that stays as it is. */
  rebase(url: string, exists?: (file: string) => unknown): string | undefined {
    return this.base !== '/' && this.fileOf(url, exists) ? withBase(this.base, url) : undefined;
  }
}

export function publicFoldersOf({
  root,
  publicFolders,
}: {
  root: string;
  publicFolders: {name: string}[];
}): string[] {
  return publicFolders.map(({name}) => path.resolve(root, name));
}
