import {HtmlDocument, replaceElement, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import type {Splice} from '../../shared/text.js';

/** What loads or runs code, or belongs to a page's head. */
const DROPPED = /^(script|style|link|meta|base)$/;
const URL_ATTRIBUTE = /^(src|href|xlink:href|poster|cite|data|action|formaction)$/;
/** A URL is a run without spaces, less trailing commas, and its descriptors run to the next comma. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

/** The attribute's value in a feed, or nothing if it would run code. */
function valueInFeed(name: string, value: string, base: string): string | undefined {
  const absolute = (url: string): string => (URL.canParse(url, base) ? new URL(url, base).href : url);
  if (name.startsWith('on') || name === 'srcdoc') return undefined;
  if (name === 'srcset')
    return value.replace(
      CANDIDATE,
      (_, url: string, descriptors?: string) => absolute(url) + (descriptors ?? ''),
    );
  if (!URL_ATTRIBUTE.test(name)) return value;
  return /^(javascript|vbscript):/.test(absolute(value)) ? undefined : absolute(value);
}

function cleanTag(tag: Tag, html: string, base: string): Splice[] {
  if (DROPPED.test(tag.name)) return [replaceElement(tag, '')];
  const values = Array.from(
    tag.attributes,
    ([name, value]) => [name, valueInFeed(name, value, base)] as const,
  );
  if (values.every(([name, value]) => value === tag.attributes.get(name))) return [];
  // All of them are written again, or a second attribute of the same name would take a dropped one's place.
  const kept = values.map(([name, value]) => (value === undefined ? '' : ` ${writeAttribute(name, value)}`));
  const closing = /[\s"']\/>$/.test(html.slice(tag.start, tag.end)) ? '/>' : '>';
  return [{start: tag.afterName, end: tag.end, text: kept.join('') + closing}];
}

/** A body as a feed reader needs it: no scripts or handlers, and URLs that are resolved against `base`. */
export function cleanForFeed(html: string, base: string): string {
  const document = new HtmlDocument(html);
  document.edit(document.tags().flatMap((tag) => cleanTag(tag, html, base)));
  return document.html;
}
