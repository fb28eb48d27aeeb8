import path from 'node:path';
import {problem} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import type {AppModule, AppRoute} from '../runtime/route.js';
import type {PageRoute, UrlSettings} from '../runtime/host.js';
import {listOf, withUrl} from './fields.js';
import type {Fields, Url} from './fields.js';
import {pathOf} from './params.js';

export interface Page {
  route: AppRoute;
  page: PageRoute;
  urls: UrlSettings;
  warn(problem: Problem): void;
}

/** Makes addresses absolute. A path is below that of `metadataBase`, even if it starts with a slash. */
export class MetadataUrls {
  readonly #base: URL | undefined;
  readonly #page: Page;
  readonly #module: AppModule | undefined;

  constructor(base: Url | null | undefined, page: Page, module: AppModule | undefined) {
    this.#base = base ? new URL(base) : undefined;
    this.#page = page;
    this.#module = module;
  }

  images(given: unknown): Fields[] {
    const images = listOf(given)
      .filter(Boolean)
      .map(withUrl)
      .filter(({url}) => url);
    return images.map((image) => ({
      ...image,
      url: join(image.url as Url, this.#base ?? this.#fallback(image.url as Url)).href,
    }));
  }

  /** A `URL` stands for this page at that origin. */
  alternate(url: Url): string {
    return this.page(url instanceof URL ? new URL(this.#page.page.pathname + url.search, url) : url);
  }

  page(given: Url): string {
    const {page, urls} = this.#page;
    const url =
      typeof given === 'string' && given.startsWith('./') ? path.posix.resolve(page.pathname, given) : given;
    if (!this.#base && typeof url === 'string' && !URL.canParse(url)) return url;
    const {origin, pathname, search, href} = join(url, this.#base);
    const text =
      pathname === '/' && !search && (this.#base || url instanceof URL)
        ? origin
        : this.#base
          ? href
          : String(url);
    const isOwnPage = (!this.#base || origin === this.#base.origin) && !search && !/\.\w+$/.test(pathname);
    return urls.trailingSlash && isOwnPage ? text.replace(/\/?$/, '/') : text;
  }

  #fallback(url: Url): URL {
    const host = process.env.VERCEL_PROJECT_PRODUCTION_URL;
    if (!host && !URL.canParse(url))
      this.#page.warn(problem('next-base-missing', this.#module && {file: pathOf(this.#module)}));
    return new URL(host ? `https://${host}` : 'http://localhost:3000');
  }
}

function join(url: Url, base: URL | undefined): URL {
  return URL.canParse(url) ? new URL(url) : new URL(path.posix.join(base!.pathname, String(url)), base);
}
