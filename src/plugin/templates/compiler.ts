import type {Compiler, Configuration} from 'webpack';
import {shortHash} from '../../shared/hash.js';
import {ownFile, requestFor} from '../../shared/paths.js';
import type {Bridge} from '../../loader/bridge.js';
import {COLLECTION_LOADER} from '../../loader/collection-loader.js';
import type {ContentBridge} from '../../loader/content-bridge.js';
import type {WorkerSettings} from '../../prerender/protocol.js';
import {installContent} from '../content/rules.js';
import type {Build} from '../build.js';
import type {Changes} from '../bundler.js';
import {callOption} from '../../shared/call-option.js';
import type {Options} from '../../shared/options.js';
import type {Renderer} from '../../prerender/renderer.js';
import {installLoaders} from '../rules.js';
import {copyUserOptions, createTemplateConfig} from './config.js';
import type {UserOptions} from './config.js';
import {readDiagnostics} from './diagnostics.js';
import type {Diagnostics} from './diagnostics.js';
import {createExternals} from './externals.js';
import {readGraph} from './graph.js';
import type {TemplateGraph} from './graph.js';
import {Sibling} from './sibling.js';
import type {TemplateAsset} from './sibling.js';
import {SourceMaps} from './source-maps.js';

export interface Templates extends Diagnostics {
  code: string;
  graph: TemplateGraph;
  /** The files that templates import, such as images. */
  assets: TemplateAsset[];
  dependencies: Record<'files' | 'folders' | 'missing', Set<string>>;
}

const NOTHING: Templates = {
  code: '',
  graph: {byId: new Map(), exports: new Map()},
  assets: [],
  errors: [],
  warnings: [],
  dependencies: {files: new Set(), folders: new Set(), missing: new Set()},
};

const INDEX_LOADER = requestFor(ownFile('loader/index-loader.js'));

interface Parts {
  options: Options;
  renderer: Renderer;
  content: ContentBridge;
  keeps(): WorkerSettings['keeps'];
}

/** Compiles all templates into one bundle for Node, in a compiler that lives as long as the user's. */
export class TemplateCompiler {
  readonly #main: Compiler;
  readonly #name: string;
  readonly #parts: Parts;
  readonly #user: UserOptions;
  readonly #index = new Map<string, string>();
  #userRules: unknown[] = [];
  #bridge?: Bridge;
  #sibling?: Sibling;
  #last?: Templates;

  constructor(main: Compiler, name: string, parts: Parts) {
    this.#main = main;
    this.#name = name;
    this.#parts = parts;
    this.#user = copyUserOptions(main);
  }

  /** Call once the config is complete, and before the plugin's own rules are added to it. */
  adopt(bridge: Bridge): void {
    this.#userRules = [...this.#main.options.module.rules];
    this.#bridge = bridge;
  }

  /** The keys of the collections that the last bundle holds. */
  get collections(): string[] {
    const modules = [...(this.#last?.graph.byId.values() ?? [])];
    return modules
      .filter(({file}) => file === COLLECTION_LOADER)
      .map(({request}) => request.replace(/^.*\?/s, ''));
  }

  /** `isStale` says that a module must be written again, though none of its files has changed. */
  async compile(build: Build, requests: string[], isStale = false): Promise<Templates> {
    if (!requests.length) return NOTHING;
    const changes = {modifiedFiles: this.#main.modifiedFiles, removedFiles: this.#main.removedFiles};
    const isNewList = setIndex(this.#index, requests);
    if (!this.#last || isNewList || isStale || isAffected(this.#last, changes)) {
      this.#sibling ??= this.#create(this.#index);
      this.#last = await this.#run(this.#sibling, changes);
    }
    for (const kind of ['files', 'folders', 'missing'] as const) {
      for (const path of this.#last.dependencies[kind]) build[kind].add(path);
    }
    return this.#last;
  }

  /** The same modules with source maps. Maps slow a build down, so they are made only to explain an error. */
  async compileWithMaps(requests: string[]): Promise<SourceMaps> {
    const index = new Map<string, string>();
    setIndex(index, requests);
    const sibling = this.#create(index, {devtool: 'eval-source-map', cache: false});
    try {
      const {code, stats} = await sibling.run({});
      const modules = readGraph(stats.compilation).byId.values();
      return new SourceMaps(code, new Map(Array.from(modules, ({file, facts}) => [file, facts])));
    } finally {
      await sibling.close();
    }
  }

  async close(): Promise<void> {
    const sibling = this.#sibling;
    this.#sibling = this.#last = undefined;
    await sibling?.close();
  }

  #create(index: Map<string, string>, overrides?: Configuration): Sibling {
    const main = this.#main;
    const bridge = this.#bridge!;
    const base = createTemplateConfig(
      main,
      this.#user,
      this.#userRules,
      bridge.hot ? `hot-${this.#name}` : this.#name,
    );
    base.externals.push(createExternals(main.context, this.#parts.renderer, this.#parts.options));
    const {templateConfig = (config) => config} = this.#parts.options;
    const entry = (): string => `!!${INDEX_LOADER}!${INDEX_LOADER}?${[...index.keys()].join()}`;
    const compiler = callOption('templateConfig', () => {
      const config: unknown = templateConfig(base);
      if (!config) throw new Error('it returned no config.');
      return main.webpack({...config, ...overrides, entry});
    });
    // The watcher purges this file system's cache of what has changed.
    if (main.inputFileSystem) compiler.inputFileSystem = main.inputFileSystem;
    installLoaders(compiler, {...bridge, side: 'template', generated: index});
    installContent(compiler, this.#parts.content);
    return new Sibling(compiler);
  }

  async #run(sibling: Sibling, changes: Changes): Promise<Templates> {
    const {stats, code, assets, built} = await sibling.run(changes);
    const {compilation} = stats;
    const earlier = this.#last?.graph.byId;
    const graph = readGraph(
      compilation,
      this.#parts.keeps() !== 'never'
        ? (id) => (built.has(id) ? undefined : earlier?.get(id)?.version)
        : undefined,
    );
    return {
      ...readDiagnostics(stats, graph, this.#main.context),
      graph,
      code,
      assets,
      dependencies: {
        files: new Set(compilation.fileDependencies),
        folders: new Set(compilation.contextDependencies),
        missing: new Set(compilation.missingDependencies),
      },
    };
  }
}

/** Returns whether the list differs from the last. */
function setIndex(index: Map<string, string>, requests: string[]): boolean {
  const list = JSON.stringify([...new Set(requests)]);
  const hash = shortHash(list);
  if (index.has(hash)) return false;
  index.clear();
  index.set(hash, list);
  return true;
}

function isAffected(
  {dependencies, graph, errors}: Templates,
  {modifiedFiles, removedFiles = new Set()}: Changes,
): boolean {
  // A rebuild that names no file was asked for by hand, and an error may have had a passing cause.
  if (!modifiedFiles || !(modifiedFiles.size + removedFiles.size)) return true;
  if (errors.length || [...graph.byId.values()].some((module) => module.errors.length)) return true;
  const isDependency = (path: string): boolean =>
    Object.values(dependencies).some((paths) => paths.has(path)) ||
    [...dependencies.folders].some((folder) => path.startsWith(folder));
  return [...modifiedFiles, ...removedFiles].some(isDependency);
}
