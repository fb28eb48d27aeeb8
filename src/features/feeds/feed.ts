// RSS 2.0 and Atom. No clock is read, so that a build repeats.
import type {FeedItem, FeedOptions} from '../../injectors/feed.js';
import {describeDate, readDate} from '../../shared/dates.js';
import {fail} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import type {Absolute} from './clean-html.js';
import {cleanForFeed} from './clean-html.js';
import {NOT_XML, writeAtom, writeRss} from './xml.js';
import type {Item} from './xml.js';

export interface FeedSite {
  origin?: string;
  /** The base path, which ends in a slash. */
  base: string;
  /** The feed's own root-relative URL. */
  url: string;
  /** A root-relative URL with the base path, if it names a page or a public file with or without that. */
  resolve?(url: string): string | undefined;
  /** Where the date of the item with this root-relative URL is written. */
  locateDate?(url: string): Location | undefined;
}

function required(value: unknown, name: string): string {
  if (typeof value === 'number' || (typeof value === 'string' && value.trim())) return String(value);
  return fail('bad-feed', undefined, `${name} is ${value ? 'not text' : 'missing'}`, 'Give it as a string.');
}

function dateOf(value: unknown, name: string, locate: () => Location | undefined): Date {
  return (
    readDate(value)?.date ??
    fail(
      'bad-feed',
      locate(),
      `${name} is ${describeDate(value)}`,
      'Give a Date, or a string such as `2024-03-01` or `2024-03-01T09:30Z`.',
    )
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
    const written = required(item?.url, field('url'));
    const url = absoluteUrl(site.resolve?.(written) ?? written, home, field('url'));
    const html =
      item?.content && (typeof item.content === 'string' ? item.content : await contentOf(item.content));
    const inBody: Absolute = (each) => URL.parse(site.resolve?.(each) ?? each, url)?.href ?? each;
    items.push({
      title: required(item?.title, field('title')),
      url,
      date: dateOf(item?.date, field('date'), () => site.locateDate?.(written)),
      description: item?.description ? required(item.description, field('description')) : undefined,
      html: html ? cleanForFeed(html.replace(NOT_XML, ''), inBody) : undefined,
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
