import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import {splitFrontMatter} from '../shared/front-matter.js';
import {attributesOf, attributeSpan, elementsIn, parseFragment} from '../shared/html.js';
import {relativeRequest} from '../shared/paths.js';
import {decodeText, escapeMarkup, positionAt} from '../shared/text.js';
import {decodePath, findCssUrls} from '../shared/urls.js';
import type {Location} from '../shared/errors/index.js';
import {findPageLink} from './assets/page-links.js';
import type {PageLink} from './assets/page-links.js';
import {AssetResolver} from './assets/resolve.js';
import {findUrls, isScript, isStylesheetLink, needsOwnUrl, sourcesOf} from '../shared/url-attributes.js';
import {importUrl} from './assets/url-loader.js';
import {addFacts, bridgeOf} from './bridge.js';
import type {Loader} from './bridge.js';

/** What a Markdown module exports: its HTML, in pieces. */
export type MarkdownBody = (string | PageLink)[];

export const raw = true;

const markdown = new MarkdownIt({html: true});

function toHtml(body: string): string {
  const env = {};
  const tokens = markdown.parse(body, env);
  const slugger = new GithubSlugger();
  tokens.forEach((token, index) => {
    if (token.type !== 'heading_open') return;
    const words =
      tokens[index + 1]?.children?.filter(({type}) => type === 'text' || type === 'code_inline') ?? [];
    const id = slugger.slug(words.map(({content}) => content).join(''));
    if (id) token.attrSet('id', id);
  });
  return markdown.renderer.render(tokens, markdown.options, env);
}

export default async function markdownLoader(this: Loader, bytes: Buffer): Promise<string> {
  const source = decodeText(bytes, {lenient: true});
  const html = toHtml(splitFrontMatter(source).body);
  const option = bridgeOf(this)?.sources;
  const sources = sourcesOf(option);
  const resolver = new AssetResolver(this, sources);
  const imports = new Map<string, string>();
  const terms: string[] = [];
  let cursor = 0;

  const locate = (url: string): Location => {
    const offset = Math.max(source.indexOf(url), source.indexOf(decodePath(url)));
    return {file: this.resourcePath, ...(offset < 0 ? {} : positionAt(source, offset))};
  };

  for (const element of /(src|href|poster|data)[\w-]*\s*=|url\(/i.test(html)
    ? elementsIn(parseFragment(html))
    : []) {
    const tag = {name: element.tagName, attributes: attributesOf(element)};
    // Scripts and stylesheets need bundling, which is for a layout to ask for.
    for (const [name, value] of isScript(tag) || isStylesheetLink(tag) ? [] : tag.attributes) {
      const found: {start: number; end: number; code: string}[] = [];
      const link = findPageLink(tag, name, this.context, locate);
      if (link) found.push({start: 0, end: link.written.length, code: JSON.stringify(link)});
      const urls =
        name === 'style' && option !== false
          ? findCssUrls(value)
          : findUrls(tag, name, sources, this.resourcePath);
      for (const {start, end} of urls) {
        const url = value.slice(start, end);
        const asset = await resolver.find(url, name, locate(url));
        if (!asset) continue;
        const [local, request] = importUrl(this, asset, !needsOwnUrl(tag));
        imports.set(local, relativeRequest(this.context, request));
        found.push({start, end: end - asset.fragment.length, code: `${local}.replaceAll('&', '&amp;')`});
      }
      if (!found.length) continue;
      const span = attributeSpan(element, name);
      const text = (from = 0, to?: number): string => JSON.stringify(escapeMarkup(value.slice(from, to)));
      terms.push(JSON.stringify(`${html.slice(cursor, span.start)}${name}="`));
      terms.push(...found.flatMap(({start, code}, index) => [text(found[index - 1]?.end, start), code]));
      terms.push(text(found.at(-1)?.end), `'"'`);
      cursor = span.end;
    }
  }
  addFacts(this, {warnings: resolver.warnings});
  const header = Array.from(
    imports,
    ([local, request]) => `import ${local} from ${JSON.stringify(request)};\n`,
  );
  return `${header.join('')}export default [${[...terms, JSON.stringify(html.slice(cursor))].join(', ')}];`;
}
