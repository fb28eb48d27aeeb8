import {HtmlDocument, replaceElement, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {splice} from '../../shared/text.js';
import type {Splice} from '../../shared/text.js';
import {findCssUrls} from '../../shared/urls.js';

export type Absolute = (url: string) => string;

/** What loads or runs code, or belongs to a page's head. */
const DROPPED = /^(script|style|link|meta|base)$/;
const URL_ATTRIBUTE = /^(src|href|xlink:href|poster|cite|data|action|formaction)$/;
/** A URL is a run without spaces, less trailing commas, and its descriptors run to the next comma. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

/** The attribute's value in a feed, or nothing if it would run code. */
function valueInFeed(name: string, value: string, absolute: Absolute): string | undefined {
  if (name.startsWith('on') || name === 'srcdoc') return undefined;
  if (name === 'style') {
    // A fragment alone names an element of the same document, as a gradient.
    const urls = findCssUrls(value).filter(({start}) => value[start] !== '#');
    return splice(
      value,
      urls.map((span) => ({...span, text: absolute(value.slice(span.start, span.end))})),
    );
  }
  if (name === 'srcset')
    return value.replace(
      CANDIDATE,
      (_, url: string, descriptors?: string) => absolute(url) + (descriptors ?? ''),
    );
  if (!URL_ATTRIBUTE.test(name)) return value;
  return /^(javascript|vbscript):/.test(absolute(value)) ? undefined : absolute(value);
}

function cleanTag(tag: Tag, html: string, absolute: Absolute): Splice[] {
  if (DROPPED.test(tag.name)) return [replaceElement(tag, '')];
  const values = Array.from(
    tag.attributes,
    ([name, value]) => [name, valueInFeed(name, value, absolute)] as const,
  );
  if (values.every(([name, value]) => value === tag.attributes.get(name))) return [];
  // All of them are written again, or a second attribute of the same name would take a dropped one's place.
  const kept = values.map(([name, value]) => (value === undefined ? '' : ` ${writeAttribute(name, value)}`));
  const closing = /[\s"']\/>$/.test(html.slice(tag.start, tag.end)) ? '/>' : '>';
  return [{start: tag.afterName, end: tag.end, text: kept.join('') + closing}];
}

/** A body as a feed reader needs it: no scripts or handlers, and absolute URLs. */
export function cleanForFeed(html: string, absolute: Absolute): string {
  const document = new HtmlDocument(html);
  document.edit(document.tags().flatMap((tag) => cleanTag(tag, html, absolute)));
  return document.html;
}
