// RSS 2.0 and Atom. No clock is read, so that a build repeats.
import {HtmlDocument, replaceElement, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import type {FeedItem, FeedOptions} from '../../injectors/feed.js';
import {fail} from '../../shared/errors/index.js';
import type {Splice} from '../../shared/text.js';
import {NOT_XML, writeAtom, writeRss} from './xml.js';
import type {Item} from './xml.js';

export interface FeedSite {
  origin?: string;
  /** The base path, which ends in a slash. */
  base: string;
  /** The feed's own root-relative URL. */
  url: string;
}

const ISO_DATE = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d?):(\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

function required(value: unknown, name: string): string {
  if (typeof value === 'number' || (typeof value === 'string' && value.trim())) return String(value);
  return fail('bad-feed', undefined, `${name} is ${value ? 'not text' : 'missing'}`, 'Give it as a string.');
}

/** `new Date()` would read a time without a zone by the machine's, and 30 February as a day in March. */
function parseDate(text: string): Date {
  const [, day, dayOfMonth, hour = '0', rest = '00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  if (day && new Date(day).getUTCDate() === Number(dayOfMonth))
    return new Date(`${day}T${hour.padStart(2, '0')}:${rest}${zone}`);
  if (day || !/[a-z]{3}.*\d{4}/i.test(text)) return new Date(NaN);
  return new Date(/\b(GMT|UTC?|[ECMP][SD]T)\b|[+-]\d{4}/.test(text) ? text : `${text} UTC`);
}

function dateOf(value: FeedItem['date'] | undefined, name: string): Date {
  const date = typeof value === 'string' ? parseDate(value.trim()) : new Date(value ?? NaN);
  if (date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999) return date;
  const cause = `${name} is ${value === undefined ? 'missing' : `\`${String(value)}\`, which is not a date`}`;
  return fail(
    'bad-feed',
    undefined,
    cause,
    'Give a Date, or a string such as `2024-03-01` or `2024-03-01T09:30Z`.',
  );
}

function absoluteUrl(url: string, home: URL, name: string): string {
  const hasBase = `${url.replace(/[?#].*/, '')}/`.startsWith(home.pathname);
  const relative = /^\/(?!\/)/.test(url) && !hasBase ? `.${url}` : url;
  if (URL.canParse(relative, home)) return new URL(relative, home).href;
  return fail(
    'bad-feed',
    undefined,
    `${name} is \`${url}\`, which is not a URL`,
    'Give a path such as `/blog/tea/`.',
  );
}

/** `contentOf` gives the HTML of the body of an entry or a page. */
export async function writeFeed(
  options: FeedOptions,
  site: FeedSite,
  contentOf: (content: object) => Promise<string>,
): Promise<string> {
  const {format = 'rss'} = options;
  if (!site.origin)
    fail(
      'bad-feed',
      undefined,
      'it needs absolute URLs, and `siteUrl` is not set',
      "Set `siteUrl: 'https://example.com'` in the options.",
    );
  if (format !== 'rss' && format !== 'atom')
    fail('bad-feed', undefined, `\`format\` is \`${String(format)}\``, "Give `'rss'` or `'atom'`.");
  if (!Array.isArray(options.items))
    fail(
      'bad-feed',
      undefined,
      '`items` is not a list',
      'Give a list of `{title, url, date}`, and await it if it is a promise.',
    );
  const title = required(options.title, '`title`');
  const description = required(options.description, '`description`');
  const home = new URL(site.base, site.origin);
  const items: Item[] = [];
  for (const [index, item] of (options.items as (Partial<FeedItem> | undefined)[]).entries()) {
    const known = [item?.url, item?.title].find((each) => each && typeof each === 'string');
    const field = (name: string): string => `\`items[${index}].${name}\`${known ? ` (${known})` : ''}`;
    const url = absoluteUrl(required(item?.url, field('url')), home, field('url'));
    const html =
      item?.content && (typeof item.content === 'string' ? item.content : await contentOf(item.content));
    items.push({
      title: required(item?.title, field('title')),
      url,
      date: dateOf(item?.date, field('date')),
      description: item?.description ? required(item.description, field('description')) : undefined,
      html: html ? cleanForFeed(html.replace(NOT_XML, ''), url) : undefined,
    });
  }
  const updated = items.map(({date}) => date).toSorted((a, b) => b.getTime() - a.getTime())[0];
  const feed = {
    ...options,
    title,
    description,
    home: home.href,
    url: new URL(site.url, home).href,
    items,
    updated,
  };
  const lines = format === 'atom' ? writeAtom(feed) : writeRss(feed);
  return `<?xml version="1.0" encoding="utf-8"?>\n${lines.join('\n')}\n`;
}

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
