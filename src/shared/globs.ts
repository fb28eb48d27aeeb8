import fs from 'node:fs';
import path from 'node:path';
import type Picomatch from 'picomatch';
import type * as Tinyglobby from 'tinyglobby';
import {requireLazily} from './packages.js';
import {displayPath} from './paths.js';

/** The fixed part of a folder or glob, and the rest. */
export function splitPattern(root: string, given: string): {folder: string; pattern: string} {
  const whole = path.resolve(root, given);
  // A folder's name may hold brackets or other glob syntax.
  if (fs.existsSync(whole)) return {folder: whole, pattern: '**/*'};
  // `path.join` on Windows gives backslashes, which a glob would read as escapes.
  const slashed = given.replace(given.includes('/') ? /\\(?![()[\]{}!*?+@])/g : /\\/g, '/');
  const picomatch = requireLazily('picomatch') as typeof Picomatch;
  const {base, glob} = picomatch.scan(displayPath(root, slashed), {unescape: true});
  return {folder: path.resolve(root, base), pattern: glob || '**/*'};
}

/** The matching files below a folder, sorted, with forward slashes. */
export function findFiles(
  folder: string,
  pattern: string,
  {dot = false, ignore = dot ? [] : ['**/node_modules']}: {dot?: boolean; ignore?: string[]} = {},
): string[] {
  const {globSync} = requireLazily('tinyglobby') as typeof Tinyglobby;
  return globSync(pattern, {cwd: folder, expandDirectories: false, dot, ignore}).toSorted();
}
