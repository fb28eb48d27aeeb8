import type {FeatureFactory} from '../../core/feature.js';
import {ownFile} from '../../shared/paths.js';
import {publicFoldersOf} from '../../site/public-urls.js';

export const feeds: FeatureFactory = (config) => ({
  name: 'feeds',
  worker: {module: ownFile('features/feeds/worker.js'), settings: publicFoldersOf(config)},
});
