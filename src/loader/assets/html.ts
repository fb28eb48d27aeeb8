// Finds the URLs in HTML, whether a person wrote it or Markdown gave it.
import {HtmlDocument, loadedUrl} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {isScript, isStylesheetLink} from '../../html/url-attributes.js';
import type {Bundle, ContentPart} from '../../shared/content.js';
import {problem} from '../../shared/errors/index.js';
import {escapeMarkup} from '../../shared/text.js';
import type {Span} from '../../shared/text.js';
import {isRooted} from '../../shared/urls.js';
import type {Locate} from './file-finder.js';
import type {Target, UrlResolver} from './resolve.js';

interface Bundling {
  /** The bundle for the code of an inline `<script type="module">`, if it needs one. */
  ofInlineModule(code: string, page: HtmlDocument): Bundle | undefined;
}

type Cut = Span & {parts: ContentPart[]};

const HOLDS_CSS = /^(style|fill|stroke|filter|mask|clip-path|marker-(start|mid|end))$/;
const IGNORE_COMMENT = /<!--\s*webpackIgnore:\s*true\s*-->/g;

const loadsBundle = (tag: Tag): boolean => isScript(tag) || isStylesheetLink(tag);

/**
 * Cuts HTML at each URL that names something. Without `bundling`, scripts and stylesheets are not bundled,
 * as in Markdown, where they are for a layout to ask for.
 */
export async function findParts(
  html: string,
  resolver: UrlResolver,
  locate: Locate,
  bundling?: Bundling,
): Promise<{parts: ContentPart[]; bundles: Bundle[]}> {
  const document = new HtmlDocument(html);
  const tags = tagsWithUrls(document);
  const loaders = tags.filter(loadsBundle);
  const bundles: Bundle[] = [];
  const cuts: Cut[] = [];
  if (bundling) resolver.files.base = tags.find(({name}) => name === 'base')?.attributes.get('href') ?? '';

  for (const tag of tags) {
    const isLeft = !bundling && loadsBundle(tag);
    const own: Cut[] = [];
    const isInlineModule =
      isScript(tag) && tag.attributes.get('type') === 'module' && !tag.attributes.has('src');
    const inline = isInlineModule ? bundling?.ofInlineModule(tag.text, document) : undefined;
    let bundled = inline && {bundle: inline, isPreload: false};
    for (const [name, value] of tag.attributes) {
      const targets = await (isLeft
        ? resolver.inPublicAttribute(name, value)
        : HOLDS_CSS.test(name)
          ? resolver.inCss(value, locate)
          : resolver.inAttribute(tag, name, loaders, locate));
      bundled ??= targets.find((target) => 'bundle' in target);
      const parts =
        name === 'srcdoc' ? await partsOfFrame(value, resolver, locate) : partsOf(value, targets, false);
      if (parts.length > 1) own.push({...tag.spanOf(name)!, parts: [`${name}="`, ...parts, '"']});
    }
    if (tag.name === 'style' && tag.content) {
      const css = html.slice(tag.content.start, tag.content.end);
      own.push({...tag.content, parts: partsOf(css, await resolver.inCss(css, locate), true)});
    }
    if (!bundled) cuts.push(...own);
    else if (bundling) {
      bundles.push(bundled.bundle);
      cuts.push(cutBundle(tag, bundled.bundle, bundled.isPreload));
    }
  }
  const parts = cuts.flatMap(({start, parts: own}, index) => [
    html.slice(cuts[index - 1]?.end ?? 0, start),
    ...own,
  ]);
  return {parts: joinText([...parts, html.slice(cuts.at(-1)?.end ?? 0)]), bundles};
}

/** As in html-loader and webpack's own HTML, a `webpackIgnore` comment shields the tag after it. */
function tagsWithUrls(document: HtmlDocument): Tag[] {
  const tags = document.tags();
  const comments = document.html.matchAll(IGNORE_COMMENT);
  const ignored = new Set(Array.from(comments, ({index}) => tags.find(({start}) => start > index)));
  return tags.filter((tag) => (tag.hasAttributes || tag.name === 'style') && !ignored.has(tag));
}

function cutBundle(tag: Tag, {key, tag: kind}: Bundle, isPreload: boolean): Cut {
  const attributes = [...tag.attributes].filter(([name]) => name !== 'integrity');
  return {start: tag.start, end: tag.elementEnd, parts: [{bundle: {key, tag: kind, isPreload, attributes}}]};
}

/** The document in a `srcdoc` attribute, whose URLs are relative to the page around it. */
async function partsOfFrame(html: string, resolver: UrlResolver, locate: Locate): Promise<ContentPart[]> {
  for (const url of tagsWithUrls(new HtmlDocument(html)).filter(loadsBundle).map(loadedUrl))
    if (url && !isRooted(url)) resolver.problems.push(problem('frame-not-bundled', locate(url), url));
  const {parts} = await findParts(html, resolver, locate);
  return parts.map((part) => (typeof part === 'string' ? escapeMarkup(part) : part));
}

function partsOf(text: string, targets: Target[], isRawText: boolean): ContentPart[] {
  const between = (start = 0, end?: number): string =>
    isRawText ? text.slice(start, end) : escapeMarkup(text.slice(start, end));
  const parts = targets.flatMap((target, index): ContentPart[] => [
    between(targets[index - 1]?.end, target.start),
    'url' in target
      ? isRawText
        ? target.url
        : escapeMarkup(target.url)
      : 'link' in target
        ? {link: target.link}
        : 'asset' in target
          ? {asset: target.asset, isRawText}
          : '',
  ]);
  return [...parts, between(targets.at(-1)?.end)];
}

function joinText(parts: ContentPart[]): ContentPart[] {
  const joined: ContentPart[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  return joined;
}
