import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {fileURLToPath, pathToFileURL} from 'node:url';
import {types} from 'node:util';
import type {Host} from '../../injectors/host.js';
import type {Probe} from '../protocol.js';

/** Loads a package as Node would, so that it is the same copy that other unbundled packages get. */
export async function probe(
  {request, folder, isImport}: Probe,
  host: Host,
): Promise<{file: string; isEsm: boolean} | undefined> {
  const parent = pathToFileURL(path.join(folder, 'importer.js'));
  const require = createRequire(parent);
  host.probing = true;
  try {
    const file = (isImport && resolveImport(request, parent)) || require.resolve(request);
    if (isImport && !file.endsWith('.node')) await import(pathToFileURL(file).href);
    else require(file);
    const cached = require.cache[file];
    return {file, isEsm: !cached || types.isModuleNamespaceObject(cached.exports)};
  } catch {
    // It gets bundled. If the fault is real, it shows again in the page that needs the package.
    return undefined;
  } finally {
    host.probing = false;
  }
}

/** Gives nothing for `package/folder`, which only `require` and bundlers understand. */
function resolveImport(request: string, parent: URL): string | undefined {
  try {
    const file = fileURLToPath(import.meta.resolve(request, parent));
    return fs.statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
