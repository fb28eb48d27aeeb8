import path from 'node:path';
import {ownFile} from '../../shared/paths.js';
import type {Listed} from '../../site/list-files.js';

export const themeFile = (name: string): string => ownFile(`features/docs/theme/${name}.js`);

/** Gives the pages the theme's layout, makes a README its folder's index, and adds a home and a 404 page where they lack. */
export function listPages(pages: Listed[], locales: string[]): Listed[] {
  const lowerLocales = locales.map((locale) => `${locale.toLowerCase()}/`);
  const localeFolderOf = (name: string): string => {
    const folder = name.slice(0, name.indexOf('/') + 1);
    return lowerLocales.includes(folder.toLowerCase()) ? folder : '';
  };
  const names = new Set(pages.map(({name}) => name));
  const listed: Listed[] = [];
  for (const page of pages) {
    if (page.name === `${localeFolderOf(page.name)}SUMMARY`) continue;
    const index = page.name.replace(/(?<=^|\/)readme$/i, 'index');
    // With clean URLs, `guide.md` has the address of `guide/index.md`.
    const name = names.has(index) || names.has(path.posix.dirname(index)) ? page.name : index;
    names.add(name);
    listed.push({...page, name, defaultLayout: themeFile('layout')});
  }

  for (const folder of new Set(['', ...pages.map(({name}) => localeFolderOf(name))])) {
    for (const [name, module] of Object.entries({index: 'overview', 404: 'not-found'})) {
      const file = themeFile(module);
      if (!names.has(folder + name)) listed.push({name: folder + name, file, folder: path.dirname(file)});
    }
  }
  return listed;
}
