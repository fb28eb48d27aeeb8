// Finds the name and the sidebar of a site in the config of the tool that it was written for.
import path from 'node:path';
import type {Context} from '../../core/context.js';
import {limits} from '../../shared/limits.js';
import {isFile} from '../../shared/paths.js';
import {readFrontMatter, readText} from '../../site/parse-data.js';
import {findDocusaurusConfig} from './folder.js';
import {readLiteral} from './literals.js';
import {fieldsOf, textOf} from './model/pages.js';
import type {SidebarEntry} from './model/types.js';
import {readNested, readSummary, readVitePress, yamlBlock} from './outlines.js';

interface Described {
  file: string;
  title?: unknown;
  entries?: SidebarEntry[];
}

interface Place {
  pagesFolder: string;
  /** A locale's folder, or empty for the whole site. */
  folder: string;
  files: Context['files'];
  /** Those that exist of some files, named from the pages folder. */
  find(...names: string[]): string[];
}

const scripts = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ['ts', 'mts', 'js', 'mjs', 'cjs'].map((type) => `${stem}.${type}`));
const literalIn = (file: string, name: string): unknown => readLiteral(readText(file, limits.data), name);

function mdBook(place: Place): Described[] {
  const {folder, files} = place;
  const [book] = place.find('../book.toml', 'book.toml');
  const title = book && fieldsOf(fieldsOf(files.data(book)).book).title;
  return place
    .find(path.join(folder, 'SUMMARY.md'))
    .map((file) => ({file, title, entries: readSummary(files.text(file).body)}));
}

function mkDocs(place: Place): Described[] {
  return (place.folder ? [] : place.find('../mkdocs.yml', '../mkdocs.yaml')).flatMap((file) => {
    const text = readText(file, limits.data);
    const read = (key: string): unknown =>
      readFrontMatter(`---\n${yamlBlock(text, key)}\n---\n`, file).data[key];
    const isOwn = path.resolve(file, '..', textOf(read('docs_dir')) ?? 'docs') === place.pagesFolder;
    return isOwn ? {file, title: read('site_name'), entries: readNested(read('nav'))} : [];
  });
}

function docusaurus(place: Place): Described[] {
  if (place.folder || path.basename(place.pagesFolder) !== 'docs') return [];
  const config = findDocusaurusConfig(place.pagesFolder);
  const stems = ['../sidebars', '../website/sidebars'];
  const sidebars = place.find(...stems.map((stem) => `${stem}.json`), ...scripts(...stems)).map((file) => {
    const value = file.endsWith('.json') ? place.files.data(file) : literalIn(file, 'default');
    return {file, entries: readNested(Object.values(fieldsOf(value)))};
  });
  return [...sidebars, ...(config ? [{file: config, title: literalIn(config, 'title')}] : [])];
}

function vitePress(place: Place): Described[] {
  const names = place.folder ? [`/${place.folder}`] : ['', '/en', '/index', '/shared'];
  return place.find(...scripts(...names.map((name) => `.vitepress/config${name}`))).map((file) => ({
    file,
    title: literalIn(file, 'title'),
    entries: readVitePress(literalIn(file, 'sidebar')),
  }));
}

function starlight(place: Place): Described[] {
  if (place.folder || !place.pagesFolder.endsWith(path.join('src/content/docs'))) return [];
  return place.find(...scripts('../../../astro.config')).map((file) => ({
    file,
    title: literalIn(file, 'title'),
    entries: readNested(literalIn(file, 'sidebar')),
  }));
}

export function readOtherTools(
  {config: {pagesFolder}, report, files}: Context,
  folder: string,
): {title?: string; outline?: {file: string; entries: SidebarEntry[]}} {
  if (!pagesFolder) return {};
  const find = (...names: string[]): string[] =>
    names.map((name) => path.join(pagesFolder, name)).filter(isFile);
  const all = [mdBook, mkDocs, docusaurus, vitePress, starlight].flatMap((read) =>
    read({pagesFolder, folder, files, find}),
  );
  for (const {file} of all) report.files.add(file);
  const [outline] = all.flatMap(({file, entries}) => (entries?.length ? {file, entries} : []));
  return {outline, title: all.map(({title}) => textOf(title)).find(Boolean)};
}
