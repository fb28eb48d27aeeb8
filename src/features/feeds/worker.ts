import type {FeatureHosts} from '../../injectors/host.js';
import type {WorkerFeatureFactory} from '../../prerender/worker/feature.js';

const createFeeds: WorkerFeatureFactory = (site) => {
  const host: FeatureHosts['feeds'] = {
    async feed(options) {
      const {writeFeed} = await import('./feed.js');
      const {base} = site.settings;
      return writeFeed(options, {origin: site.origin, base, url: site.url ?? base}, (content) =>
        site.bodyOf(content),
      );
    },
  };
  return {host};
};
export default createFeeds;
