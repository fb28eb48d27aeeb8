// Says what a URL names: a page, a file, a bundle or nothing. JSX, Markdown and HTML only find the URLs.
import fs from 'node:fs';
import path from 'node:path';
import {
  bundledAs,
  findUrls,
  isManifestLink,
  needsOwnUrl,
  prefetchesPage,
  sourcesOf,
} from '../../html/url-attributes.js';
import type {Element, UrlSources} from '../../html/url-attributes.js';
import {kindAt} from '../../html/url-kinds.js';
import type {Bundle, PageLink} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {displayPath, MARKDOWN_FILE, ownFile, requestFor} from '../../shared/paths.js';
import type {Span} from '../../shared/text.js';
import {decodePath, findCssUrls, isExternal, isRooted, splitUrl} from '../../shared/urls.js';
import {FileFinder} from './file-finder.js';
import type {FinderContext, Locate, Search} from './file-finder.js';
import {urlRequest} from './url-loader.js';

/** What stands at a span of an attribute's value. `asset` is the request for the module that gives a file's URL, and `url` is final. */
export type Target = Span &
  ({asset: string} | {url: string} | {link: PageLink} | {bundle: Bundle; isPreload: boolean});

interface ResolveOptions extends FinderContext {
  /** In Markdown, which MDX counts as, every link may name a page or a file. In HTML a missing file is an error. */
  language: 'jsx' | 'markdown' | 'html';
}

export class UrlResolver {
  readonly files: FileFinder;
  readonly problems: FileFinder['problems'];
  readonly probes: FileFinder['probes'];
  readonly #context: ResolveOptions;
  readonly #sources: UrlSources;
  readonly #folder: string;

