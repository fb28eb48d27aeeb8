// Finds the URLs in HTML, whether a person wrote it or Markdown gave it.
import type {ContentPart} from '../../shared/content.js';
import type {Location} from '../../shared/errors/index.js';
import {HtmlDocument} from '../../shared/html-document.js';
import type {Tag} from '../../shared/tags.js';
import {escapeMarkup} from '../../shared/text.js';
import type {Span} from '../../shared/text.js';
import {isScript, isStylesheetLink} from '../../shared/url-attributes.js';
import type {Bundle} from '../bridge.js';
import type {Target, UrlResolver} from './resolve.js';

export interface Bundling {
  /** The bundle for the code of an inline `<script type="module">`, if it needs one. */
  ofInlineModule(code: string, page: HtmlDocument): Bundle | undefined;
}

/**
 * Cuts HTML at each URL that names something. Without `bundling`, scripts and stylesheets stay as they are,
 * as they do in Markdown, where they are for a layout to ask for.
 */
export async function findParts(
  html: string,
  resolver: UrlResolver,
  locate: (url: string) => Location,
  bundling?: Bundling,
): Promise<{parts: ContentPart[]; bundles: Bundle[]}> {
  const document = new HtmlDocument(html);
  const tags = document.tags().filter((tag) => tag.hasAttributes || tag.name === 'style');
  const loaders = tags.filter((tag) => isScript(tag) || isStylesheetLink(tag));
  const bundles: Bundle[] = [];
  const cuts: (Span & {parts: ContentPart[]})[] = [];

  const cutBundle = (tag: Tag, bundle: Bundle, isPreload: boolean): void => {
    const attributes = [...tag.attributes].filter(([name]) => !/^(src|href|integrity)$/.test(name));
    bundles.push(bundle);
    cuts.push({
      start: tag.start,
      end: tag.elementEnd,
      parts: [{bundle: {key: bundle.key, tag: bundle.tag, isPreload, attributes}}],
    });
  };

  for (const tag of bundling ? tags : tags.filter((each) => !loaders.includes(each))) {
    const found: [attribute: string, targets: Target[]][] = [];
    for (const [name, value] of tag.attributes) {
      const targets = await (name === 'style'
        ? resolver.inCss(value, locate)
        : resolver.inAttribute(tag, name, loaders, locate));
      if (targets.length) found.push([name, targets]);
    }
    const bundled = found.flatMap(([, targets]) => targets).find((target) => 'bundle' in target);
    const isInlineModule =
      tag.name === 'script' && tag.attributes.get('type') === 'module' && !tag.attributes.has('src');
    const inline = isInlineModule ? bundling?.ofInlineModule(tag.text, document) : undefined;
    if (inline) cutBundle(tag, inline, false);
    else if (bundled && bundling) cutBundle(tag, bundled.bundle, bundled.isPreload);
    if (inline || bundled) continue;

    for (const [name, targets] of found)
      cuts.push({
        ...tag.spanOf(name)!,
        parts: [`${name}="`, ...partsOf(tag.attributes.get(name)!, targets, false), '"'],
      });
    if (tag.name === 'style' && tag.content) {
      const css = html.slice(tag.content.start, tag.content.end);
      cuts.push({...tag.content, parts: partsOf(css, await resolver.inCss(css, locate), true)});
    }
  }
  const parts = cuts.flatMap(({start, parts: own}, index) => [
    html.slice(cuts[index - 1]?.end ?? 0, start),
    ...own,
  ]);
  return {parts: joinText([...parts, html.slice(cuts.at(-1)?.end ?? 0)]), bundles};
}

function partsOf(text: string, targets: Target[], isRawText: boolean): ContentPart[] {
  const between = (start = 0, end?: number): string =>
    isRawText ? text.slice(start, end) : escapeMarkup(text.slice(start, end));
  const parts = targets.flatMap((target, index): ContentPart[] => [
    between(targets[index - 1]?.end, target.start),
    'link' in target ? {link: target.link} : 'asset' in target ? {asset: target.asset, isRawText} : '',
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
