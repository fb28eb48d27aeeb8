// The two formats of a feed.
import {escapeMarkup} from '../../shared/text.js';

export interface Item {
  title: string;
  url: string;
  date: Date;
  description?: string;
  html?: string;
}

/** All URLs are absolute. */
interface Feed {
  title: string;
  description: string;
  language?: string;
  author?: string;
  home: string;
  url: string;
  items: Item[];
  /** The date of the newest item. */
  updated?: Date;
}

/** XML has no way to write these, even as references. */
export const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const xml = (text: string): string => escapeMarkup(text.replace(NOT_XML, '')).replaceAll('\r', '&#13;');
const tag = (name: string, text: string | undefined, attributes = ''): string[] =>
  text === undefined ? [] : [`<${name}${attributes}>${xml(text)}</${name}>`];

export function writeRss({title, description, language, home, url, updated, items}: Feed): string[] {
  return [
    '<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/">',
    '<channel>',
    ...tag('title', title),
    ...tag('link', home),
    ...tag('description', description),
    ...tag('language', language),
    ...tag('lastBuildDate', updated?.toUTCString()),
    `<atom:link href="${xml(url)}" rel="self" type="application/rss+xml"/>`,
    ...items.flatMap((item) => [
      '<item>',
      ...tag('title', item.title),
      ...tag('link', item.url),
      ...tag('guid', item.url),
      ...tag('pubDate', item.date.toUTCString()),
      // Readers take an item's description for HTML.
      ...tag('description', item.description?.replaceAll('&', '&amp;').replaceAll('<', '&lt;')),
      ...tag('content:encoded', item.html),
      '</item>',
    ]),
    '</channel>',
    '</rss>',
  ];
}

export function writeAtom({
  title,
  description,
  language,
  author = title,
  home,
  url,
  updated,
  items,
}: Feed): string[] {
  return [
    `<feed xmlns="http://www.w3.org/2005/Atom"${language ? ` xml:lang="${xml(language)}"` : ''}>`,
    ...tag('title', title),
    ...tag('subtitle', description),
    ...tag('id', url),
    `<link href="${xml(home)}"/>`,
    `<link href="${xml(url)}" rel="self" type="application/atom+xml"/>`,
    ...tag('updated', (updated ?? new Date(0)).toISOString()),
    `<author><name>${xml(author)}</name></author>`,
    ...items.flatMap((item) => [
      '<entry>',
      ...tag('title', item.title),
      ...tag('id', item.url),
      `<link href="${xml(item.url)}"/>`,
      ...tag('published', item.date.toISOString()),
      ...tag('updated', item.date.toISOString()),
      ...tag('summary', item.description),
      ...tag('content', item.html, ' type="html"'),
      '</entry>',
    ]),
    '</feed>',
  ];
}