  constructor(context: ResolveOptions) {
    this.files = new FileFinder(context);
    this.problems = this.files.problems;
    this.probes = this.files.probes;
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
    const isHtml = language === 'html';
    const bundling = urls.length ? bundledAs(element, attribute, loaders, isHtml) : undefined;
    const isCode = isHtml && bundling?.tag === 'script';
    const kind = bundling ? 'bundle' : kindAt(element, attribute);
    const search: Search = {
      attribute,
      kind,
      locate,
      isCode,
      mayBePage: !bundling,
      ifMissing: isHtml && !prefetchesPage(element) ? 'file-missing' : undefined,
    };
    const targets: Target[] = [];
    for (const {start, end} of urls) {
      const found = await this.files.find(value.slice(start, end), search);
      if (!found) targets.push(...this.#public(value, {start, end}, attribute));
      else if (bundling) {
        const {tag, isPreload, isModule} = bundling;
        const request = requestFor(found.file) + found.query;
        const key = shortHash(`${isModule ? 'module' : tag} ${displayPath(root, request)}`);
        targets.push({start, end, bundle: {key, tag, request, isModule}, isPreload});
      } else if (found.isPage) {
        const [written] = splitUrl(value.slice(start, end));
        targets.push({
          start,
          end: start + written.length,
          link: {written, target: found.file, at: locate(written)},
        });
      } else targets.push({start, end: end - found.fragment.length, asset: this.#assetOf(element, found)});
    }
    // No rule publishes the source of an `<iframe>`, but it may be a public file.
    const isFrame = element.name === 'iframe' && attribute === 'src' && !urls.length;
    return isFrame ? this.inPublicAttribute(attribute, value) : targets;
  }

  /** For an attribute that publishes no file, but may name a public one. */
  async inPublicAttribute(attribute: string, value: string): Promise<Target[]> {
    return /^(src|href)$/.test(attribute)
      ? this.#public(value, {start: 0, end: value.length}, attribute)
      : [];
  }

  async inCss(css: string, locate: Locate): Promise<Target[]> {
    const targets: Target[] = [];
    for (const {start, end} of this.#context.sources === false ? [] : findCssUrls(css)) {
      const url = css.slice(start, end);
      const found = await this.files.find(url, {attribute: 'style', kind: 'style', locate});
      if (!found) {
        targets.push(...this.#public(css, {start, end}, 'style'));
        continue;
      }
      const isImport = /@import\s*(url\(\s*)?["']?$/i.test(css.slice(Math.max(0, start - 40), start));
      if (isImport && needsBundling(found.file))
        this.problems.push(problem('import-not-bundled', locate(url), url));
      const asset = urlRequest(this.#context.root, found.file, found.query, {mayInline: true});
      targets.push({start, end: end - found.fragment.length, asset});
    }
    return targets;
  }

  /** The request for the module that gives the URL of a file that data names. */
  async inData(url: string, locate: Locate): Promise<string | undefined> {
    const {sources, root} = this.#context;
    const isAlias = /^[@~][^/]*\//.test(url);
    const search: Search = {
      attribute: 'src',
      kind: 'image',
      locate,
      isLocal: !url.includes('/'),
      ifMissing: isAlias ? 'asset-missing' : undefined,
    };
    const found = sources === false ? undefined : await this.files.find(url, search);
    return found && urlRequest(root, found.file, found.query, {mayInline: true});
  }

  #public(text: string, span: Span, attribute: string): Target[] {
    const url = this.files.publicUrl(text.slice(span.start, span.end), attribute);
    // Only the first slash changes, so the rest keeps the escapes that its place needs.
    return url ? [{start: span.start, end: span.start + 1, url: this.#context.site!.publicUrls.base}] : [];
  }

  #assetOf(element: Element, {file, query}: {file: string; query: string}): string {
    const {root} = this.#context;
    if (isManifestLink(element) && !/[?&]inline\b/.test(query)) return manifestRequest(root, file);
    // The author of a `srcset` has chosen its files, so `images` makes no variants of them.
    const isChosen = element.attributes.has('srcset') || element.attributes.has('imagesrcset');
    return urlRequest(root, file, query, {
      mayInline: !needsOwnUrl(element),
      isChosen,
      isSprite: element.name === 'use',
    });
  }

  /** Gives nothing where a rule of `sources` is to decide. */
  #link(value: string, hasRule: boolean, locate: Locate): Target[] | undefined {
    const {file, site, root} = this.#context;
    const [written] = splitUrl(value);
    if (!written || isExternal(written)) return [];
    const name = decodePath(written);
    const fromPages = path.join(site?.pagesFolderOf(file) ?? root, name);
    let target = name.startsWith('/') ? fromPages : path.join(this.#folder, name);
    if (/^[^./]/.test(name) && MARKDOWN_FILE.test(name) && !this.files.existing(target))
      target = this.files.existing(fromPages) ?? target;
    const span = {start: 0, end: written.length};
    const asLink = (): Target[] => [{...span, link: {written, target, at: locate(written)}}];
    const rebased = hasRule || site?.isPage(target) ? [] : this.#public(value, span, 'href');
    if (rebased.length) return rebased;
    if (MARKDOWN_FILE.test(name) || site?.isPage(target)) return asLink();
    if (hasRule) return this.#context.language === 'markdown' && !path.extname(name) ? asLink() : undefined;

    const found =
      name.startsWith('/') || this.#context.sources === false ? undefined : this.files.existing(target);
    if (!found || site?.isPage(found) || /\.html$/i.test(found)) return asLink();
    if (!this.files.passesFilter('href', value)) return [];
    const query = /[?&]original\b/.test(value) ? '?original' : '';
    const isAdmitted = this.files.admits(found, written, locate, {kind: 'download', from: file});
    return isAdmitted ? [{...span, asset: urlRequest(root, found, query)}] : [];
  }
}

/** The request for the module that publishes a web manifest with its icons, and gives its URL. */
function manifestRequest(root: string, file: string): string {
  const loader = requestFor(ownFile('loader/assets/manifest-loader.js'));
  return `!!${loader}!${loader}?${new URLSearchParams({manifest: displayPath(root, file)})}`;
}

/** Whether a stylesheet would not work if it were published as it is. */
function needsBundling(file: string): boolean {
  const css = fs.readFileSync(file, 'utf8');
  return !/\.css$/i.test(file) || findCssUrls(css).some(({start, end}) => !isRooted(css.slice(start, end)));
}
