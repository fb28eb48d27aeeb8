import {setTimeout as delay} from 'node:timers/promises';
import type {FinishedSite, Integration} from '../../config/integration.js';
import {HtmlDocument} from '../../html/document.js';
import {refusesIndexing} from '../../html/robots.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {createSearchIndex} from './pagefind.js';
import type {SearchedPage, SearchIndex, SearchOptions} from './pagefind.js';
import {checkSelectors, fragmentsOf} from './selectors.js';

/** How many milliseconds a rebuild waits for a new index before it goes on with the last one. */
const PATIENCE = 100;
/** How many pages the first build of a watch session indexes before it is served. */
const FIRST_PAGES = 200;

interface Watchable {
  watching?: {invalidate(): void};
}

/** Writes a Pagefind index of the site, and Pagefind's scripts, to `pagefind/`. */
export function search(options: SearchOptions = {}): Integration {
  let locales: string[] | undefined;
  let watched: WatchedIndex;
  let faults: Promise<Problem[]> | undefined;
  return {
    name: 'search',
    props: ['noindex'],
    csp: {
      'script-src': ["'self'", "'wasm-unsafe-eval'"],
      'connect-src': ["'self'"],
      'worker-src': ["'self'"],
    },
    setup(site) {
      locales = site.options.locales;
      watched = new WatchedIndex(options, () => (site.compiler as Watchable).watching?.invalidate());
    },
    async done(site) {
      if (site.isShard) return site.warn(problem('search-in-shard', undefined));
      const found = await (faults ??= checkSelectors(options));
      for (const fault of found) site.error(fault);
      if (found.length) return;
      const pages = await searchedPages(site, locales);
      const index = await (site.isWatching ? watched.indexOf(pages) : createSearchIndex(pages, options));
      const {rootSelector} = options;
      if (rootSelector && pages.length && !watched.isBehind && !fragmentsOf(index).length)
        site.error(
          problem('search-selector', undefined, 'rootSelector', rootSelector, 'finds text in no page'),
        );
      for (const [name, content] of index) site.emit(`pagefind/${name}`, content, {addedBy: '`search()`'});
    },
  };
}

async function searchedPages(site: FinishedSite, locales?: string[]): Promise<SearchedPage[]> {
  const pages: SearchedPage[] = [];
  for (const {output, url, locale, props} of site.pages) {
    if (isNotFoundPage(output, locales) || props.noindex === true || output.startsWith('../')) continue;
    const read = async (): Promise<string> => new TextDecoder().decode(await site.read(output));
    const html = await read();
    if (!html || refusesIndexing(new HtmlDocument(html))) continue;
    // While watching, the index may be made after this build's files are gone.
    pages.push({
      url: url.slice(site.base.length - 1),
      locale,
      read: site.isWatching ? async () => html : read,
    });
  }
  return pages;
}

/**
 * Pagefind can only index a whole site. So that an edit does not wait for that, a slow index is made in the
 * background, one at a time, and one more build writes it.
 */
class WatchedIndex {
  readonly #options: SearchOptions;
  readonly #rebuild: () => void;
  #last?: {version: string; index: Promise<SearchIndex>};
  #running?: Promise<unknown>;
  #isAwaited = false;

  constructor(options: SearchOptions, rebuild: () => void) {
    this.#options = options;
    this.#rebuild = rebuild;
  }

  /** The index that was last given is not that of the pages. */
  get isBehind(): boolean {
    return this.#isAwaited;
  }

  async indexOf(pages: SearchedPage[]): Promise<SearchIndex> {
    const hashes = pages.map(async (page) => page.url + shortHash(await page.read()));
    const version = (await Promise.all(hashes)).join();
    if (!this.#last && pages.length > FIRST_PAGES) await this.#start(pages.slice(0, FIRST_PAGES), '');
    if (this.#last?.version !== version) {
      const running = (this.#running ??= this.#start(pages, version));
      await (this.#last ? Promise.race([running, delay(PATIENCE)]) : running);
    }
    const last = this.#last!;
    this.#isAwaited = last.version !== version;
    if (this.#isAwaited && !this.#running) this.#rebuild();
    return last.index;
  }

  async #start(pages: SearchedPage[], version: string): Promise<void> {
    const index = createSearchIndex(pages, this.#options);
    // A failure is kept like a result, for the build that asks for it to report.
    await Promise.allSettled([index]);
    this.#last = {version, index};
    this.#running = undefined;
    if (this.#isAwaited) this.#rebuild();
    this.#isAwaited = false;
  }
}
