import type {Integration} from '../config/integration.js';
import type {FeatureFactory} from '../core/feature.js';
import {collections} from './collections/index.js';
import {feeds} from './feeds/index.js';
import {fileUrls} from './file-urls/index.js';
import {hardening} from './hardening/index.js';
import {htmlPages} from './html-pages/index.js';
import {images} from './images/index.js';
import {links} from './links/index.js';
import {locales} from './locales/index.js';
import {markdown} from './markdown/index.js';
import {next} from './next/index.js';
import {prefetch} from './prefetch/index.js';
import {redirects} from './redirects/index.js';
import {safeguards} from './safeguards/index.js';
import {search} from './search/index.js';
import {sitemap} from './sitemap/index.js';
import {socialUrls} from './social-urls/index.js';

/** The integrations that a feature's `configure` may add, since it cannot import them. */
export const available: Record<string, () => Integration> = {
  prefetch,
  search,
};

/** Hooks of one kind, and of one stage, run in this order. */
export const features: FeatureFactory[] = [
  fileUrls,
  markdown,
  next,
  images,
  collections,
  htmlPages,
  feeds,
  socialUrls,
  locales,
  (config) => config.integrations,
  redirects,
  sitemap,
  hardening,
  safeguards,
  links,
];
