// Gathers what the files around the pages say of them.
import fs from 'node:fs';
import path from 'node:path';
import {decodeHTML} from 'entities';
import type {Context} from '../../core/context.js';
import {displayPath, foldersAbove, isInside, ownFile} from '../../shared/paths.js';
import type {PageSource} from '../../site/source.js';
import {fieldsOf, labelOfName, numberOf, textOf} from './model/pages.js';
import type {Category, Facts, SourceFacts} from './model/types.js';
import {readOtherTools} from './other-tools.js';

const CATEGORY_FILE = /^_category_\.(json|ya?ml)$/i;
const FENCES = /^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm;
const COMMENTS = /<!--[^]*?-->|\{\s*\/\*[^]*?\*\/\s*\}/g;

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
  for (const folder of ['', ...[...folders].filter(isLocale)]) {
    const {title, outline} = (await report.attempt(() => readOtherTools(context, folder))) ?? {};
    if (outline) found.outlines.set(folder, outline);
    if (!folder) found.title = title;
  }
  return found;
}

function describeContent({content, kind}: PageSource, body: string): Partial<SourceFacts> {
  const html =
    kind === 'content-module'
      ? body.replace(FENCES, '').replace(/`.*?`/g, '')
      : (content?.parts ?? []).filter((part) => typeof part === 'string').join('');
  // READMEs often have their heading as HTML, to centre it.
  const written = /<h1[\s>][^]*?<\/h1>/i
    .exec(html.replace(COMMENTS, ''))?.[0]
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
