import fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import {DiskStore} from '../../output/disk-store.js';
import {MemoryStore} from '../../output/store.js';
import {shortHash} from '../../shared/hash.js';
import type {Options} from '../../shared/options.js';
import {displayPath} from '../../shared/paths.js';
import {bundlerName} from '../bundler.js';
import {Packages} from './packages.js';
import {cacheVersion, describeSettings} from './version.js';
import type {TemplateGraph} from '../templates/graph.js';
import {ModuleStates} from '../templates/module-states.js';
import type {StateCache} from '../templates/module-states.js';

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
  readonly parsed: StateCache = new Map();
  memory = new MemoryStore();
  readonly #compiler: Compiler;
  readonly #options: Options;
  readonly #states = new WeakMap<TemplateGraph, ModuleStates>();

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

  statesOf(graph: TemplateGraph): ModuleStates {
    if (!this.#states.has(graph)) this.#states.set(graph, new ModuleStates(this.parsed));
    return this.#states.get(graph)!;
  }

  clear(): void {
    this.memory = new MemoryStore();
  }
}
