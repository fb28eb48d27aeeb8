import fs from 'node:fs';
import path from 'node:path';
import type {Options, PageDescription} from '../config/options.js';
import {fail} from '../shared/errors/index.js';
import {findFiles, splitPattern} from '../shared/globs.js';
import type {Report} from '../shared/report.js';

/** A page as the `pages` option gives it. */
export interface Listed extends Omit<PageDescription, 'import'> {
  name: string;
  file: string;
  /** What to compile, if not the file. */
  request?: string;
  /** Where the search for `_shared` files and layouts starts. */
  folder: string;
  /** The layout for content that has no other. It also stands for any bare name that no layout has. */
  defaultLayout?: string;
}

const NOT_A_PAGE = /(^|\/)([_.]|node_modules\/)|\.test\.[^/]*$|\.d\.[cm]?ts$/i;

/** The files of a folder or glob that may be pages. */
export function listFolder(report: Report, pages: string): Listed[] {
  const {folder, pattern} = splitPattern(report.root, pages);
  if (!fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory()) {
    report.missing.add(folder);
    fail('no-pages', undefined, pages, 'names no folder');
  }
  report.folders.add(folder);
  return findFiles(folder, pattern)
    .filter((name) => !NOT_A_PAGE.test(name))
    .map((name) => ({name: name.replace(/\.\w+$/, ''), file: path.join(folder, name), folder}));
}

export function listDescribed(
  report: Report,
  pages: Exclude<Options['pages'], string | undefined>,
): Listed[] {
  const named = Array.isArray(pages)
    ? pages.map((page) => [undefined, page] as const)
    : Object.entries(pages);
  return named.map(([name, page]) => {
    const {import: request, ...rest} = typeof page === 'string' ? {import: page} : page;
    const file = path.resolve(report.root, request);
    const {dir: folder, name: stem} = path.parse(file);
    // Such a page has no pages folder, so its own serves. That may be the whole project, too much to watch.
    const neighbours = [stem, '_shared'].flatMap((each) =>
      ['.json', '.yaml', '.yml'].map((type) => each + type),
    );
    for (const each of [...neighbours, '_layout.jsx', '_layout.tsx']) {
      const neighbour = path.join(folder, each);
      (fs.existsSync(neighbour) ? report.files : report.missing).add(neighbour);
    }
    // What is no path may be an alias or a package.
    return {...rest, name: name ?? stem, file, folder, request: fs.existsSync(folder) ? undefined : request};
  });
}
