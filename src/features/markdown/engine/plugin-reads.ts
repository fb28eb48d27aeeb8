// Records the files that remark and rehype plugins read through `node:fs`.
import {AsyncLocalStorage} from 'node:async_hooks';
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {stampOf} from '../../../cache/cache.js';
import {intercept} from '../../../prerender/worker/intercept.js';
import {memoize} from '../../../shared/memoize.js';
import {ownFile, PACKAGE_FILE} from '../../../shared/paths.js';

/** The stamp of each path when it was first read. A folder is here only if it was listed. */
export type PluginReads = Map<string, string>;

const READS = 'readFile createReadStream open readdir opendir stat lstat access exists'.split(' ');
const WRITES = ['writeFile', 'appendFile'];

const recording = new AsyncLocalStorage<PluginReads | undefined>();
/** A plugin that reads back what it writes would otherwise rebuild for ever. */
const written = new Set<string>();

function note(name: string, [target, flags]: unknown[]): void {
  const reads = recording.getStore();
  if (!reads || !(typeof target === 'string' || target instanceof URL)) return;
  recording.run(undefined, () => {
    try {
      const file = typeof target === 'string' ? path.resolve(target) : fileURLToPath(target);
      if (PACKAGE_FILE.test(file) || file.startsWith(ownFile(''))) return;
      if (WRITES.includes(name) || (name === 'open' && /[wa+]/.test(typeof flags === 'string' ? flags : '')))
        written.add(file);
      const isFolder = fs.statSync(file, {throwIfNoEntry: false})?.isDirectory();
      if (written.has(file)) reads.delete(file);
      else if (!reads.has(file) && (!isFolder || name.endsWith('dir'))) reads.set(file, stampOf(file));
    } catch {
      // It is no path that can be watched, and the plugin's own call will say so.
    }
  });
}

const listen = memoize(() => {
  for (const name of [...READS, ...WRITES]) {
    const before = (args: unknown[]): void => note(name, args);
    intercept(fs, name, before);
    intercept(fs, `${name}Sync`, before);
    intercept(fs.promises, name, before);
  }
  syncBuiltinESMExports();
  return true;
});

/** Adds to `reads` all that some work reads, now or later. */
export function recordReads<T>(reads: PluginReads, work: () => T): T {
  listen(undefined);
  return recording.run(reads, work);
}

export function areCurrent(reads: PluginReads | undefined): boolean {
  return recording.run(undefined, () => [...(reads ?? [])].every(([file, stamp]) => stampOf(file) === stamp));
}
