import type * as Minifier from 'html-minifier-terser';
import {attributesOf, elementsIn, parseDocument, setAttribute, splice} from '../shared/html.js';
import type {HtmlElement, Splice} from '../shared/html.js';
import {requirePeer} from '../shared/require-lazily.js';
import {pageUrl} from '../shared/urls.js';
import {isSocialMedia} from '../shared/url-attributes.js';
import {callForHtml} from '../shared/call-option.js';
import type {Options} from '../shared/options.js';
import {INLINE_ATTRIBUTE} from '../shared/page-files.js';
import {inlineFiles} from './inline.js';
import {addIntegrity} from './integrity.js';
import type {PageAssets} from '../plugin/html/page-assets.js';
import {addPolicy} from './policy.js';

export interface Finishing {
  options: Options;
  root: string;
  timeout: number;
  /** The site's address, ending in a slash. */
  site?: string;
  /** Hot updates change files under a running page, so it must link them, unhashed and with no policy. */
  isLive: boolean;
}

const MINIFY: Minifier.Options = {
  collapseWhitespace: true,
  removeComments: true,
  keepClosingSlash: true,
  minifyCSS: true,
  minifyJS: true,
};

/** Applies the options that edit a page, in an order where each sees the bytes that count for it. */
export async function finishPage(
  given: string,
  output: string,
  assets: PageAssets,
  {options, root, timeout, site, isLive}: Finishing,
): Promise<string> {
  const {transform, minify} = options;
  const {integrity, csp} = isLive ? ({} as Options) : options;
  let html = given;
  if (site && /\b(og|twitter|vk):/i.test(html))
    html = splice(html, absoluteSocialUrls(elementsIn(parseDocument(html)), pageUrl(site, output)));
  if (transform) html = await callForHtml('transform', timeout, () => transform(html, {output}));
  if (minify) {
    const minifier = requirePeer(root, 'html-minifier-terser', 'The `minify` option') as typeof Minifier;
    html = await callForHtml('minify', timeout, () =>
      minifier.minify(html, minify === true ? MINIFY : minify),
    );
  }
  if (!isLive && html.includes(INLINE_ATTRIBUTE)) html = inlineFiles(html, assets);
  if (!integrity && !csp) return html;

  const elements = elementsIn(parseDocument(html));
  return splice(html, [
    ...(integrity ? addIntegrity(elements, assets, integrity === true ? 'sha384' : integrity) : []),
    ...(csp ? [addPolicy(html, elements, assets.publicPath, csp === true ? {} : csp)] : []),
  ]);
}

function absoluteSocialUrls(elements: HtmlElement[], address: string): Splice[] {
  return elements.flatMap((element) => {
    const attributes = attributesOf(element);
    const url = attributes.get('content')?.trim();
    const isRelative = url && !URL.canParse(url) && URL.canParse(url, address);
    if (!isRelative || element.tagName !== 'meta' || !isSocialMedia({name: 'meta', attributes})) return [];
    return [setAttribute(element, 'content', new URL(url, address).href)];
  });
}
