import path from 'node:path';
import {isFile} from '../../loader/assets/resolve.js';
import {readCollectionKey} from '../../loader/collection-loader.js';
import type {ContentImports} from '../../loader/content-bridge.js';
import type {CollectionFiles, EntryFile} from '../../shared/content.js';
import {fail, problem, problemIn} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {displayPath, MARKDOWN_FILE, MDX_FILE} from '../../shared/paths.js';
import {findFiles, splitPattern} from '../../site/list-files.js';
import {asProps} from '../../site/parse-data.js';
import type {Library} from './library.js';

const DATA_FILE = /\.(json|ya?ml|toml)$/i;

type Imports = ContentImports & {dataFile?: string};

interface Read extends CollectionFiles {
  imports: Imports;
}

/** Reads the files of the collections that templates define. */
export class Collections {
  readonly #library: Library;
  /** What the module of each collection was last written from. */
  readonly #written = new Map<string, string>();
  #files = new Set<string>();
  #read = new Map<string, Promise<Read>>();

  constructor(library: Library) {
    this.#library = library;
  }

  startBuild(): void {
    this.#read = new Map();
    this.#files = new Set();
  }

  /** The files of all entries of this build. */
  filesInUse(): string[] {
    return [...this.#files];
  }

  async filesOf(key: string): Promise<CollectionFiles> {
    const {entries, images, problems} = await this.#get(key);
    return {entries, images, problems};
  }

  async importsOf(key: string): Promise<Imports> {
    const {imports} = await this.#get(key);
    this.#written.set(key, JSON.stringify(imports));
    return imports;
  }

  /** Reads these collections for this build, and says whether the module of any must be written again. */
  async refresh(keys: string[]): Promise<boolean> {
    let isStale = false;
    for (const key of keys)
      isStale = JSON.stringify((await this.#get(key)).imports) !== this.#written.get(key) || isStale;
    return isStale;
  }

  #get(key: string): Promise<Read> {
    if (!this.#read.has(key)) this.#read.set(key, this.#readAll(key));
    return this.#read.get(key)!;
  }

  async #readAll(key: string): Promise<Read> {
    const read: Read = {entries: [], images: {}, imports: {assets: [], mdxFiles: []}, problems: []};
    const {pattern, at} = readCollectionKey(key, this.#library.build.root);
    const whole = path.resolve(path.dirname(at.file), pattern);
    try {
      if (DATA_FILE.test(whole) && (isFile(whole) || !/[*?{[]/.test(pattern)))
        await this.#readDataFile(read, whole, at);
      else if (!(await this.#readFolder(read, path.dirname(at.file), pattern)))
        fail('bad-collection', at, `matches no Markdown or data file with \`${pattern}\``);
    } catch (error) {
      read.problems.push(problemIn(error));
    }
    return read;
  }

  async #readDataFile(read: Read, file: string, at: Location): Promise<void> {
    const {build, files, folders} = this.#library;
    (isFile(file) ? build.files : build.missing).add(file);
    if (!isFile(file))
      fail('bad-collection', at, `names ${displayPath(build.root, file)}, which does not exist`);
    folders.collections.add(file);
    read.imports.dataFile = file;
    const value = files.data.get(file);
    read.images = await this.#library.imagesIn(value, file);
    read.imports.assets = Object.values(read.images);
  }

  /** Says whether any file matches. All of them may be drafts. */
  async #readFolder(read: Read, from: string, glob: string): Promise<boolean> {
    const {build, folders} = this.#library;
    const whole = path.resolve(from, glob);
    const {folder, pattern} = isFile(whole)
      ? {folder: path.dirname(whole), pattern: undefined}
      : splitPattern(from, glob);
    const names = (pattern ? findFiles(folder, pattern) : [path.basename(whole)]).filter(
      (name) => (MARKDOWN_FILE.test(name) || DATA_FILE.test(name)) && (!pattern || !/(^|\/)_/.test(name)),
    );
    build.folders.add(folder);
    if (!names.length) build.missing.add(folder);
    folders.collections.add(folder);

    await this.#library.prepare(names.map((name) => path.join(folder, name)));
    const taken = new Map<string, string>();
    for (const name of names) {
      const file = path.join(folder, name);
      const id = name.replace(/\.\w+$/, '').normalize();
      const first = taken.get(id);
      if (first)
        read.problems.push(problem('entry-repeated', {file}, id, first, displayPath(build.root, file)));
      taken.set(id, displayPath(build.root, file));
      await this.#readEntry(read, id, file).catch((error: unknown) =>
        read.problems.push(problemIn(error, file)),
      );
    }
    return names.length > 0;
  }

  async #readEntry({entries, imports}: Read, id: string, file: string): Promise<void> {
    const library = this.#library;
    const {texts, data: dataFiles} = library.files;
    const isMarkdown = MARKDOWN_FILE.test(file);
    const data = isMarkdown ? texts.get(file).frontMatter : asProps(dataFiles.get(file), {file, line: 1});
    if (!library.files.isPublished(file, data)) return;
    if (MDX_FILE.test(file) && /[!?]/.test(file)) fail('bad-file-name', {file});
    const document = isMarkdown ? await library.document(file) : undefined;
    const entry: EntryFile = {
      id,
      file,
      data,
      outline: document?.outline,
      images: await library.imagesIn(data, file),
    };
    for (const warning of document?.warnings ?? []) library.build.add(warning);
    entries.push(entry);
    this.#files.add(file);
    imports.assets.push(...(document?.assets ?? []), ...Object.values(entry.images));
    if (MDX_FILE.test(file)) imports.mdxFiles.push(file);
  }
}
