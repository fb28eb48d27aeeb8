import fs from 'node:fs';
import path from 'node:path';

/** The folder for all that is kept on disk, beside the caches of other tools. */
export function cacheFolder(root: string): string {
  let folder = root;
  while (!fs.existsSync(path.join(folder, 'package.json'))) {
    if (folder === path.dirname(folder)) return path.join(root, 'node_modules/.cache/jsx-page-loader');
    folder = path.dirname(folder);
  }
  return path.join(folder, 'node_modules/.cache/jsx-page-loader');
}
