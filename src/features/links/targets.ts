import type {FinishedSite} from '../../config/integration.js';
import {HtmlDocument} from '../../html/document.js';
import {nearest} from '../../shared/nearest.js';
import {decodePath, pageUrl} from '../../shared/urls.js';
import {readLinks} from './page-links.js';

/** Stands for the site's own where `siteUrl` is not set. */
export const NO_ORIGIN = 'https://site.invalid';

export interface Fault {
  cause: string;
  suggest: () => string | undefined;
}

/** Knows which URLs of a finished site lead somewhere. */
export class Targets {
  readonly #site: FinishedSite;
  readonly #files: Set<string>;
  readonly #idsOfPage: (output: string) => string[] | undefined;
  readonly #ids = new Map<string, Set<string> | undefined>();
  readonly #omitsExtension: boolean;
  #urls?: string[];

  constructor(
    site: FinishedSite,
    idsOfPage: (output: string) => string[] | undefined,
    omitsExtension = false,
  ) {
    this.#site = site;
    this.#omitsExtension = omitsExtension;
    this.#files = new Set(site.files());
    this.#idsOfPage = idsOfPage;
  }

  /** What is wrong with a URL of the site's own origin, if anything. */
  async faultOf({pathname, hash}: URL, isWrittenWhole: boolean): Promise<Fault | undefined> {
    const {base, publicPath} = this.#site;
    const prefix = [base, publicPath].find(
      (each) => each?.startsWith('/') && `${pathname}/`.startsWith(each),
    );
    if (!prefix) {
      // With its origin written out, it is meant for another site on this host.
      if (isWrittenWhole) return undefined;
      const suggest = (): string | undefined =>
        this.#fileAt(pathname.slice(1)) === undefined
          ? this.#nearest(base + pathname.slice(1))
          : base + pathname.slice(1);
      return {cause: `is outside the site's base path ${base}`, suggest};
    }
    const file =
      this.#fileAt(pathname.slice(prefix.length)) ??
      (publicPath && pathname.startsWith(publicPath)
        ? this.#fileAt(pathname.slice(publicPath.length))
        : undefined);
    if (file === undefined)
      return {cause: 'leads to no file of the site', suggest: () => this.#nearest(pathname)};

    // These are the top of the page, a text fragment, or a route of client code.
    const id = hash.slice(1).replace(/:~:.*/, '');
    if (/^(top|[!/].*|)$/i.test(id) || !/\.(html?|svg)$/i.test(file)) return undefined;
    const ids = await this.#idsOf(file);
    if (!ids || ids.has(id) || ids.has(decodePath(id)) || id.startsWith('svgView(')) return undefined;

    return {
      cause: `names no \`id\` in ${file}`,
      suggest: () => nearest(decodePath(id), ids)?.replace(/^/, '#'),
    };
  }

  /** Hosts send `/about` on to `/about/`. */
  #fileAt(path: string): string | undefined {
    const name = decodePath(path);
    if (this.#omitsExtension && this.#files.has(`${name}.html`)) return `${name}.html`;
    return [name, `${name.replace(/([^/])$/, '$1/')}index.html`].find((each) => this.#files.has(each));
  }

  /** Nothing is known of another shard's page. */
  async #idsOf(file: string): Promise<Set<string> | undefined> {
    if (!this.#ids.has(file)) {
      let ids = this.#idsOfPage(file);
      const bytes = ids ? undefined : await this.#site.read(file);
      if (bytes) ids = readLinks(new HtmlDocument(new TextDecoder().decode(bytes))).ids;
      this.#ids.set(file, ids && new Set(ids));
    }
    return this.#ids.get(file);
  }

  #nearest(pathname: string): string | undefined {
    this.#urls ??= Array.from(this.#files, (name) => pageUrl(this.#site.base, name));
    const stem = pathname.replace(/(\.html|\/)$/, '');
    return (
      this.#urls.find((url) => url === `${stem}/` || url === `${stem}.html`) ?? nearest(pathname, this.#urls)
    );
  }
}
