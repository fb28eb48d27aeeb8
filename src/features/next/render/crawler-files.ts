// Writes what an app's `sitemap` and `robots` give.
import {escapeMarkup} from '../../../shared/text.js';
import {listOf} from './fields.js';
import type {Fields} from './fields.js';

const NAMESPACES = {
  image: 'http://www.google.com/schemas/sitemap-image/1.1',
  video: 'http://www.google.com/schemas/sitemap-video/1.1',
  xhtml: 'http://www.w3.org/1999/xhtml',
};
/** In the order of the schema. */
const VIDEO_FIELDS =
  'thumbnail_loc title description content_loc player_loc duration expiration_date rating view_count publication_date tag family_friendly restriction platform requires_subscription uploader live'.split(
    ' ',
  );

/** Next escapes nothing, so an app may have done it already. */
const textOf = (value: unknown): string =>
  escapeMarkup(value instanceof Date ? value.toISOString() : String(value).replaceAll('&amp;', '&'));

/** An object's `content` is the text, and its other fields are attributes. */
function tag(name: string, value: unknown): string {
  if (value === undefined || value === null || value === '') return '';
  const {content, ...attributes} = typeof value === 'object' && 'content' in value ? value : {content: value};
  const written = Object.entries(attributes).map(([key, each]) => ` ${key}="${textOf(each)}"`);
  return `<${name}${written.join('')}>${textOf(content)}</${name}>\n`;
}

function writeEntry({
  url,
  alternates,
  images,
  videos,
  lastModified,
  changeFrequency,
  priority,
}: Fields): string {
  const languages = Object.entries((alternates as {languages?: Fields} | undefined)?.languages ?? {});
  return [
    '<url>\n',
    tag('loc', url),
    ...languages.map(
      ([language, href]) =>
        `<xhtml:link rel="alternate" hreflang="${textOf(language)}" href="${textOf(href)}" />\n`,
    ),
    ...listOf(images).map((image) => `<image:image>\n${tag('image:loc', image)}</image:image>\n`),
    ...listOf(videos).map(
      (video) =>
        `<video:video>\n${VIDEO_FIELDS.map((name) => tag(`video:${name}`, video[name])).join('')}</video:video>\n`,
    ),
    tag('lastmod', lastModified),
    tag('changefreq', changeFrequency),
    tag('priority', priority),
    '</url>\n',
  ].join('');
}

export function writeSitemap(entries: Fields[]): string {
  const body = entries.map(writeEntry).join('');
  const used = Object.entries(NAMESPACES).flatMap(([name, url]) =>
    body.includes(`<${name}:`) ? ` xmlns:${name}="${url}"` : [],
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${used.join('')}>\n${body}</urlset>\n`;
}

export function writeRobots({rules, host, sitemap}: Fields): string {
  const lines = (fields: Fields): string =>
    Object.entries(fields)
      .flatMap(([name, values]) => listOf<string>(values || undefined).map((value) => `${name}: ${value}\n`))
      .join('');
  const groups = listOf(rules).map(
    ({userAgent = '*', allow, disallow, crawlDelay, other}) =>
      `${lines({'User-Agent': userAgent, Allow: allow, Disallow: disallow, 'Crawl-delay': crawlDelay, ...(other as Fields)})}\n`,
  );
  return groups.join('') + lines({Host: host, Sitemap: sitemap});
}
