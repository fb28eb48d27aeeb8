import path from 'node:path';
import {cacheFolder} from '../../cache/cache-folder.js';
import {FolderStore} from '../../cache/folder-store.js';
import type {FeatureFactory} from '../../core/feature.js';
import {URL_LOADER} from '../../loader/assets/url-loader.js';
import {ORIGINAL_QUERY, ownFile, PACKAGE_FILE} from '../../shared/paths.js';
import {Downloads} from './downloads.js';
import {editLiteralImage, IMAGE_CALL} from './edits.js';
import {ImageEncoder} from './encoder.js';
import {assetModule} from './loader.js';
import type {ImageLoaderHooks} from './loader.js';
import {ImageLookup} from './lookup.js';
import {PHOTO_FILE, REMOTE_READ} from './names.js';
import type {ImageAnswers, SourceImage} from './names.js';
import {offerVariants} from './offer.js';
import {createLocalizer} from './remote.js';
import {ImageVariants} from './variants.js';

const NOT_A_SCRIPT = /\.(?!([cm]?[jt]sx?|mdx)$)\w+$/i;

/** Pages and loaders only name an image's variants. Those that some output names are then made. */
export const images: FeatureFactory = ({root, timeout, images: settings}) => {
  const base = {name: 'images', worker: {module: ownFile('features/images/worker.js'), settings}};
  // With the option off, `image()` must still say what it needs.
  if (!settings) return base;
  const store = new FolderStore(path.join(cacheFolder(root), 'images'));
  const downloads = new Downloads(store, settings.remote, timeout);
  const encoder = new ImageEncoder({...settings, root}, store, downloads);
  const known = new Map<string, SourceImage>();

  return {
    ...base,
    rules() {
      // A module that a computed `import()` or `require.context` finds has no issuer.
      const issuer = {not: [NOT_A_SCRIPT, PACKAGE_FILE, URL_LOADER]};
      const imported = {test: PHOTO_FILE, dependency: {not: 'url'}};
      const loader = ownFile('features/images/loader.js');
      return [
        {...imported, resourceQuery: ORIGINAL_QUERY, type: 'asset/resource'},
        {...imported, issuer, resourceQuery: /^(\?url)?$/, type: 'javascript/auto', enforce: 'post', loader},
      ];
    },

    forBuild(context) {
      const variants = new ImageVariants();
      const lookup = new ImageLookup(context, encoder, variants);
      const localize = createLocalizer(context, {downloads, encoder, variants, known});
      const loaders: ImageLoaderHooks = {
        encoder,
        call: IMAGE_CALL,
        editElement: editLiteralImage,
        assetModule,
      };
      const answers: ImageAnswers = {
        image: (url) => lookup.image(url),
        isOwnImage: (url) => lookup.isOwn(url),
        // A failure is told to the page that then asks for the image.
        prefetchImages: (urls) => void Promise.allSettled(urls.map((url) => localize(url))),
        localImage: localize,
        placeholder: (url) => lookup.placeholder(url),
      };
      return {
        loaders,
        compiled: (templates) => lookup.add(templates),
        answers,
        // This also makes the images of a cached page known to the build.
        fingerprints: {[REMOTE_READ]: localize},
        offer: (site) => offerVariants({context, site, encoder, variants, store}),
      };
    },
  };
};
