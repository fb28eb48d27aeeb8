import fs from 'node:fs';
import path from 'node:path';
import type Picomatch from 'picomatch';
import type * as Tinyglobby from 'tinyglobby';
import {requireLazily} from '../shared/require-lazily.js';
import {displayPath} from '../shared/paths.js';
import {fail} from '../shared/errors/index.js';
import type {Build} from '../plugin/build.js';
import type {Options, PageDescription} from '../shared/options.js';
import {callOption} from '../shared/call-option.js';

/** A page as the `pages` option gives it. */
export interface Listed extends Omit<PageDescription, 'import'> {
  name: string;
  file: string;
  /** What to compile, if not the file. */
  request?: string;
  /** Where the search for `_shared` files and layouts starts. */
  folder: string;
}

const PAGE_FILE = /\.([cm]?[jt]sx?|mdx?|html|hbs|handlebars)$/i;
export const MARKUP_FILE = /\.(html|hbs|handlebars)$/i;
const NOT_A_PAGE = /(^|\/)([_.]|node_modules\/)|\.test\.[^/]*$|\.d\.[cm]?ts$/i;

export function listPages(build: Build, {pages = [], filter}: Options): Listed[] {
  const accepts = ({file}: Listed): boolean => {
    const given = file.replaceAll(path.sep, '/');
    if (filter instanceof RegExp) return given.search(filter) >= 0;
    return !filter || callOption('filter', () => filter(given, {}));
  };
  if (typeof pages !== 'string') return describedPages(build, pages).filter(accepts);

  const {folder, pattern} = splitPattern(build.root, pages);
  if (!fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory()) {
    build.missing.add(folder);
    fail('no-pages', undefined, pages, 'names no folder');
  }
  build.folders.add(folder);
  const listed = findPageFiles(folder, pattern)
    .map((name) => ({name: name.replace(PAGE_FILE, ''), file: path.join(folder, name), folder}))
    .filter(accepts);
  if (listed.length) return listed;
  return fail('no-pages', undefined, pages, `matches no page in ${displayPath(build.root, folder) || '.'}`);
}

function describedPages(build: Build, pages: Exclude<Options['pages'], string | undefined>): Listed[] {
  const named = Array.isArray(pages)
    ? pages.map((page) => [undefined, page] as const)
    : Object.entries(pages);
  return named.map(([name, page]) => {
    const {import: request, ...rest} = typeof page === 'string' ? {import: page} : page;
    const file = path.resolve(build.root, request);
    const {dir: folder, name: stem} = path.parse(file);
    // Such a page has no pages folder, so its own serves. That may be the whole project, too much to watch.
    const neighbours = [stem, '_shared'].flatMap((each) =>
      ['.json', '.yaml', '.yml'].map((type) => each + type),
    );
    for (const each of [...neighbours, '_layout.jsx', '_layout.tsx']) {
      const neighbour = path.join(folder, each);
      (fs.existsSync(neighbour) ? build.files : build.missing).add(neighbour);
    }
    // What is no path may be an alias or a package.
    return {...rest, name: name ?? stem, file, folder, request: fs.existsSync(folder) ? undefined : request};
  });
}

function splitPattern(root: string, pages: string): {folder: string; pattern: string} {
  const whole = path.resolve(root, pages);
  // A folder's name may hold brackets or other glob syntax.
  if (fs.existsSync(whole)) return {folder: whole, pattern: '**/*'};
  const picomatch = requireLazily('picomatch') as typeof Picomatch;
  const {base, glob} = picomatch.scan(displayPath(root, pages), {unescape: true});
  return {folder: path.resolve(root, base), pattern: glob};
}

function findPageFiles(folder: string, pattern: string): string[] {
  const {globSync} = requireLazily('tinyglobby') as typeof Tinyglobby;
  const found = globSync(pattern, {cwd: folder, expandDirectories: false, ignore: ['**/node_modules']});
  return found.filter((name) => PAGE_FILE.test(name) && !NOT_A_PAGE.test(name)).toSorted();
}

/** Whether the option names an HTML or Handlebars page at this moment. */
export function mayListMarkup(root: string, {pages = []}: Options): boolean {
  if (typeof pages !== 'string') {
    return Object.values(pages).some((page) =>
      MARKUP_FILE.test(typeof page === 'string' ? page : page.import),
    );
  }
  const {folder, pattern} = splitPattern(root, pages);
  return findPageFiles(folder, pattern).some((name) => MARKUP_FILE.test(name));
}
