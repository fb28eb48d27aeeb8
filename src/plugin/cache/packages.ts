// Node loads most packages itself, so the bundler neither watches them nor knows their content.
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import type {TemplateModule} from '../templates/graph.js';

/** A package with more files than this is known by its manifest and its entry files alone. */
const MOST_FILES = 100;

const folderOf = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** The packages that templates leave to Node. */
export class Packages {
  /** The entry file and manifest of each, with its size and time when the worker loaded it. */
  readonly stamps = new Map<string, string>();

  adopt(modules: Iterable<TemplateModule>): void {
    for (const {id} of modules) {
      const quoted = /^external \S+ ("[^"]+")/.exec(id)?.[1];
      const request = quoted ? (JSON.parse(quoted) as string) : '';
      const file = request.startsWith('file:') ? fileURLToPath(request) : request;
      const folder = folderOf(file);
      for (const each of folder ? [file, path.join(folder, 'package.json')] : [])
        if (!this.stamps.has(each)) this.stamps.set(each, stampOf(each));
    }
  }

  /** Node keeps a module for good, so after an update the worker must be replaced. */
  haveChanged(): boolean {
    const hasChanged = [...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp);
    if (hasChanged) this.stamps.clear();
    return hasChanged;
  }

  /** A hash of their content, and that of what they depend on. It is the same after a fresh install. */
  version(): string {
    const entries = [...this.stamps.keys()].toSorted();
    const folders = reach(new Set(entries.map((file) => folderOf(file)!)), dependenciesOf).keys();
    const files = [...entries, ...[...folders].toSorted().flatMap(filesOf)];
    return shortHash(
      files
        .filter((file) => fs.existsSync(file))
        .map((file) => shortHash(fs.readFileSync(file)))
        .join(),
    );
  }
}

function stampOf(file: string): string {
  const stats = fs.statSync(file, {throwIfNoEntry: false});
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ino}`;
}

function dependenciesOf(folder: string): string[] {
  const manifest = path.join(folder, 'package.json');
  if (!fs.existsSync(manifest) || folder.endsWith('jsx-page-loader')) return [];
  const {dependencies, peerDependencies} = JSON.parse(fs.readFileSync(manifest, 'utf8')) as Record<
    string,
    object | undefined
  >;
  return Object.keys({...dependencies, ...peerDependencies}).flatMap((name) => {
    for (let above = folder; above !== path.dirname(above); above = path.dirname(above)) {
      const candidate = path.join(above, 'node_modules', name);
      if (fs.existsSync(candidate)) return [fs.realpathSync(candidate)];
    }
    return [];
  });
}

function filesOf(folder: string): string[] {
  const manifest = [path.join(folder, 'package.json')].filter((file) => fs.existsSync(file));
  const files: string[] = [];
  const folders = /[\\/]react(-dom)?$/.test(folder) ? [] : [folder];
  for (const each of folders) {
    for (const entry of fs.readdirSync(each, {withFileTypes: true})) {
      if (entry.isDirectory() && entry.name !== 'node_modules') folders.push(path.join(each, entry.name));
      else if (entry.isFile() && /\.([cm]?js|json)$/.test(entry.name))
        files.push(path.join(each, entry.name));
    }
    if (files.length + folders.length > MOST_FILES) return manifest;
  }
  return [...manifest, ...files.toSorted()];
}
