import fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import {DiskStore} from '../../output/disk-store.js';
import {MemoryStore} from '../../output/store.js';
import {shortHash} from '../../shared/hash.js';
import type {Options} from '../../shared/options.js';
import {displayPath} from '../../shared/paths.js';
import {bundlerName} from '../bundler.js';
import {mayKeepState} from './module-state.js';
import {Packages} from './packages.js';
import {cacheVersion, describeSettings} from './version.js';
import type {TemplateModule} from '../templates/graph.js';

/** The folder for all that is kept on disk, beside the caches of other tools. */
export function cacheFolder(root: string): string {
  let folder = root;
  while (!fs.existsSync(path.join(folder, 'package.json'))) {
    if (folder === path.dirname(folder)) return path.join(root, 'node_modules/.cache/jsx-page-loader');
    folder = path.dirname(folder);
  }
  return path.join(folder, 'node_modules/.cache/jsx-page-loader');
}

/** What is kept from one build to the next. */
export class Caches {
  readonly packages = new Packages();
  memory = new MemoryStore();
  readonly #compiler: Compiler;
  readonly #options: Options;
  readonly #stateful = new Map<string, {version: string; mayKeep: boolean}>();

  constructor(compiler: Compiler, options: Options) {
    this.#compiler = compiler;
    this.#options = options;
  }

  /** Each config and shard has a file of its own. Other settings make it useless, so they drop it. */
  openDisk(): DiskStore {
    const {context, options, outputPath} = this.#compiler;
    const name = shortHash(
      JSON.stringify([context, options.name, displayPath(context, outputPath), this.#options.shard]),
    );
    const {integrations: _, data: _data, ...own} = this.#options;
    const {module, output, resolve, experiments, optimization} = options;
    const settings = describeSettings([own, module, output, resolve, experiments, optimization]);
    const {locale, timeZone} = new Intl.DateTimeFormat().resolvedOptions();
    const version = [
      cacheVersion(this.#options, context),
      bundlerName(this.#compiler),
      process.version,
      locale,
      timeZone,
      settings,
    ];
    return new DiskStore(path.join(cacheFolder(context), `pages-${name}.cache`), version.join('\n'));
  }

  mayKeepState({file, version}: TemplateModule): boolean {
    if (this.#stateful.get(file)?.version !== version)
      this.#stateful.set(file, {version, mayKeep: mayKeepState(file)});
    return this.#stateful.get(file)!.mayKeep;
  }

  clear(): void {
    this.memory = new MemoryStore();
  }
}
