import fs from 'node:fs';
import path from 'node:path';
import {addTo} from '../shared/graph.js';
import {memoize} from '../shared/memoize.js';
import {displayPath} from '../shared/paths.js';
import {fail} from '../shared/errors/index.js';

const PAGE_DATA_FILE = /\.(json|ya?ml)$/i;
const LAYOUT_FILE = /\.[jt]sx$/i;

/** Files that make a folder resolve or compile imports in its own way. */
const BOUNDARY = /^(package\.json|node_modules|[jt]sconfig\.json|\.swcrc|\.babelrc.*)$/;

/** The folders from `top` down to `folder`. */
function foldersBetween(top: string, folder: string): string[] {
  const steps = path.relative(top, folder).split(path.sep).filter(Boolean);
  return [top, ...steps.map((_, index) => path.join(top, ...steps.slice(0, index + 1)))];
}

/** Finds the data files and layouts around pages. It reads each folder once. */
export class Neighbours {
  readonly #root: string;
  readonly #folders = new Map<string, {byStem: Map<string, string[]>; isBoundary: boolean}>();
  readonly #between = memoize((top: string) => memoize((folder: string) => foldersBetween(top, folder)));

  constructor(root: string) {
    this.#root = root;
  }

  sharedData(top: string, file: string): string[] {
    return this.#foldersDownTo(top, file).flatMap(
      (folder) => this.#one(folder, '_shared', PAGE_DATA_FILE, 'the shared data of one folder') ?? [],
    );
  }

  ownData(file: string): string | undefined {
    const {dir, name} = path.parse(file);
    return this.#one(dir, name, PAGE_DATA_FILE, `the data of ${displayPath(this.#root, file)}`);
  }

  layout(top: string, file: string): string | undefined {
    const layouts = this.#foldersDownTo(top, file).map((folder) =>
      this.#one(folder, '_layout', LAYOUT_FILE, 'the layout of one folder'),
    );
    return layouts.findLast(Boolean);
  }

  /** The highest folder, up to `top`, from which imports work as they do from `file`. */
  importingFolder(top: string, file: string): string {
    return this.#foldersDownTo(top, file).findLast((folder) => this.#read(folder).isBoundary) ?? top;
  }

  #foldersDownTo(top: string, file: string): string[] {
    return this.#between(top)(path.dirname(file));
  }

  #one(folder: string, stem: string, extension: RegExp, role: string): string | undefined {
    const names = this.#read(folder).byStem.get(stem.normalize()) ?? [];
    const files = names.filter((name) => extension.test(name)).map((name) => path.join(folder, name));
    if (files.length > 1)
      fail(
        'ambiguous-files',
        undefined,
        role,
        files.map((file) => displayPath(this.#root, file)),
      );
    return files[0];
  }

  #read(folder: string): {byStem: Map<string, string[]>; isBoundary: boolean} {
    let known = this.#folders.get(folder);
    if (!known) {
      const names = fs.existsSync(folder) ? fs.readdirSync(folder).toSorted() : [];
      known = {byStem: new Map(), isBoundary: names.some((name) => BOUNDARY.test(name))};
      for (const name of names) addTo(known.byStem, path.parse(name).name.normalize(), name);
      this.#folders.set(folder, known);
    }
    return known;
  }
}
