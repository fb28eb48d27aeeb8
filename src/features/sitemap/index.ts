import path from 'node:path';
import type {SitePage} from '../../config/integration.js';
import type {FeatureFactory} from '../../core/feature.js';
import {HiddenPages, isDuplicate, refusesIndexing} from '../../html/robots.js';
import {describeDate, readDate} from '../../shared/dates.js';
import {problem} from '../../shared/errors/index.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {locateProp} from '../../site/parse-data.js';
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
      for (const {output, source, props} of site.pages) {
        if (props.updated === undefined || readDate(props.updated)) continue;
        const at = locateProp(path.resolve(root, source), 'updated');
        site.error(problem('bad-date', at, 'updated', describeDate(props.updated)), [output]);
      }
      const isListed = (page: SitePage): boolean =>
        !isNotFoundPage(page.output, locales) &&
        !page.output.startsWith('../') &&
        !hidden.has(page, site.isShard);
      const files = createSitemaps(site.origin!, site.base, site.pages.filter(isListed));
      for (const [name, content] of files) site.emit(name, content, {addedBy: 'the `siteUrl` option'});
    },
  };
};
