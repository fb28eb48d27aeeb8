import type * as Pagefind from 'pagefind';
import {HtmlDocument, writeAttribute} from '../../html/document.js';
import {fail} from '../../shared/errors/index.js';

/** Pagefind's own settings for indexing. They are spelled out, so that our types do not need its package. */
export interface SearchOptions {
  rootSelector?: string;
  excludeSelectors?: string[];
  forceLanguage?: string;
  includeCharacters?: string;
}

export interface SearchedPage {
  /** Without the base path, which Pagefind's script takes from its own address. */
  url: string;
  locale?: string;
  read(): Promise<string>;
}

/** The content of each file, by its name inside `pagefind/`. */
export type SearchIndex = Map<string, Uint8Array>;

/** Enough to keep Pagefind's process busy, and few enough that a large site is never all in memory. */
const PAGES_AT_ONCE = 50;

async function loadPagefind(): Promise<typeof Pagefind> {
  try {
    return await import('pagefind');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    return fail('peer-missing', undefined, 'pagefind', '`search()`');
  }
}

function checked<Answer extends {errors: string[]}>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(answer.errors.join('\n'));
  return answer;
}

/** Pagefind passes over a page that leaves out its optional `<html>` tag. */
function withRoot(html: string, locale: string | undefined): string {
  if (new HtmlDocument(html).find(({name}) => name === 'html')) return html;
  return `<html ${locale ? writeAttribute('lang', locale) : ''}>${html}</html>`;
}

export async function createSearchIndex(pages: SearchedPage[], options: SearchOptions): Promise<SearchIndex> {
  const index = checked(await (await loadPagefind()).createIndex(options)).index!;
  try {
    for (let start = 0; start < pages.length; start += PAGES_AT_ONCE) {
      const files = pages
        .slice(start, start + PAGES_AT_ONCE)
        .map(async (page) => ({url: page.url, content: withRoot(await page.read(), page.locale)}));
      // Pages are numbered as they arrive, so a fixed order gives the same bytes in each build.
      const added = (await Promise.all(files)).map(async (file) => checked(await index.addHTMLFile(file)));
      await Promise.all(added);
    }
    return new Map(
      checked(await index.getFiles()).files.map(({path, content}) => [path.replaceAll('\\', '/'), content]),
    );
  } finally {
    await index.deleteIndex();
  }
}
