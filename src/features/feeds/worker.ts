import type {FeatureHosts} from '../../injectors/host.js';
import type {WorkerFeatureFactory} from '../../prerender/worker/feature.js';
import {isFile} from '../../shared/paths.js';
import {splitUrl} from '../../shared/urls.js';
import {locateProp} from '../../site/parse-data.js';
import type {FeedSite} from './feed.js';

const createFeeds: WorkerFeatureFactory = (site) => {
  const {
    publicUrls,
    settings: {base},
  } = site;
  const lookups: Pick<FeedSite, 'resolve' | 'locateDate'> = {
    resolve(url) {
      if (!/^\/(?!\/)/.test(url) || base === '/') return undefined;
      const [path, rest] = splitUrl(url);
      const page = site.pageAt(path);
      return page ? page.url + rest : publicUrls.rebase(url);
    },
    locateDate(url) {
      const file = site.pageAt(splitUrl(url)[0])?.file;
      return file && isFile(file) ? locateProp(file, 'date') : undefined;
    },
  };
  const host: FeatureHosts['feeds'] = {
    async feed(options) {
      const {writeFeed} = await import('./feed.js');
      return writeFeed(options, {origin: site.origin, base, url: site.url ?? base, ...lookups}, (content) =>
        site.bodyOf(content),
      );
    },
  };
  return {host};
};
export default createFeeds;
