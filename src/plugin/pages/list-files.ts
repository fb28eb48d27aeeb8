import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../common/paths.js';
import {fail} from '../../errors/index.js';
import type {Build} from '../build.js';
import type {Options, PageDescription} from '../options.js';
import {callOption} from '../call-option.js';

/** A page as the `pages` option gives it. */
export interface Listed extends Omit<PageDescription, 'import'> {
  name: string;
  file: string;
  /** Where the search for `_shared` files and layouts starts. */
  folder: string;
}

const PAGE_FILE = /\.([cm]?[jt]sx?|mdx?|html|hbs|handlebars)$/i;
const NOT_A_PAGE = /(^|\/)([_.]|node_modules\/)|\.test\.[^/]*$|\.d\.[cm]?ts$/i;

export async function listPages(build: Build, {pages = [], filter}: Options): Promise<Listed[]> {
  if (typeof pages !== 'string') {
    const named = Array.isArray(pages)
      ? pages.map((page) => [undefined, page] as const)
      : Object.entries(pages);
    return named.map(([name, page]) => {
      const {import: request, ...rest} = typeof page === 'string' ? {import: page} : page;
      const file = path.resolve(build.root, request);
      // A file in a list or map has no pages folder, so its own folder serves.
      return {...rest, name: name ?? path.parse(file).name, file, folder: path.dirname(file)};
    });
  }

  const {folder, pattern} = await splitPattern(build.root, pages);
  if (!fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory()) {
    build.missing.add(folder);
    fail('no-pages', undefined, pages, 'names no folder');
  }
  build.folders.add(folder);
  const {glob} = await import('tinyglobby');
  const found = await glob(pattern, {cwd: folder, expandDirectories: false, ignore: ['**/node_modules']});
  const accepts = (file: string): boolean => {
    const given = file.replaceAll(path.sep, '/');
    return filter instanceof RegExp
      ? given.search(filter) >= 0
      : callOption('filter', () => filter?.(given) ?? !filter);
  };
  const listed = found
    .filter((name) => PAGE_FILE.test(name) && !NOT_A_PAGE.test(name))
    .toSorted()
    .map((name) => ({name: name.replace(PAGE_FILE, ''), file: path.join(folder, name), folder}))
    .filter(({file}) => accepts(file));
  if (!listed.length)
    fail('no-pages', undefined, pages, `matches no page in ${displayPath(build.root, folder) || '.'}`);
  return listed;
}

async function splitPattern(root: string, pages: string): Promise<{folder: string; pattern: string}> {
  const whole = path.resolve(root, pages);
  // A folder's name may hold brackets or other glob syntax.
  if (fs.existsSync(whole)) return {folder: whole, pattern: '**/*'};
  const {default: picomatch} = await import('picomatch');
  const {base, glob} = picomatch.scan(displayPath(root, pages), {unescape: true});
  return {folder: path.resolve(root, base), pattern: glob};
}
