import path from 'node:path';
import {PAGE_FILE} from '../../../shared/paths.js';
import {decodePath} from '../../../shared/urls.js';
import {textOf, withoutNumber} from './pages.js';
import type {Page} from './pages.js';

/** A path as people write it, such as `./guide/README.md` or `/guide/`, in one form: `guide`. */
export function keyOf(written: string): string {
  return path.posix
    .normalize(`/${decodePath(written).normalize()}`)
    .replace(PAGE_FILE, '')
    .replace(/\/(index|readme)$/i, '')
    .replace(/^\/|\/$/g, '');
}

/** Finds one locale's pages by their source, their URL, or the id that Docusaurus gives them. */
export class PageFinder {
  readonly #byKey = new Map<string, Page>();

  constructor(pages: Page[], base: string) {
    const spellings: ((page: Page) => string)[] = [
      (page) => page.path,
      (page) => page.name,
      (page) => page.url.slice(base.length),
      (page) => {
        const segments = page.path.split('/').map(withoutNumber);
        return segments.with(-1, textOf(page.props.id) ?? segments.at(-1)!).join('/');
      },
    ];
    // A README beside an index page is a page of its own, and does not stand for the folder.
    const ordered = pages.toSorted((a, b) => Number(isReadme(a.path)) - Number(isReadme(b.path)));
    for (const spell of spellings) {
      for (const page of ordered) {
        const key = keyOf(spell(page));
        const free = this.#byKey.has(key) && isReadme(spell(page)) ? `${key}/readme` : key;
        if (!this.#byKey.has(free)) this.#byKey.set(free, page);
      }
    }
  }

  find(written: string): Page | undefined {
    const key = keyOf(written);
    return (isReadme(written) ? this.#byKey.get(`${key}/readme`) : undefined) ?? this.#byKey.get(key);
  }
}

const isReadme = (name: string): boolean => /(^|\/)readme(\.\w+)?$/i.test(name);
