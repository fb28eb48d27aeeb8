import type {FeatureFactory} from '../../core/feature.js';
import {declareCharset} from './charset.js';
import {checkUrls} from './url-checks.js';

/** What every page needs in order to be read as it was meant. */
export const safeguards: FeatureFactory = () => [
  {name: 'charset', props: [], html: (_, {document}) => declareCharset(document)},
  {name: 'relative URLs', props: [], forBuild: checkUrls},
];
