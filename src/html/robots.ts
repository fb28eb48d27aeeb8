import type {HtmlDocument} from './document.js';

/** Whether a page's `robots` meta tag asks to keep it out of search results. */
export function refusesIndexing(document: HtmlDocument): boolean {
  if (!/robots/i.test(document.html)) return false;
  return document
    .tags('meta')
    .some(
      ({attributes}) =>
        attributes.get('name')?.toLowerCase() === 'robots' &&
        /\b(noindex|none)\b/i.test(attributes.get('content') ?? ''),
    );
}
