// Turns the files of the `pages` option into sources, with their data and layouts.
import fs from 'node:fs';
import path from 'node:path';
import type {Config} from '../config/config.js';
import type {Filename, PageDescription} from '../config/options.js';
import {callOption} from '../shared/call-option.js';
import {fail, ProblemError} from '../shared/errors/index.js';
import {limits} from '../shared/limits.js';
import {displayPath, isInside, requestFor, SCRIPT_FILE} from '../shared/paths.js';
import type {Report} from '../shared/report.js';
import {layerOf} from './data-layers.js';
import {Layouts} from './layouts.js';
import {listDescribed, listFolder} from './list-files.js';
import type {Listed} from './list-files.js';
import {Neighbours} from './neighbours.js';
import {checkOutput} from './outputs.js';
import {defaultOutput} from './routes.js';
import type {SourceFiles} from './source-files.js';
import type {DataLayer, FoundSource, PageSource, SourceKind} from './source.js';

interface Search {
  config: Config;
  kindOf(file: string): SourceKind | undefined;
  files: SourceFiles;
  /** Lets features change what the `pages` option lists. */
  editListed(pages: Listed[]): Listed[];
  /** The pages that integrations add. */
  added: PageDescription[];
  siteData: DataLayer[];
  outputFolder: string;
}

interface Found {
  sources: FoundSource[];
  /** For each script, the folder from which its client code imports if it is shared. */
  sharingFolders: Map<string, string>;
}

export async function findPages(report: Report, search: Search): Promise<Found> {
  const listed = (await report.attempt(() => search.editListed(listPages(report, search)))) ?? [];
  if (listed.length > limits.pages.most) fail('over-limit', undefined, 'The site', limits.pages.label);
  const neighbours = new Neighbours(report.root);
  const layouts = new Layouts(report, neighbours);
  const found: Found = {sources: [], sharingFolders: new Map()};
  for (const page of [...listed, ...listDescribed(report, search.added)]) {
    const {name, file, folder} = page;
    const frontMatter = frontMatterOf(file, search);
    if (!(await report.attempt(() => search.files.isPublished(file, frontMatter)))) continue;
    const filename = page.filename ?? search.config.filename;

    const output = await report.attempt(() => {
      const named = filename
        ? applyFilename(filename, {name, source: file}, frontMatter)
        : defaultOutput(name, search.config);
      return checkOutput(named, file, report.root);
    });
    if (!output) continue;
    const source = await report.attempt(
      () => describe(report, page, output, {...search, neighbours, layouts}),
      output,
    );
    if (!source) continue;
    if (filename) source.namedBy = page.filename ? 'description' : 'option';
    found.sources.push({source, filename, frontMatter});
    if (source.kind === 'script') found.sharingFolders.set(file, neighbours.importingFolder(folder, file));
  }
  return found;
}

export function applyFilename(
  filename: Filename,
  page: {name: string; source: string},
  frontMatter: Record<string, unknown>,
): unknown {
  return typeof filename === 'string'
    ? filename.replaceAll('[name]', () => page.name)
    : callOption('filename', () => filename(page, frontMatter));
}

function listPages(report: Report, search: Search): Listed[] {
  const {
    outputFolder,
    config: {pages = [], filter, pagesFolder},
  } = search;
  const accepts = ({file}: Listed): boolean => {
    const given = file.replaceAll(path.sep, '/');
    if (filter instanceof RegExp) return given.search(filter) >= 0;
    return !filter || callOption('filter', () => filter(given, frontMatterOf(file, search)));
  };
  if (typeof pages !== 'string') return listDescribed(report, pages).filter(accepts);
  const isPage = ({file}: Listed): boolean => SCRIPT_FILE.test(file) || search.kindOf(file) !== undefined;
  // The output folder may lie among the pages, and the HTML in it is no source.
  const isBuilt = ({file, folder}: Listed): boolean =>
    isInside(outputFolder, file) && !isInside(outputFolder, folder);
  const listed = listFolder(report, pages).filter((page) => isPage(page) && !isBuilt(page) && accepts(page));
  if (listed.length) return listed;
  const folder = displayPath(report.root, pagesFolder!) || '.';
  return fail('no-pages', undefined, pages, `matches no page in ${folder}`);
}

/** A fault in it counts only if the file is kept, and `describe` then reports it. */
function frontMatterOf(file: string, search: Search): Record<string, unknown> {
  try {
    return search.kindOf(file) ? search.files.text(file).frontMatter : {};
  } catch (error) {
    if (error instanceof ProblemError) return {};
    throw error;
  }
}

function describe(
  report: Report,
  page: Listed,
  output: string,
  search: Search & {neighbours: Neighbours; layouts: Layouts},
): PageSource {
  const {config, files, siteData, neighbours, layouts} = search;
  const {name, file, folder} = page;
  const kind = search.kindOf(file)?.kind ?? 'script';
  const isBundled = kind === 'script' || kind === 'content-module';
  if (isBundled && /[!?]/.test(file)) fail('bad-file-name', {file});
  const own = page.data ?? neighbours.ownData(file);
  const given = [...neighbours.sharedData(folder, file), ...(own ? [own] : [])];
  const data = [...siteData, ...given.map((layer) => layerOf(layer, report.root))];
  const request = isBundled ? (page.request ?? requestFor(file)) : undefined;
  const source: PageSource = {id: `page:${file}:${output}`, kind, file, name, folder, output, data, request};
  if (isBundled && fs.existsSync(file) && fs.realpathSync.native(file) !== file) source.linkedFile = file;
  if (kind === 'script') return source;

  // A folder that is watched covers its files.
  if (!report.folders.has(folder)) {
    (fs.existsSync(file) ? report.files : report.missing).add(file);
    if (!fs.existsSync(file)) fail('page-not-found', undefined, displayPath(report.root, file));
  }
  const {frontMatter, layer} = files.text(file);
  data.push(layer);
  if (kind === 'document') return source;

  const inherited = [config.data ?? {}, ...given].map((each) => {
    if (typeof each !== 'string') return {folder: report.root, layout: each.layout};
    const dataFile = path.resolve(report.root, each);
    return {
      folder: path.dirname(dataFile),
      layout: SCRIPT_FILE.test(each) ? undefined : files.layoutIn(dataFile),
    };
  });
  const layout = layouts.of({
    file,
    folder,
    output,
    frontMatter,
    inherited,
    defaultLayout: page.defaultLayout,
  });
  return {...source, layout: layout && requestFor(layout)};
}
