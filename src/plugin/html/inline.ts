import path from 'node:path';
import type * as Parser from '@babel/parser';
import type * as Types from '@babel/types';
import {attributesOf, elementsIn, parseDocument, spanOf, splice, writeAttribute} from '../../common/html.js';
import type {Splice} from '../../common/html.js';
import {requireLazily} from '../../common/require-lazily.js';
import {encodeAssetName, findCssUrls, isRooted} from '../../common/urls.js';
import {INLINE_ATTRIBUTE} from '../renderer/protocol.js';
import type {PageAssets} from './page-assets.js';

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
export function inlineFiles(html: string, assets: PageAssets): string {
  const splices = elementsIn(parseDocument(html)).flatMap((element): Splice[] => {
    const attributes = attributesOf(element);
    const name = attributes.has(INLINE_ATTRIBUTE) ? assets.nameOf(element) : undefined;
    if (!name) return [];
    assets.inlined.add(name);
    const content = assets.contentOf(name).toString().replace(SOURCE_MAP_COMMENT, '');
    const url = assets.publicPath + encodeAssetName(name);
    const tag = element.tagName === 'script' ? 'script' : 'style';
    const text =
      tag === 'style'
        ? escapeStyle(rebaseCss(content, url))
        : escapeScript(rebaseScript(content, url, attributes.get('type') === 'module'));
    const kept = [...attributes]
      .filter(([key]) => !FOR_FILES_ONLY.has(key))
      .map((pair) => ` ${writeAttribute(...pair)}`);
    return [{...spanOf(element), text: `<${tag}${kept.join('')}>${text}</${tag}>`}];
  });
  return splice(html, splices);
}

/**
 * With no `<script` and no `</script` in it, text cannot end its element or keep it from ending. A Unicode
 * escape for the `s` means the same in a string, a template, a regular expression and a name.
 */
export function escapeScript(code: string): string {
  return code.replace(/(?<=<\/?)s(?=cript[\s/>])/gi, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`);
}

export function escapeStyle(css: string): string {
  return css.replace(/(?<=<\/)s(?=tyle)/gi, (letter) => `\\0000${letter.charCodeAt(0).toString(16)}`);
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
  const {parse} = requireLazily('@babel/parser') as typeof Parser;
  const {traverseFast} = requireLazily('@babel/types') as typeof Types;
  const splices: Splice[] = [];
  traverseFast(parse(code, {sourceType: 'module', createImportExpressions: true}), (node) => {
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
