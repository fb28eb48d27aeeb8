// Node's own `import()` and `import.meta.resolve`, as they would work in a template's source file.
import {fileURLToPath} from 'node:url';
import {stampOf} from '../../cache/cache.js';
import {shortHash} from '../../shared/hash.js';
import {NATIVE_IMPORTS} from '../../shared/native-imports.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {noteCall} from './reads.js';

/** The stamp that each of the project's files had when it was first imported. */
const firstStamps = new Map<string, string>();

function nativeImports(parent: string): object {
  const resolve = (request: unknown): string => import.meta.resolve(String(request), parent);
  return {
    resolve,
    async import(request: unknown, options?: {with?: Record<string, string>}): Promise<unknown> {
      const url = new URL(resolve(request));
      if (url.protocol === 'file:' && !PACKAGE_FILE.test(url.pathname)) {
        const file = fileURLToPath(url);
        const stamp = stampOf(file);
        noteCall(`file:${file}`);
        // No one sees what that file imports in its turn.
        noteCall('unrepeatable:');
        if (!firstStamps.has(file)) firstStamps.set(file, stamp);
        // Node keeps a module for good, so an edited one needs another URL.
        if (firstStamps.get(file) !== stamp) url.searchParams.set('edited', shortHash(stamp));
      }
      return (options ? import(url.href, options) : import(url.href)) as Promise<unknown>;
    },
  };
}

export function offerNativeImports(): void {
  Object.assign(globalThis, {[NATIVE_IMPORTS]: nativeImports});
}
