import path from 'node:path';
import type {PageLink} from '../shared/content.js';
import {PAGE_FILE} from '../shared/paths.js';
import {outputAt, pageUrl} from '../shared/urls.js';
import type {Route} from './site-index.js';

const ORIGIN = 'https://site.invalid';

/** A generated page, and what it stands for: an entry's file, or another key of that entry. */
export interface Shown {
  route: Route;
  key: string;
}

/** Finds the page that a link names, by its source or by its URL. */
export class PageLinks {
  readonly #base: string;
  readonly #cleanUrls: boolean;
  readonly #bySource = new Map<string, string>();
  /** For each output, the last file that it was said to stand for. */
  readonly #outputs = new Map<string, string | undefined>();

  constructor(base: string, cleanUrls: boolean) {
    this.#base = base;
    this.#cleanUrls = cleanUrls;
  }

  /** `file` is the source or entry that the page stands for. Of several pages for one file, the first counts. */
  add(output: string, file: string | undefined): void {
    this.#outputs.set(output.normalize(), file);
    const source = file?.normalize();
    if (source === undefined || this.#bySource.has(source)) return;
    const stem = source.replace(PAGE_FILE, '');
    const folders = /^(index|readme)$/i.test(path.basename(stem))
      ? [path.dirname(stem) + path.sep, path.join(stem, '../index')]
      : [];
    for (const name of [source, stem, ...folders]) {
      const isOutranked = name !== source && /readme$/i.test(stem) && this.#bySource.has(name);
      const isIndex = folders.includes(name) && /index$/i.test(stem);
      if (!isOutranked && (isIndex || !this.#bySource.has(name))) this.#bySource.set(name, output);
    }
  }

  /** The URL of the page that stands for exactly this file. */
  urlOfFile(file: string): string | undefined {
    const output = this.#bySource.get(file.normalize());
    return output === undefined ? undefined : pageUrl(this.#base, output);
  }

  /** The file that the page at a URL stands for. The URL has the base path. */
  fileAt(url: string): string | undefined {
    return this.#outputs.get(this.#follow(url, '') ?? '');
  }

  /** What to write for a link in the page at `from`, or nothing if it names no page. */
  urlOf({written, target}: Pick<PageLink, 'written' | 'target'>, from: string): string | undefined {
    const named = this.#findSource(target.normalize(), written);
    const reached = this.#follow(written, from);
    // A link that works as it is stays so, as it may be relative on purpose. Under `cleanUrls` every page is
    // one folder deeper than its source, so there the source decides.
    if (reached !== undefined && (reached === named?.normalize() || !named || !this.#cleanUrls))
      return written;
    const output = named ?? (written.startsWith('/') ? this.#findOutput(written) : undefined);
    return output === undefined ? undefined : pageUrl(this.#base, output);
  }

  #findSource(target: string, written: string): string | undefined {
    const folder = path.join(target, path.sep);
    const names = /(^|\/)\.{0,2}$/.test(written)
      ? [folder, target]
      : [target, folder, target.replace(/\.html$/i, '')];
    return names.map((name) => this.#bySource.get(name)).find((output) => output !== undefined);
  }

  /** The page that the browser would reach. */
  #follow(written: string, from: string): string | undefined {
    const {pathname = ''} = URL.parse(written, ORIGIN + pageUrl(this.#base, from)) ?? {};
    return pathname.startsWith(this.#base) ? this.#findOutput(pathname.slice(this.#base.length)) : undefined;
  }

  #findOutput(belowBase: string): string | undefined {
    const output = outputAt(belowBase).normalize();
    return this.#outputs.has(output) ? output : undefined;
  }
}
