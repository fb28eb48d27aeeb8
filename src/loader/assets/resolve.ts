// Says what a URL names: a page, a file, a bundle or nothing. JSX, Markdown and HTML only find the URLs.
import fs from 'node:fs';
import path from 'node:path';
import {callOption} from '../../shared/call-option.js';
import type {PageLink} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {
  displayPath,
  fileOf,
  isInside,
  MARKDOWN_FILE,
  PAGE_FILE,
  requestFor,
  SCRIPT_FILE,
} from '../../shared/paths.js';
import type {Span} from '../../shared/text.js';
import {bundledAs, findUrls, needsOwnUrl, sourcesOf} from '../../shared/url-attributes.js';
import type {Element, Sources, SourcesOption} from '../../shared/url-attributes.js';
import {decodePath, findCssUrls, isRooted, splitUrl} from '../../shared/urls.js';
import type {Bundle} from '../bridge.js';
import type {SiteFolders} from '../content-bridge.js';
import {urlRequest} from './url-loader.js';

/** What stands at a span of an attribute's value. `asset` is the request for the module that gives a file's URL. */
export type Target = Span & ({asset: string} | {link: PageLink} | {bundle: Bundle; isPreload: boolean});

export interface Context {
  /** The file that holds the URLs. */
  file: string;
  /** In Markdown, which MDX counts as, every link may name a page or a file. In HTML a missing file is an error. */
  language: 'jsx' | 'markdown' | 'html';
  root: string;
  sources: SourcesOption | undefined;
  site: SiteFolders | undefined;
  /** The bundler's resolver, which knows aliases and packages. */
  resolveRequest(folder: string, request: string): Promise<string | undefined>;
}

type Locate = (url: string) => Location;

export class UrlResolver {
  /** For each URL that names nothing, or nothing that may be published. */
  readonly problems: Problem[] = [];
  /** Whether each path that was looked at is a file. The answers hold for as long as these do. */
  readonly probes = new Map<string, boolean>();
  readonly #context: Context;
  readonly #sources: Sources;
  readonly #folder: string;

  constructor(context: Context) {
    this.#context = context;
    this.#sources = sourcesOf(context.sources);
    this.#folder = path.dirname(context.file);
  }

