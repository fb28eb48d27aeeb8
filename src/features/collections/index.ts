import type {FeatureFactory} from '../../core/feature.js';
import {memoize} from '../../shared/memoize.js';
import {ownFile} from '../../shared/paths.js';
import type {CollectionAnswers} from './answers.js';
import {COLLECTION_CALL} from './edits.js';
import {readCollection} from './files.js';
import {createFingerprints} from './fingerprints.js';
import {COLLECTION_LOADER} from './loader.js';
import type {CollectionLoaderHooks} from './loader.js';

export const collections: FeatureFactory = () => {
  /** What the module of each collection was last written from, by its key. */
  const written = new Map<string, string>();
  /** The keys of those that the last bundle of templates holds. */
  let keys: string[] = [];

  return {
    name: 'collections',
    worker: {module: ownFile('features/collections/worker.js')},

    forBuild(context) {
      const read = memoize((key: string) => readCollection(context, key));
      const loaders: CollectionLoaderHooks = {
        call: COLLECTION_CALL,
        async importsOf(key) {
          const {imports} = await read(key);
          written.set(key, JSON.stringify(imports));
          return imports;
        },
      };
      const answers: CollectionAnswers = {
        async collection(key) {
          const {entries, images, problems} = await read(key);
          return {entries, images, problems};
        },
      };
      /** Reading a collection also has its files watched, so all are read. */
      const isAnyStale = async (): Promise<boolean> => {
        let isStale = false;
        for (const key of keys)
          isStale = JSON.stringify((await read(key)).imports) !== written.get(key) || isStale;
        return isStale;
      };
      return {
        loaders,
        invalidates: isAnyStale,
        async compiled({modules}) {
          keys = modules
            .filter(({file}) => file === COLLECTION_LOADER)
            .map(({request}) => request.replace(/^.*\?/s, ''));
          for (const key of keys) await read(key);
        },
        answers,
        fingerprints: createFingerprints(context, read),
      };
    },
  };
};
