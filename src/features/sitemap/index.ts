import type {SitePage} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {refusesIndexing} from '../../html/robots.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {escapeMarkup} from '../../shared/text.js';

/** The most that the sitemap protocol allows in one file. */
const URLS_IN_A_FILE = 50_000;

const xml = (text: string): string => escapeMarkup(text).replaceAll("'", '&apos;');

/** Lists the pages that search engines should know, for the `siteUrl` option. */
export const sitemap: FeatureFactory = ({siteUrl, locales}) => {
  if (!siteUrl) return undefined;
  const hidden = new Set<string>();
  return {
    name: 'sitemap',
    props: ['noindex', 'updated'],
    inspect(document, {output}) {
      if (refusesIndexing(document)) hidden.add(output);
      else hidden.delete(output);
    },
    done(site) {
      // Every shard must write the same sitemap, and knows only the tags of its own pages.
      const isListed = ({output, props}: SitePage): boolean =>
        !isNotFoundPage(output, locales) &&
        !output.startsWith('../') &&
        props.noindex !== true &&
        (site.isShard || !hidden.has(output));
      const files = createSitemaps(site.origin!, site.base, site.pages.filter(isListed));
      for (const [name, content] of files) site.emit(name, content, {addedBy: 'the `siteUrl` option'});
    },
  };
};

/** `sitemap.xml`, which for a large site is an index of numbered files. */
export function createSitemaps(origin: string, base: string, pages: SitePage[]): Map<string, string> {
  const listed = new Set(pages.map(({url}) => url));
  const items = pages.map(({url, props, translations = {}}) => {
    const versions = Object.entries(translations).filter(([, each]) => listed.has(each));
    const links = (versions.length > 1 ? versions : []).map(
      ([locale, each]) =>
        `<xhtml:link rel="alternate" hreflang="${xml(locale)}" href="${xml(origin + each)}"/>`,
    );
    const date = dateOf(props.updated);
    return `<url><loc>${xml(origin + url)}</loc>${date ? `<lastmod>${date}</lastmod>` : ''}${links.join('')}</url>\n`;
  });
  if (items.length <= URLS_IN_A_FILE) return new Map([['sitemap.xml', wrap('urlset', items)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < items.length; start += URLS_IN_A_FILE)
    files.set(`sitemap-${files.size + 1}.xml`, wrap('urlset', items.slice(start, start + URLS_IN_A_FILE)));
  const parts = Array.from(
    files.keys(),
    (name) => `<sitemap><loc>${xml(origin + base + name)}</loc></sitemap>\n`,
  );
  return files.set('sitemap.xml', wrap('sitemapindex', parts));
}

/** A day stays a day. A time without a zone would depend on the machine, so only its day counts. */
function dateOf(updated: unknown): string | undefined {
  if (updated instanceof Date) return Number.isNaN(updated.getTime()) ? undefined : updated.toISOString();
  const [whole, day] =
    /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::[\d.]+)?(?:Z|[+-]\d\d:\d\d)$)?/.exec(
      typeof updated === 'string' ? updated : '',
    ) ?? [];
  return day && !Number.isNaN(Date.parse(day)) ? whole : undefined;
}

function wrap(root: string, items: string[]): string {
  const body = items.join('');
  const xhtml = body.includes('<xhtml:') ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : '';
  const namespace = `xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} ${namespace}>\n${body}</${root}>\n`;
}
