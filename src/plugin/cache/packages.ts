// Node loads most packages itself, so the bundler neither watches them nor knows their content.
import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {stampOf} from '../../cache/cache.js';
import {splitKey} from '../../cache/reads.js';
import type {Reads} from '../../cache/reads.js';
import type {Trace} from '../../prerender/protocol.js';
import {addTo, reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {TemplateModule} from '../templates/graph.js';

/** A package with more files than this is known by its manifest and its entry files alone. */
const MOST_FILES = 100;

/** The kinds of read whose subject is a path. */
export const FILE_READ = /^(file|stat|exists|list|tree)$/;

const folderOf = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** The packages that templates leave to Node. */
export class Packages {
  /** The entry file and manifest of each, with its size and time when the worker loaded it. */
  readonly stamps = new Map<string, string>();
  /** The same for the files that they read as they loaded. */
  readonly #readStamps = new Map<string, string>();
  /** What each package read as it loaded, by its entry file. */
  readonly #loads = new Map<string, Trace>();
  #entries: [module: TemplateModule, file: string][] = [];

  /** Call with the modules of each bundle of templates. */
  track(modules: Iterable<TemplateModule>): void {
    this.#entries = [];
    for (const module of modules) {
      const quoted = /^external \S+ ("[^"]+")/.exec(module.id)?.[1];
      const request = quoted ? (JSON.parse(quoted) as string) : '';
      const file = request.startsWith('file:') ? fileURLToPath(request) : request;
      const folder = folderOf(file);
      if (!folder) continue;
      this.#entries.push([module, file]);
      for (const each of [file, path.join(folder, 'package.json')])
        if (!this.stamps.has(each)) this.stamps.set(each, stampOf(each));
    }
  }

  addLoads(loads: Map<string, Trace>): void {
    for (const [file, trace] of loads) {
      this.#loads.set(file, trace);
      for (const [kind, subject] of Array.from(trace.reads.keys(), splitKey))
        if (FILE_READ.test(kind)) this.#readStamps.set(subject, stampOf(subject));
    }
  }

  /** A dependency loads with the first package that needs it, and what it read counts for the others too. */
  readsAtLoad(): [TemplateModule, Reads][] {
    if (!this.#loads.size) return [];
    const byFolder = new Map<string | undefined, [string, string][]>();
    for (const {reads, sites} of this.#loads.values())
      for (const {key, through = ''} of sites)
        if (reads.has(key)) addTo(byFolder, folderOf(through), [key, reads.get(key)!]);
    const dependencies = memoize(dependenciesOf);
    const readBelow = memoize((folder: string) =>
      [...reach([folder], dependencies).keys()].flatMap((each) => byFolder.get(each) ?? []),
    );
    return this.#entries.map(([module, file]) => [
      module,
      new Map([...(this.#loads.get(file)?.reads ?? []), ...readBelow(folderOf(file)!)]),
    ]);
  }

  /** Node keeps a module for good, so after an update the worker must be replaced. */
  haveChanged(): boolean {
    const hasChanged = [...this.stamps, ...this.#readStamps].some(([file, stamp]) => stampOf(file) !== stamp);
    if (hasChanged) for (const known of [this.stamps, this.#readStamps, this.#loads]) known.clear();
    return hasChanged;
  }

  /** A hash of their content, and that of what they depend on. It is the same after a fresh install. */
  version(): string {
    const entries = [...this.stamps.keys()].toSorted();
    const folders = reach(new Set(entries.map((file) => folderOf(file)!)), dependenciesOf).keys();
    const files = [...entries, ...[...folders].toSorted().flatMap(filesOf), ...plugAndPlayFiles()];
    return shortHash(
      files
        .filter((file) => fs.existsSync(file))
        .map((file) => shortHash(fs.readFileSync(file)))
        .join(),
    );
  }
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

/** Under Yarn's Plug'n'Play no folder leads to a package's dependencies. These files list every version. */
function plugAndPlayFiles(): string[] {
  if (!process.versions.pnp) return [];
  const file = createRequire(import.meta.url).resolve('pnpapi');
  return [file, path.join(path.dirname(file), '.pnp.data.json')];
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
