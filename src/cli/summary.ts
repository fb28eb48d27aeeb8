import {gzipSync} from 'node:zlib';
import type {FinishedSite, Integration, SitePage} from '../config/integration.js';
import {loadedUrl} from '../html/document.js';
import type {HtmlDocument} from '../html/document.js';
import type {Tag} from '../html/tags.js';
import {decodePath, splitUrl} from '../shared/urls.js';

const ROWS = 5;
/** Stands for the site's own address while URLs are resolved. */
const ORIGIN = 'http://site.invalid';

/** The pages that load the same scripts. */
interface Group {
  /** The shortest of their URLs. */
  url: string;
  pages: number;
  scripts: string[];
  /** The inline code of one of them. */
  inline: string;
  bytes: number;
}

/** Counts a build's pages, and weighs the scripts that each loads at once. */
export class Summary {
  readonly #groups = new Map<string, Group>();

  readonly integration: Integration = {
    name: 'summary',
    props: [],
    inspect: (document, page) => this.#add(document, page),
    done: (site) => this.#weigh(site),
  };

  describe(folder: string, seconds: number): string {
    const groups = [...this.#groups.values()].toSorted(
      (a, b) => b.bytes - a.bytes || (a.url < b.url ? -1 : 1),
    );
    const count = (some: Group[]): number => some.reduce((sum, {pages}) => sum + pages, 0);
    const heavy = groups.filter(({bytes}) => bytes > 0);
    const rows = heavy.slice(0, ROWS).map(({bytes, url, pages}) => {
      const others = pages > 1 ? ` and ${plural(pages - 1, 'more page')}` : '';
      return `${kilobytes(bytes).padStart(10)}  ${decodePath(url)}${others}`;
    });
    const [lighter, none] = [count(heavy.slice(ROWS)), count(groups) - count(heavy)];
    return [
      `Built ${plural(count(groups), 'page')} into ${folder} in ${seconds.toFixed(1)} s.`,
      '',
      'JavaScript that a page loads at once, gzipped:',
      ...rows,
      ...(lighter ? [`${'less'.padStart(10)}  ${plural(lighter, 'page')}`] : []),
      ...(none ? [`${'0 kB'.padStart(10)}  ${plural(none, 'page')}`] : []),
    ].join('\n');
  }

  #add(document: HtmlDocument, {url}: SitePage): void {
    const tags = document.tagsNotBare().filter(loadsScript);
    const address = new URL(url, ORIGIN).href;
    const urls = tags.map(loadedUrl).filter((each) => each && URL.canParse(each, address));
    const scripts = [...new Set(urls.map((each) => new URL(each, address).href))];
    const inline = tags.map((tag) => (loadedUrl(tag) ? '' : tag.text)).join('');
    const key = [...scripts, inline.length].join();
    const group = this.#groups.get(key) ?? {url, pages: 0, scripts, inline, bytes: 0};
    group.pages++;
    if (url.length < group.url.length) group.url = url;
    this.#groups.set(key, group);
  }

  async #weigh(site: FinishedSite): Promise<void> {
    const prefixes = [site.publicPath ?? site.base, site.base].map((path) => new URL(path, ORIGIN).href);
    const groups = [...this.#groups.values()];
    const sizes = new Map<string, number>();
    for (const url of new Set(groups.flatMap(({scripts}) => scripts))) {
      const prefix = prefixes.find((each) => url.startsWith(each));
      const code = prefix && (await site.read(decodePath(splitUrl(url.slice(prefix.length))[0])));
      sizes.set(url, gzipped(code));
    }
    for (const group of groups)
      group.bytes = group.scripts.reduce((sum, url) => sum + sizes.get(url)!, gzipped(group.inline));
  }
}

function loadsScript(tag: Tag): boolean {
  if (tag.name !== 'script' && tag.name !== 'link') return false;
  const {name, attributes} = tag;
  if (name === 'script') return /^(|module|.*javascript)$/.test(attributes.get('type') ?? '');
  const rel = attributes.get('rel');
  return rel === 'modulepreload' || (rel === 'preload' && attributes.get('as') === 'script');
}

const gzipped = (code: string | Uint8Array | undefined): number => (code?.length ? gzipSync(code).length : 0);
const kilobytes = (bytes: number): string => `${Math.max(bytes / 1000, 0.1).toFixed(1)} kB`;
// `toLocaleString` takes longer to start than the rest of the summary does to run.
const plural = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
