// The options for a folder of Markdown that was written with no thought of this package.
import fs from 'node:fs';
import path from 'node:path';
import type {Options} from '../../config/options.js';
import {findFiles} from '../../shared/globs.js';
import {isFile, isInside, MARKDOWN_FILE} from '../../shared/paths.js';

const LANGUAGE_TAG = /^[a-z]{2}(-[a-z]{2,4})?$/i;

export function optionsForFolder(folder: string): Options {
  const absolute = path.resolve(folder);
  const publicDir = findPublicFolder(absolute);
  const locales = findLocales(absolute);
  return {
    pages: folder,
    // Scripts and HTML there belong to some other tool.
    filter: (file) => MARKDOWN_FILE.test(file) && !(publicDir && isInside(publicDir, file)),
    providers: false,
    publicDir,
    ...(locales.length ? {locales} : {}),
  };
}

/** Docusaurus keeps its site beside the docs, or in `website`. */
export function findDocusaurusConfig(folder: string): string | undefined {
  return ['..', '../website']
    .flatMap((site) =>
      ['js', 'ts', 'mjs'].map((type) => path.join(folder, site, `docusaurus.config.${type}`)),
    )
    .find(isFile);
}

/** That of VitePress, VuePress or Docusaurus, or the project's unless it holds an app's page. */
function findPublicFolder(folder: string): string | false {
  const docusaurus = findDocusaurusConfig(folder);
  const own = ['public', '.vuepress/public', ...(docusaurus ? [path.join(docusaurus, '../static')] : [])];
  return (
    [...own.map((name) => path.resolve(folder, name)), path.resolve('public')].find(
      (each) =>
        fs.existsSync(each) && !isInside(each, folder) && !fs.existsSync(path.join(each, 'index.html')),
    ) ?? false
  );
}

/** A top-level folder is a translation if it is named as a language, and many of its pages exist in English. */
function findLocales(folder: string): string[] {
  if (!fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory()) return [];
  const tags = fs
    .readdirSync(folder)
    .filter((name) => LANGUAGE_TAG.test(name) && Intl.Collator.supportedLocalesOf(name.slice(0, 2)).length);
  const english = tags.includes('en') ? path.join(folder, 'en') : folder;
  const translations = tags.filter((tag) => {
    const pages = tag === 'en' ? [] : findFiles(path.join(folder, tag), '**/*.{md,mdx}');
    const shared = pages.filter((name) => fs.existsSync(path.join(english, name)));
    return shared.length > 1 && shared.length >= Math.min(pages.length / 2, 5);
  });
  return translations.length ? ['en', ...translations] : [];
}
