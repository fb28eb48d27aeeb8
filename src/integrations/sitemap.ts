import {escapeMarkup} from '../shared/text.js';
import {pageUrl} from '../shared/urls.js';

/** The most that the sitemap protocol allows in one file. */
const URLS_IN_A_FILE = 50_000;

/** `sitemap.xml`, which for a large site is an index of numbered files. `site` ends in a slash. */
export function createSitemaps(site: string, outputs: string[]): Map<string, string> {
  const listed = outputs.filter((output) => output !== '404.html' && !output.startsWith('../'));
  const urls = listed.toSorted().map((output) => pageUrl(site, output));
  if (urls.length <= URLS_IN_A_FILE) return new Map([['sitemap.xml', document('urlset', 'url', urls)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < urls.length; start += URLS_IN_A_FILE) {
    files.set(
      `sitemap-${files.size + 1}.xml`,
      document('urlset', 'url', urls.slice(start, start + URLS_IN_A_FILE)),
    );
  }
  return files.set(
    'sitemap.xml',
    document(
      'sitemapindex',
      'sitemap',
      Array.from(files.keys(), (name) => site + name),
    ),
  );
}

function document(root: string, item: string, urls: string[]): string {
  const items = urls.map(
    (url) => `<${item}><loc>${escapeMarkup(url).replaceAll("'", '&apos;')}</loc></${item}>\n`,
  );
  const namespace = 'http://www.sitemaps.org/schemas/sitemap/0.9';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="${namespace}">\n${items.join('')}</${root}>\n`;
}
