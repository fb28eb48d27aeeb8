import type {Context} from '../../core/context.js';
import type {Hooks, ModuleVersions} from '../../core/feature.js';
import {ProblemList} from '../../shared/errors/index.js';
import {shortHash, versionOf} from '../../shared/hash.js';
import type {ReadCollection} from './files.js';

/** Fingerprints the reads that `worker.ts` records: one field of one entry, or of all entries. */
export function createFingerprints(
  context: Context,
  read: (key: string) => Promise<ReadCollection>,
): Hooks['fingerprints'] {
  const {files, urls} = context;
  /** The URLs of its images are part of an entry's data. */
  const versionOfData = (data: unknown, images: Record<string, string>, ofModules: ModuleVersions): string =>
    versionOf(data ?? {}) + ofModules(Object.values(images));

  return {
    'entry-outline': async (file) => versionOf((await context.kindOf(file)!.read!(file)).outline),

    async 'entry-data'(file, ofModules) {
      const data = context.kindOf(file) ? files.text(file).frontMatter : files.data(file);
      return versionOfData(data, await urls.imagesIn(data, file), ofModules);
    },

    async collection(subject, ofModules) {
      const [field, key] = subject.split(' ') as [string, string];
      const {entries, images, problems, imports} = await read(key);
      if (problems.length) throw new ProblemList(problems);
      if (imports.dataFile) return versionOfData(files.data(imports.dataFile), images, ofModules);
      const versions = entries.map((entry) => [
        entry.file,
        (field === 'data' || field === 'all') && versionOfData(entry.data, entry.images, ofModules),
        (field === 'outline' || field === 'all') && entry.outline && versionOf(entry.outline),
      ]);
      return shortHash(versions.join('\n'));
    },
  };
}
