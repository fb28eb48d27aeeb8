import {declaresCharset} from '../../html/document.js';
import type {HtmlDocument} from '../../html/document.js';

const BYTE_ORDER_MARK = '\uFEFF';
const DOCTYPE = /^(?:\s|<!--(?:(?!-->)[^])*-->)*<!doctype[^>]*>/i;

/** Pages are written as UTF-8, and a browser that is not told so guesses. A fragment takes its host's encoding. */
export function declareCharset(document: HtmlDocument): void {
  const {html} = document;
  if (html.startsWith(BYTE_ORDER_MARK) || (/charset/i.test(html) && document.find(declaresCharset))) return;
  const doctype = DOCTYPE.exec(html)?.[0];
  if (!doctype && !/^(html|head|body)$/.test(document.find(() => true)?.name ?? '')) return;
  document.insert(Math.max(document.topOfHead(), doctype?.length ?? 0), '<meta charset="utf-8">');
}
