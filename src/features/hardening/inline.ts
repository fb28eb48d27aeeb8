import path from 'node:path';
import type {FinishingPage} from '../../core/feature.js';
import {loadedUrl, replaceElement, writeAttribute} from '../../html/document.js';
import type {PageAssets} from '../../html/page-assets.js';
import type {Tag} from '../../html/tags.js';
import {INLINE_ATTRIBUTE} from '../../shared/page-files.js';
import {splice} from '../../shared/text.js';
import type {Splice} from '../../shared/text.js';
import {findCssUrls, isRooted} from '../../shared/urls.js';
import {escapeScript, escapeStyle} from './escape-text.js';
import {visitScript} from './visit-script.js';

const FOR_FILES_ONLY = new Set([
  INLINE_ATTRIBUTE,
  'src',
  'href',
  'rel',
  'async',
  'defer',
  'crossorigin',
  'integrity',
  'fetchpriority',
]);
const SOURCE_MAP_COMMENT =
  /\n?(\/\/# sourceMappingURL=(?!data:)\S*|\/\*# sourceMappingURL=(?!data:)[^*]*\*\/)\s*$/;

/** Puts the content of each marked file in place of its tag. */
export function inlineFiles(_html: string, {document, assets}: FinishingPage): void {
  if (!document.html.includes(INLINE_ATTRIBUTE)) return;
  document.edit(document.tags('script', 'link').flatMap((tag) => inlineFile(tag, assets) ?? []));
}

function inlineFile(tag: Tag, assets: PageAssets): Splice | undefined {
  const {attributes} = tag;
  const name = attributes.has(INLINE_ATTRIBUTE) ? assets.nameAt(loadedUrl(tag)) : undefined;
  if (!name) return undefined;
  assets.inlined.add(name);
  const content = assets.contentOf(name).toString().replace(SOURCE_MAP_COMMENT, '');
  const url = assets.urlOf(name);
  const element = tag.name === 'script' ? 'script' : 'style';
  const text =
    element === 'style'
      ? escapeStyle(rebaseCss(content, url))
      : escapeScript(rebaseScript(content, url, attributes.get('type') === 'module'));
  const kept = [...attributes]
    .filter(([key]) => !FOR_FILES_ONLY.has(key))
    .map((pair) => ` ${writeAttribute(...pair)}`);
  return replaceElement(tag, `<${element}${kept.join('')}>${text}</${element}>`);
}

/** A URL that was relative to `from`, as the page must spell it. */
function rebase(url: string, from: string): string {
  if (!url || isRooted(url)) return url;
  const [, origin = '', own = ''] = /^((?:\w+:)?\/\/[^/]*)?([^?#]*)/.exec(from) ?? [];
  const [, target = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
  return origin + path.posix.join(path.posix.dirname(own), target) + rest;
}

function rebaseCss(css: string, from: string): string {
  const urls = findCssUrls(css).map((span) => ({
    ...span,
    text: rebase(css.slice(span.start, span.end), from),
  }));
  return splice(css, urls);
}

/** The bundler finds lazy chunks from its script's URL, so an inline script is told the one it would have had. */
function rebaseScript(code: string, from: string, isModule: boolean): string {
  const url = `new URL(${JSON.stringify(from)},document.baseURI).href`;
  if (isModule) return `import.meta.url=${url};${rebaseImports(code, from)}`;
  // A leading "use strict" must stay first.
  const prefix = `Object.defineProperty(document.currentScript,"src",{value:${url}});`;
  return code.includes('currentScript')
    ? code.replace(/^(?:["']use strict["'];)?/, (strict) => strict + prefix)
    : code;
}

function rebaseImports(code: string, from: string): string {
  const splices: Splice[] = [];
  visitScript(code, (node) => {
    if (!('source' in node) || !node.source) return;
    const [start, end] = [node.source.start!, node.source.end!];
    if (node.source.type === 'StringLiteral' && node.source.value.startsWith('.')) {
      const url = rebase(node.source.value, from);
      splices.push({
        start,
        end,
        text: JSON.stringify(isRooted(url) || url.startsWith('.') ? url : `./${url}`),
      });
    } else if (node.source.type !== 'StringLiteral') {
      splices.push({start, end: start, text: 'new URL('}, {start: end, end, text: ',import.meta.url).href'});
    }
  });
  return splice(code, splices);
}
