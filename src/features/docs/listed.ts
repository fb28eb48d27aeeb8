import path from 'node:path';
import type {Context} from '../../core/context.js';
import {problemIn} from '../../shared/errors/index.js';
import {isFile, ownFile} from '../../shared/paths.js';
import {outputAt} from '../../shared/urls.js';
import type {Listed} from '../../site/list-files.js';

export const themeFile = (name: string): string => ownFile(`features/docs/theme/${name}.js`);

/** Gives the pages the theme's layout, makes a README its folder's index, and adds any missing home or 404 page. */
export function listPages(pages: Listed[], context: Context): Listed[] {
  const {locales, redirects, publicFolders, root} = context.config;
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

  const taken = new Set([
    ...listed.flatMap((page) => claimsOf(page, context)),
    ...Object.keys(redirects).map(outputAt),
  ]);
  const isFree = (output: string): boolean =>
    !taken.has(output) && !publicFolders.some(({name}) => isFile(path.resolve(root, name, output)));
  for (const folder of new Set(['', ...pages.map(({name}) => localeFolderOf(name))])) {
    for (const [name, module] of Object.entries({index: 'overview', 404: 'not-found'})) {
      const file = themeFile(module);
      if (isFree(`${folder}${name}.html`))
        listed.push({name: folder + name, file, folder: path.dirname(file)});
    }
  }
  return listed;
}

/** The outputs that a page may have, as far as they could be a home or a 404 page. */
function claimsOf({name, file}: Listed, {files, kindOf}: Context): string[] {
  // A rest parameter may be empty.
  const own = `${name.replace(/\[\.\.\..*\]$/, 'index')}.html`;
  try {
    const data = kindOf(file) ? files.text(file).frontMatter : {};
    if (!files.isPublished(file, data)) return [];
    const moved = data.permalink ?? data.slug;
    return typeof moved === 'string'
      ? [own, outputAt(moved), `${moved.replace(/^\/|\/$/g, '')}.html`]
      : [own];
  } catch (error) {
    // It is reported where the page is read.
    problemIn(error);
    return [own];
  }
}
