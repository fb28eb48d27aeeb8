import type {Compiler, Configuration} from 'webpack';
import type {Config} from '../../config/config.js';
import type {Feature} from '../../core/feature.js';
import type {Bridge} from '../../loader/bridge/index.js';
import type {Renderer} from '../../prerender/renderer.js';
import {callOption} from '../../shared/call-option.js';
import {shortHash} from '../../shared/hash.js';
import {ownFile, requestFor} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';
import type {Changes} from '../bundler/differences.js';
import {modeOf} from '../bundler/modes.js';
import {installLoaders} from '../bundler/rules.js';
import {ClientPackages} from './client-packages.js';
import {createTemplateConfig} from './config.js';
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

export const NO_TEMPLATES: Templates = {
  code: '',
  graph: {byId: new Map(), exports: new Map()},
  assets: [],
  errors: [],
  warnings: [],
  dependencies: {files: new Set(), folders: new Set(), missing: new Set()},
};

/** A folder of packages, or a path in one. */
export const IN_PACKAGES = /[\\/]node_modules([\\/]|$)/;

const INDEX_LOADER = requestFor(ownFile('loader/index-loader.js'));

interface Services {
  config: Config;
  features: readonly Feature[];
  renderer: Renderer;
  written: UserOptions;
}

/** Compiles all templates into one bundle for Node, in a compiler that lives as long as the user's. */
export class TemplateCompiler {
  readonly #main: Compiler;
  readonly #name: string;
  readonly #services: Services;
  readonly #index = new Map<string, string>();
  readonly #userRules: unknown[];
  readonly #packages: ClientPackages;
  /** Both absent until the first build, and again after `close`. */
  #sibling?: Sibling;
  #last?: {templates: Templates; bridge: Bridge};

  /** Call once the config is complete, and before the plugin's own rules are added to it. */
  constructor(main: Compiler, name: string, services: Services) {
    this.#main = main;
    this.#name = name;
    this.#services = services;
    this.#userRules = [...main.options.module.rules];
    this.#packages = new ClientPackages(main.context, services.config);
  }

  /** `isStale` says that a module must be written again, though none of its files has changed. */
  async compile(build: Build, bridge: Bridge, requests: string[], isStale = false): Promise<Templates> {
    if (!requests.length) return NO_TEMPLATES;
    const changes = {modifiedFiles: this.#main.modifiedFiles, removedFiles: this.#main.removedFiles};
    const isNewList = setIndex(this.#index, requests);
    // The compiler remembers that it could not leave a package to Node.
    if (this.#last && hasNewPackage(this.#last.templates, changes)) await this.close();
    let templates = this.#last?.templates;
    if (!templates || isNewList || isStale || isAffected(templates, changes)) {
      this.#sibling ??= this.#create(this.#index, bridge.hot);
      templates = await this.#run(
        this.#sibling,
        {...bridge, side: 'template', generated: new Map([...bridge.generated, ...this.#index])},
        changes,
      );
    }
    this.#last = {templates, bridge};
    for (const kind of ['files', 'folders', 'missing'] as const) {
      for (const path of templates.dependencies[kind]) build[kind].add(path);
    }
    return templates;
  }

  /** The same modules with source maps. Maps slow a build down, so they are made only to explain an error. */
  async compileWithMaps(requests: string[]): Promise<SourceMaps> {
    const index = new Map<string, string>();
    setIndex(index, requests);
    const bridge = this.#last?.bridge;
    if (!bridge) return new SourceMaps('', new Map());
    const sibling = this.#create(index, bridge.hot, {devtool: 'eval-source-map', cache: false});
    try {
      const {code, stats} = await sibling.run(
        {...bridge, side: 'template', generated: new Map([...bridge.generated, ...index])},
        {},
      );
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

  #create(index: Map<string, string>, isHot: boolean, overrides?: Configuration): Sibling {
    const main = this.#main;
    const {config, features, renderer, written} = this.#services;
    const base = createTemplateConfig(
      main,
      written,
      this.#userRules,
      isHot ? `hot-${this.#name}` : this.#name,
    );
    base.externals.push(createExternals(main.context, renderer, this.#packages));
    const entry = (): string => `!!${INDEX_LOADER}!${INDEX_LOADER}?${[...index.keys()].join()}`;
    const compiler = callOption('templateConfig', () => {
      const edited: unknown = config.templateConfig(base);
      if (!edited) throw new Error('it returned no config.');
      return main.webpack({...edited, ...overrides, entry});
    });
    // The watcher purges this file system's cache of what has changed.
    if (main.inputFileSystem) compiler.inputFileSystem = main.inputFileSystem;
    this.#packages.compiler ??= compiler;
    installLoaders(compiler, 'template', config, features);
    return new Sibling(compiler);
  }

  async #run(sibling: Sibling, bridge: Bridge, changes: Changes): Promise<Templates> {
    const {stats, code, assets, built} = await sibling.run(bridge, changes);
    const {compilation} = stats;
    const earlier = this.#last?.templates.graph.byId;
    const graph = readGraph(
      compilation,
      modeOf(this.#main, this.#services.config).keeps !== 'never'
        ? (id) => (built.has(id) ? undefined : earlier?.get(id)?.version)
        : undefined,
    );
    await this.#packages.mark(graph);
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

function hasNewPackage({dependencies: {missing}}: Templates, {modifiedFiles = new Set()}: Changes): boolean {
  return [...modifiedFiles].some((path) => IN_PACKAGES.test(path) && missing.has(path));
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
