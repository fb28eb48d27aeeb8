import type {FeatureFactory} from '../../core/feature.js';
import {ownFile} from '../../shared/paths.js';

export const feeds: FeatureFactory = () => ({
  name: 'feeds',
  worker: {module: ownFile('features/feeds/worker.js')},
});
