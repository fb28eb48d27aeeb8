import type {SitePage} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {HiddenPages, isDuplicate, refusesIndexing} from '../../html/robots.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {reportBadDates} from '../../site/check-updated.js';
import {createSitemaps} from './xml.js';

/** Lists the pages that search engines should know, for the `siteUrl` option. */
export const sitemap: FeatureFactory = ({root, siteUrl, locales}) => {
  if (!siteUrl) return undefined;
  const hidden = new HiddenPages();
  return {
    name: 'sitemap',
    props: ['noindex', 'updated'],
    inspect(document, {output, url}) {
      hidden.note(output, refusesIndexing(document) || isDuplicate(document, new URL(url, siteUrl).href));
    },
    done(site) {
      reportBadDates(site, root);
      const isListed = (page: SitePage): boolean =>
        !isNotFoundPage(page.output, locales) &&
        !page.output.startsWith('../') &&
        !hidden.has(page, site.isShard);
      const files = createSitemaps(site.origin!, site.base, site.pages.filter(isListed));
      for (const [name, content] of files) site.emit(name, content, {addedBy: 'the `siteUrl` option'});
    },
  };
};
