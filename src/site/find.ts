import fs from 'node:fs';
import path from 'node:path';
import {hasUnclosedFrontMatter, splitFrontMatter} from '../shared/front-matter.js';
import {limits} from '../shared/limits.js';
import {displayPath, ownFile, requestFor} from '../shared/paths.js';
import {fail} from '../shared/errors/index.js';
import type {Build} from '../plugin/build.js';
import {callOption} from '../shared/call-option.js';
import type {Options} from '../shared/options.js';
import {layerOf} from './data-layers.js';
import {listPages, MARKUP_FILE} from './list-files.js';
import type {Listed} from './list-files.js';
import {Neighbours} from './neighbours.js';
import {checkOutput} from './outputs.js';
import {parseYaml, readText} from './parse-data.js';
import type {DataLayer, PageSource} from './source.js';

export interface FoundPages {
  sources: PageSource[];
  /** For each page file, the folder from which its client code imports if it is shared. */
  sharingFolders: Map<string, string>;
}

/** The pages of the `pages` option, with their outputs, data and layouts. */
export async function findPages(build: Build, options: Options, siteData: DataLayer[]): Promise<FoundPages> {
  const listed = (await build.attempt(() => listPages(build, options))) ?? [];
  if (listed.length > limits.pages.most) fail('over-limit', undefined, 'The site', limits.pages.label);
  const neighbours = new Neighbours(build.root);
  const found: FoundPages = {sources: [], sharingFolders: new Map()};
  for (const page of listed) {
    const output = await build.attempt(() => outputOf(page, options, build.root));
    const source =
      output && (await build.attempt(() => describe(build, page, output, neighbours, siteData), output));
    if (!source) continue;
    found.sources.push(source);
    if (source.kind === 'component')
      found.sharingFolders.set(page.file, neighbours.importingFolder(page.folder, page.file));
  }
  return found;
}

function outputOf({name, file, filename: own}: Listed, options: Options, root: string): string {
  const filename = own ?? options.filename ?? '[name].html';
  const output =
    typeof filename === 'string'
      ? filename.replaceAll('[name]', () => name)
      : callOption('filename', () => filename({name, source: file}, {}));
  return checkOutput(output, file, root);
}

function kindOf(file: string): PageSource['kind'] {
  if (MARKUP_FILE.test(file)) return 'markup';
  if (/\.mdx?$/i.test(file)) return /x$/i.test(file) ? 'mdx' : 'markdown';
  return 'component';
}

function describe(
  build: Build,
  page: Listed,
  output: string,
  neighbours: Neighbours,
  siteData: DataLayer[],
): PageSource {
  const {file, folder} = page;
  const kind = kindOf(file);
  if (/[!?]/.test(file)) fail('bad-file-name', {file});
  const own = page.data ?? neighbours.ownData(file);
  const layers = [...neighbours.sharedData(folder, file), ...(own ? [own] : [])];
  const data = [...siteData, ...layers.map((layer) => layerOf(layer, build.root))];
  const source: PageSource = {id: `page:${file}:${output}`, kind, file, folder, output, data};
  if (kind === 'component') return {...source, request: page.request ?? requestFor(file)};
  (fs.existsSync(file) ? build.files : build.missing).add(file);
  if (!fs.existsSync(file)) fail('page-not-found', undefined, displayPath(build.root, file));

  const text = readText(file, limits.source);
  if (hasUnclosedFrontMatter(text))
    fail('data-unreadable', {file, line: 1}, 'the front matter has no closing `---` line.');
  const matter = parseYaml(splitFrontMatter(text).yaml, file, 2);
  data.push(layerOf(matter, build.root));
  if (kind === 'markup') return source;

  const layout =
    'layout' in matter ? namedLayout(build, matter.layout, page) : neighbours.layout(folder, file);
  const loader = kind === 'markdown' ? `!!${requestFor(ownFile('loader/markdown-loader.js'))}!` : '';
  return {
    ...source,
    request: loader + requestFor(file),
    layout: layout && requestFor(layout),
  };
}

function namedLayout(build: Build, layout: unknown, {file, folder}: Listed): string | undefined {
  if (layout === false || layout === null) return undefined;
  const name = typeof layout === 'string' ? layout : JSON.stringify(layout);
  const candidates = [path.dirname(file), folder, build.root].flatMap((base) =>
    ['', '.jsx', '.tsx', '.js'].map((extension) => path.resolve(base, name + extension)),
  );
  const found = candidates.find((candidate) => fs.statSync(candidate, {throwIfNoEntry: false})?.isFile());
  if (found) return found;
  for (const candidate of candidates) build.missing.add(candidate);
  const line =
    readText(file, limits.source)
      .split('\n')
      .findIndex((text) => text.startsWith('layout')) + 1;
  return fail('layout-missing', {file, line}, name);
}
