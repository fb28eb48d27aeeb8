// Reads the files of a collection that a template defines.
import fs from 'node:fs';
import path from 'node:path';
import type {Context} from '../../core/context.js';
import {fail, problem, problemIn} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {findFiles, splitPattern} from '../../shared/globs.js';
import {addTo} from '../../shared/graph.js';
import {DATA_FILE, displayPath, isFile} from '../../shared/paths.js';
import {asProps, TABLE_FILE} from '../../site/parse-data.js';
import type {SourceKind} from '../../site/source.js';
import type {CollectionFiles} from './answers.js';
import {readCollectionKey} from './loader.js';
import type {CollectionImports} from './loader.js';

export interface ReadCollection extends CollectionFiles {
  imports: CollectionImports;
}

export async function readCollection(context: Context, key: string): Promise<ReadCollection> {
  const read: ReadCollection = {entries: [], images: {}, imports: {assets: [], modules: []}, problems: []};
  const {pattern, at} = readCollectionKey(key, context.config.root);
  const whole = path.resolve(path.dirname(at.file), pattern);
  try {
    if ((DATA_FILE.test(whole) || TABLE_FILE.test(whole)) && (isFile(whole) || !/[*?{[]/.test(pattern)))
      await readDataFile(context, read, whole, at);
    else await readFolder(context, read, pattern, at);
  } catch (error) {
    read.problems.push(problemIn(error));
  }
  return read;
}

async function readDataFile(
  {report, files, folders, urls}: Context,
  read: ReadCollection,
  file: string,
  at: Location,
): Promise<void> {
  (isFile(file) ? report.files : report.missing).add(file);
  if (!isFile(file))
    fail('bad-collection', at, `names ${displayPath(report.root, file)}, which does not exist`);
  folders.collections.add(file);
  read.imports.dataFile = file;
  read.images = await urls.imagesIn(files.data(file), file);
  read.imports.assets = Object.values(read.images);
}

async function readFolder(
  context: Context,
  read: ReadCollection,
  glob: string,
  at: Location & {file: string},
): Promise<void> {
  const from = path.dirname(at.file);
  const {report, folders} = context;
  const whole = path.resolve(from, glob);
  const {folder, pattern} = isFile(whole)
    ? {folder: path.dirname(whole), pattern: undefined}
    : splitPattern(from, glob);
  if (!fs.existsSync(folder)) {
    report.missing.add(folder);
    fail('bad-collection', at, `names ${displayPath(report.root, folder)}, which does not exist`);
  }
  const matches = pattern ? findFiles(folder, pattern) : [path.basename(whole)];
  const names = matches.filter(
    (name) => (context.kindOf(name)?.read ?? DATA_FILE.test(name)) && (!pattern || !/(^|\/)_/.test(name)),
  );
  report.folders.add(folder);
  const table = names.length ? undefined : matches.find((name) => TABLE_FILE.test(name));
  if (table) fail('bad-collection', at, `matches ${table}, but a table is a collection by itself`);
  if (!pattern && !names.length)
    fail('bad-collection', at, `names \`${glob}\`, which is no Markdown or data file`);
  folders.collections.add(folder);
  const byKind = new Map<SourceKind | undefined, string[]>();
  for (const name of names) addTo(byKind, context.kindOf(name), path.join(folder, name));
  for (const [kind, own] of byKind) await kind?.readAhead?.(own);

  const taken = new Map<string, string>();
  for (const name of names) {
    const file = path.join(folder, name);
    const id = name.replace(/\.\w+$/, '').normalize();
    const first = taken.get(id);
    if (first)
      read.problems.push(problem('entry-repeated', {file}, id, first, displayPath(report.root, file)));
    taken.set(id, displayPath(report.root, file));
    await readEntry(context, read, id, file).catch((error: unknown) =>
      read.problems.push(problemIn(error, file)),
    );
  }
}

async function readEntry(
  context: Context,
  {entries, imports}: ReadCollection,
  id: string,
  file: string,
): Promise<void> {
  const {report, files, folders, urls} = context;
  const kind = context.kindOf(file);
  const data = kind ? files.text(file).frontMatter : asProps(files.data(file), {file, line: 1});
  if (!files.isPublished(file, data)) return;
  const isModule = kind?.kind === 'content-module';
  if (isModule && /[!?]/.test(file)) fail('bad-file-name', {file});
  const content = await kind?.read?.(file);
  const images = await urls.imagesIn(data, file);
  for (const found of content?.problems ?? []) report.add(found);
  entries.push({id, file, data, outline: content?.outline, images});
  folders.entries.add(file);
  imports.assets.push(...(content?.assets ?? []), ...Object.values(images));
  if (!isModule) return;
  imports.modules.push(file);
  folders.addModule(file);
}
