// Fills the places that the build left open in Markdown and HTML.
import type {BundleTag, Content, PageLink} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {MARKDOWN_FILE} from '../../shared/paths.js';
import {escapeMarkup} from '../../shared/text.js';
import {PageLinks} from '../../site/links.js';
import type {Shown} from '../../site/links.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import type {TemplateBundle} from '../page/bundle.js';
import {ask} from './ask.js';
import {addFingerprinter, noteCall, noteRead, unrecorded} from './reads.js';

type ShownBy = (routes: Route[]) => Shown[];

/** The page that some content goes into. */
export interface Destination {
  output: string;
  problems: Problem[];
  tagsOf?(bundle: BundleTag): string;
}

export class Contents {
  readonly #index: SiteIndex;
  readonly #shownBy: ShownBy;
  #links?: PageLinks;

  constructor(index: SiteIndex, shownBy: ShownBy) {
    this.#index = index;
    this.#shownBy = shownBy;
    addFingerprinter('url', (key) => this.#findLinks().urlOfFile(key) ?? '');
    addFingerprinter('link', (subject) => {
      const [written, target, from] = JSON.parse(subject) as [string, string, string];
      return this.#findLinks().urlOf({written, target}, from) ?? '';
    });
  }

  /** `key` is a source's id or an entry's file. The main thread is asked unless it has `given` the content. */
  get(key: string, given?: Content): Content {
    noteRead(`content:${key}`);
    return given ?? ask('content', key);
  }

  /** The URLs of the assets of a page's own content, whose modules are in the templates' bundle. */
  async loadUrls({parts}: Content, bundle: TemplateBundle): Promise<Record<string, string>> {
    const urls: Record<string, string> = {};
    for (const part of parts) {
      if (typeof part === 'object' && 'asset' in part)
        urls[part.asset] = (await bundle.load(part.asset)).default as string;
    }
    return urls;
  }

  toHtml({parts}: Content, urls: Record<string, string>, destination: Destination): string {
    return parts
      .map((part) => {
        if (typeof part === 'string') return part;
        if ('link' in part) return escapeMarkup(this.urlOfLink(part.link, destination));
        if ('bundle' in part) return destination.tagsOf!(part.bundle);
        noteRead(`asset-module:${part.asset}`);
        return part.isRawText ? urls[part.asset]! : escapeMarkup(urls[part.asset]!);
      })
      .join('');
  }

  urlOfLink(link: PageLink, {output, problems}: Destination): string {
    const {written, target, at} = link;
    noteRead(`link:${JSON.stringify([written, target, output])}`);
    const url = this.#findLinks().urlOf(link, output);
    // Any other link may lead to a file that only the server has.
    if (url === undefined && MARKDOWN_FILE.test(written) && !this.#index.settings.checksLinks)
      problems.push(problem('link-dead', at, written, 'leads to no page', undefined));
    return url ?? written;
  }

  urlOfShown(key: string): string | undefined {
    noteCall(`url:${key}`);
    return this.#findLinks().urlOfFile(key);
  }

  /** Gives the URLs as they are now, whatever is listed later. */
  freezeUrls(): (key: string) => string | undefined {
    const links = this.#findLinks();
    return (key) => {
      noteCall(`url:${key}`);
      return links.urlOfFile(key);
    };
  }

  pageAt(written: string): {url: string; file: string | undefined} | undefined {
    noteRead(`link:${JSON.stringify([written, '', ''])}`);
    const links = this.#findLinks();
    const url = links.urlOf({written, target: ''}, '');
    return url === undefined ? undefined : {url, file: links.fileAt(url)};
  }

  /** Call when a listing has changed the pages. */
  forget(): void {
    this.#links = undefined;
  }

  #findLinks(): PageLinks {
    if (this.#links) return this.#links;
    const {base, cleanUrls} = this.#index.settings;
    const links = new PageLinks(base, cleanUrls);
    const {routes} = this.#index.routes('all');
    for (const {path, generated, index, source} of routes) {
      const files = generated && index !== 0 ? [undefined] : [source.linkedFile, source.file];
      for (const file of files) links.add(path, file);
    }
    // An endpoint may be made of an entry too, such as its social image.
    const pages = routes.filter(({generated, isEndpoint}) => generated && !isEndpoint);
    for (const {route, key} of unrecorded(() => this.#shownBy(pages))) links.add(route.path, key);
    return (this.#links = links);
  }
}