  /** `loaders` are the file's scripts and stylesheets, which its preloads may name. */
  async inAttribute(
    element: Element,
    attribute: string,
    loaders: Element[],
    locate: Locate,
  ): Promise<Target[]> {
    const {file, language, root} = this.#context;
    const value = element.attributes.get(attribute) ?? '';
    const urls = findUrls(element, attribute, this.#sources, file);
    if (attribute === 'href' && /^(a|area)$/.test(element.name) && (urls.length || language === 'markdown')) {
      const link = this.#link(value, urls.length > 0, locate);
      if (link) return link;
    }
    const bundling = urls.length ? bundledAs(element, attribute, loaders) : undefined;
    const targets: Target[] = [];
    for (const {start, end} of urls) {
      const found = await this.#find(value.slice(start, end), attribute, locate);
      if (!found) continue;
      if (!bundling) {
        const asset = urlRequest(root, found.file, found.query, !needsOwnUrl(element));
        targets.push({start, end: end - found.fragment.length, asset});
        continue;
      }
      const {tag, isPreload} = bundling;
      const request = requestFor(found.file) + found.query;
      const isModule = bundling.isModule;
      const key = shortHash(`${isModule ? 'module' : tag} ${displayPath(root, request)}`);
      targets.push({start, end, bundle: {key, tag, request, isModule}, isPreload});
    }
    return targets;
  }

  async inCss(css: string, locate: Locate): Promise<Target[]> {
    const targets: Target[] = [];
    for (const {start, end} of this.#context.sources === false ? [] : findCssUrls(css)) {
      const found = await this.#find(css.slice(start, end), 'style', locate, 'warn');
      if (found)
        targets.push({
          start,
          end: end - found.fragment.length,
          asset: urlRequest(this.#context.root, found.file, found.query, true),
        });
    }
    return targets;
  }

  /** The request for the module that gives the URL of a file that data names. */
  async inData(url: string, locate: Locate): Promise<string | undefined> {
    const found = this.#context.sources === false ? undefined : await this.#find(url, 'src', locate);
    return found && urlRequest(this.#context.root, found.file, found.query, true);
  }

  /** Gives nothing where a rule of `sources` is to decide. */
  #link(value: string, hasRule: boolean, locate: Locate): Target[] | undefined {
    const {file, site, root} = this.#context;
    const [written] = splitUrl(value);
    if (!written || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(written)) return [];
    const name = decodePath(written);
    const fromPages = path.join(site?.pagesFolderOf(file) ?? root, name);
    let target = name.startsWith('/') ? fromPages : path.join(this.#folder, name);
    if (/^[^./]/.test(name) && MARKDOWN_FILE.test(name) && !this.#existing(target))
      target = this.#existing(fromPages) ?? target;
    const span = {start: 0, end: written.length};
    const asLink = (): Target[] => [{...span, link: {written, target, at: locate(written)}}];
    if (MARKDOWN_FILE.test(name) || site?.isPage(target)) return asLink();
    if (hasRule) return this.#context.language === 'markdown' && !path.extname(name) ? asLink() : undefined;

    const found =
      name.startsWith('/') || this.#context.sources === false ? undefined : this.#existing(target);
    if (!found || site?.isPage(found) || /\.html$/i.test(found)) return asLink();
    if (!this.#passesFilter('href', value)) return [];
    const refusal = this.#whyPrivate(found);
    if (refusal) this.problems.push(problem('link-private', locate(written), written, refusal));
    return refusal ? [] : [{...span, asset: urlRequest(root, found, '', false)}];
  }

  #whyPrivate(file: string): string | undefined {
    const {site, file: from} = this.#context;
    const home = site?.homeOf(from) ?? this.#folder;
    const real = fs.realpathSync(file);
    if (!isInside(home, file) || !isInside(fs.realpathSync(home), real))
      return 'is outside the pages or collection folder';
    const names = [displayPath(home, file), displayPath(fs.realpathSync(home), real)];
    if (names.some((name) => /(^|\/)([._]|node_modules\/)/.test(name)))
      return 'has a name that starts with `.` or `_`';
    if (SCRIPT_FILE.test(real)) return 'is a script';
    return PAGE_FILE.test(real) || site?.isData(file) || site?.isData(real)
      ? "is a page's source or data"
      : undefined;
  }

  async #find(
    url: string,
    attribute: string,
    locate: Locate,
    ifMissing: 'warn' | 'usual' = 'usual',
  ): Promise<{file: string; query: string; fragment: string} | undefined> {
    const {root: context, language} = this.#context;
    const {root} = this.#sources;
    const underRoot = root !== undefined && /^\/(?!\/)/.test(url);
    if (!url || (isRooted(url) && !underRoot) || !this.#passesFilter(attribute, url)) return undefined;

    const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
    const name = decodePath(written);
    const isRelative = /^\.\.?\//.test(name);
    const folder = underRoot ? path.resolve(context, root) : this.#folder;
    // A `%` that encodes nothing, or was not meant to, is part of the name.
    let file = this.#existing(path.join(folder, name)) ?? this.#existing(path.join(folder, written));
    const requests = underRoot ? [] : isRelative ? [name] : [`./${name}`, name, name.replace(/^~/, '')];
    for (const request of file ? [] : new Set(requests)) {
      const found = fileOf((await this.#context.resolveRequest(this.#folder, request)) ?? '');
      // The resolver also tries extensions and index files, which would publish a script by accident.
      const mayAddExtension =
        language === 'html' && attribute === 'src' && !path.extname(name) && SCRIPT_FILE.test(found);
      if (found && (path.extname(found) === path.extname(name) || mayAddExtension)) file ??= found;
    }
    if (file) return {file, query, fragment};
    if (language === 'html' && ifMissing === 'usual' && !underRoot)
      this.problems.push(problem('file-missing', locate(url), url));
    else if (isRelative) this.problems.push(problem('asset-missing', locate(url), url));
    return undefined;
  }

  #passesFilter(attribute: string, url: string): boolean {
    const {urlFilter} = this.#sources;
    return !urlFilter || callOption('sources.urlFilter', () => urlFilter(attribute, url, this.#context.file));
  }

  /** The file's path as the disk spells it. macOS writes accents in another form than keyboards do. */
  #existing(file: string): string | undefined {
    const relative = path.relative(this.#folder, file);
    const forms = [relative, relative.normalize('NFC'), relative.normalize('NFD')];
    return [...new Set(forms)]
      .map((form) => path.resolve(this.#folder, form))
      .find((each) => {
        if (!this.probes.has(each)) this.probes.set(each, isFile(each));
        return this.probes.get(each);
      });
  }
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, {throwIfNoEntry: false})?.isFile() ?? false;
  } catch {
    // A URL may be no path at all, or lead through a file.
    return false;
  }
}
