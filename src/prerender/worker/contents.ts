// Fills the places that the build left open in Markdown and HTML.
import type {BundleTag, Content, PageLink} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {MARKDOWN_FILE} from '../../shared/paths.js';
import {escapeMarkup} from '../../shared/text.js';
import {PageLinks} from '../../site/links.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import type {TemplateBundle} from '../page/bundle.js';
import {ask} from './ask.js';
import {addFingerprinter, noteRead} from './reads.js';

type FileShownBy = (route: Route) => {file: string; isNamed: boolean} | undefined;

/** The page that some content goes into. */
export interface Destination {
  output: string;
  problems: Problem[];
  tagsOf?(bundle: BundleTag): string;
}

export class Contents {
  readonly #index: SiteIndex;
  readonly #fileShownBy: FileShownBy;
  #links?: PageLinks;

  constructor(index: SiteIndex, fileShownBy: FileShownBy) {
    this.#index = index;
    this.#fileShownBy = fileShownBy;
    addFingerprinter('link', (subject) => {
      const [written, target, from] = JSON.parse(subject) as [string, string, string];
      return this.#findLinks().urlOf({written, target}, from) ?? '';
    });
  }

  /** `key` is a source's id or an entry's file. */
  get(key: string): Content {
    noteRead(`content:${key}`);
    return ask('content', key);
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

  /** Call when a listing has changed the pages. */
  forget(): void {
    this.#links = undefined;
  }

  #findLinks(): PageLinks {
    if (this.#links) return this.#links;
    const {base, cleanUrls} = this.#index.settings;
    const links = new PageLinks(base, cleanUrls);
    const unnamed: [output: string, file: string][] = [];
    for (const route of this.#index.routes('all').routes) {
      links.add(route.path, route.generated && route.index !== 0 ? undefined : route.source.file);
      // An endpoint may be made of an entry too, such as its social image.
      const entry = route.isEndpoint ? undefined : this.#fileShownBy(route);
      if (entry?.isNamed) links.add(route.path, entry.file);
      else if (entry) unnamed.push([route.path, entry.file]);
    }
    for (const [output, file] of unnamed) links.add(output, file);
    return (this.#links = links);
  }
}
