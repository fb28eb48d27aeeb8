// Gathers what the files around the pages say of them.
import fs from 'node:fs';
import path from 'node:path';
import {decodeHTML} from 'entities';
import type {Context} from '../../core/context.js';
import {limits} from '../../shared/limits.js';
import {displayPath, foldersAbove, isFile, isInside, ownFile} from '../../shared/paths.js';
import {readFrontMatter, readText} from '../../site/parse-data.js';
import type {PageSource} from '../../site/source.js';
import {findDocusaurusConfig} from './folder.js';
import {fieldsOf, labelOfName, numberOf, textOf} from './model/pages.js';
import type {Category, Facts, SourceFacts} from './model/types.js';
import {readNested, readSummary, yamlBlock} from './outlines.js';

const CATEGORY_FILE = /^_category_\.(json|ya?ml)$/i;
const FENCES = /^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm;

type Found = Pick<Facts, 'sources' | 'categories' | 'outlines' | 'fallbackTitle'> & {title?: string};

export async function findFacts(
  context: Context,
  all: readonly PageSource[],
  dates?: Map<string, string>,
): Promise<Found> {
  const {config, report, files} = context;
  const {root, pagesFolder = root} = config;
  const found: Found = {
    sources: new Map(),
    categories: new Map(),
    outlines: new Map(),
    fallbackTitle: labelOfName(path.basename(root)),
  };
  const folders = new Set<string>();
  for (const source of all) {
    const {file, name, kind} = source;
    // Such a script gives many pages or none, and the theme's own are in no sidebar.
    if (name === undefined || (kind === 'script' && (name.includes('[') || isInside(ownFile(''), file))))
      continue;
    const facts = kind === 'script' ? {} : describeContent(source, files.text(file).body);
    found.sources.set(displayPath(root, file), {
      name,
      isScript: kind === 'script',
      committed: dates?.get(file),
      ...facts,
    });
    for (const folder of foldersAbove(name)) folders.add(folder);
  }

  for (const folder of folders) {
    const absolute = path.join(pagesFolder, folder);
    const name = fs.existsSync(absolute) && fs.readdirSync(absolute).find((each) => CATEGORY_FILE.test(each));
    if (name)
      await report.attempt(() =>
        found.categories.set(folder, categoryOf(files.data(path.join(absolute, name)))),
      );
  }
  const isLocale = (folder: string): boolean =>
    config.locales.some((each) => each.toLowerCase() === folder.toLowerCase());
  await report.attempt(() => readOutlines(context, found, ['', ...[...folders].filter(isLocale)]));
  return found;
}

function describeContent({content, kind}: PageSource, body: string): Partial<SourceFacts> {
  const html =
    kind === 'content-module'
      ? body.replace(FENCES, '').replace(/`.*?`/g, '')
      : (content?.parts ?? []).filter((part) => typeof part === 'string').join('');
  // READMEs often have their heading as HTML, to centre it.
  const written = /<h1[\s>][^]*?<\/h1>/i
    .exec(html)?.[0]
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return {
    heading:
      content?.outline?.headings.find(({depth}) => depth === 1)?.text ?? (written && decodeHTML(written)),
    hasDiagram:
      kind === 'content-module'
        ? /^[ \t>]*(```|~~~)+ *mermaid\b/m.test(body)
        : html.includes('<code class="language-mermaid"'),
  };
}

function categoryOf(data: unknown): Category {
  const {label, position, collapsed} = fieldsOf(data);
  return {
    label: textOf(label),
    position: numberOf(position),
    collapsed: typeof collapsed === 'boolean' ? collapsed : undefined,
  };
}

/** Other tools keep their config beside the pages folder. */
function readOutlines({config, report, files}: Context, found: Found, localeFolders: string[]): void {
  const {pagesFolder} = config;
  if (!pagesFolder) return;
  const find = (...names: string[]): string | undefined => {
    const file = names.map((name) => path.join(pagesFolder, name)).find(isFile);
    if (file) report.files.add(file);
    return file;
  };

  const mkdocs = find('../mkdocs.yml', '../mkdocs.yaml');
  if (mkdocs) {
    const text = readText(mkdocs, limits.data);
    const read = (key: string): unknown =>
      readFrontMatter(`---\n${yamlBlock(text, key)}\n---\n`, mkdocs).data[key];
    if (path.resolve(mkdocs, '..', textOf(read('docs_dir')) ?? 'docs') === pagesFolder) {
      found.title = textOf(read('site_name'));
      if (read('nav')) found.outlines.set('', {file: mkdocs, entries: readNested(read('nav'))});
    }
  }
  const docusaurus =
    path.basename(pagesFolder) === 'docs' && find('../sidebars.json', '../website/sidebars.json');
  if (docusaurus)
    found.outlines.set('', {
      file: docusaurus,
      entries: readNested(Object.values(fieldsOf(files.data(docusaurus)))),
    });
  // That config is code, which is not run. Its first `title` is the site's.
  const settings = findDocusaurusConfig(pagesFolder);
  if (settings) found.title ??= /^\s*title:\s*(["'])(.+)\1,?\s*$/m.exec(readText(settings, limits.data))?.[2];
  for (const folder of localeFolders) {
    const file = find(path.join(folder, 'SUMMARY.md'));
    if (file) found.outlines.set(folder, {file, entries: readSummary(files.text(file).body)});
  }
  const book = found.outlines.has('') && find('../book.toml', 'book.toml');
  if (book) found.title = textOf(fieldsOf(fieldsOf(files.data(book)).book).title);
}
