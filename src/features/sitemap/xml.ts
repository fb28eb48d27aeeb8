import type {SitePage} from '../../config/integration.js';
import {readDate} from '../../shared/dates.js';
import {escapeMarkup} from '../../shared/text.js';

/** The most that the sitemap protocol allows in one file. */
const URLS_IN_A_FILE = 50_000;
/** Its limit is 50 MiB, which leaves room for the root element. */
const BYTES_IN_A_FILE = 50_000_000;

const xml = (text: string): string => escapeMarkup(text).replaceAll("'", '&apos;');

/** `sitemap.xml`, which for a large site is an index of numbered files. The schema allows no empty one. */
export function createSitemaps(origin: string, base: string, pages: SitePage[]): Map<string, string> {
  const listed = new Set(pages.map(({url}) => url));
  const items = pages.map(({url, props, translations = {}}) => {
    const versions = Object.entries(translations).filter(([, each]) => listed.has(each));
    const links = (versions.length > 1 ? versions : []).map(
      ([locale, each]) =>
        `<xhtml:link rel="alternate" hreflang="${xml(locale)}" href="${xml(origin + each)}"/>`,
    );
    const date = readDate(props.updated)?.iso;
    return `<url><loc>${xml(origin + url)}</loc>${date ? `<lastmod>${date}</lastmod>` : ''}${links.join('')}</url>\n`;
  });
  const sets = divide(items).map((own) => wrap('urlset', own));
  if (sets.length < 2) return new Map(sets.map((set) => ['sitemap.xml', set]));
  const files = new Map<string, string>(sets.map((set, index) => [`sitemap-${index + 1}.xml`, set]));
  const parts = Array.from(
    files.keys(),
    (name) => `<sitemap><loc>${xml(origin + base + name)}</loc></sitemap>\n`,
  );
  return files.set('sitemap.xml', wrap('sitemapindex', parts));
}

function divide(items: string[]): string[][] {
  const files: string[][] = [];
  let room = 0;
  for (const item of items) {
    const size = Buffer.byteLength(item);
    if (size > room || files.at(-1)!.length === URLS_IN_A_FILE) {
      files.push([]);
      room = BYTES_IN_A_FILE;
    }
    files.at(-1)!.push(item);
    room -= size;
  }
  return files;
}

function wrap(root: string, items: string[]): string {
  const body = items.join('');
  const xhtml = body.includes('<xhtml:') ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : '';
  const namespace = `xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} ${namespace}>\n${body}</${root}>\n`;
}
