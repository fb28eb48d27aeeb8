import type {Compilation, Dependency, Module, NormalModule} from 'webpack';
import {factsOf} from '../../loader/bridge/index.js';
import type {Facts} from '../../loader/bridge/index.js';
import {findImports} from '../../loader/split/imports.js';
import {addTo, reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {isReact} from '../../shared/packages.js';
import {fileOf, splitLoaders} from '../../shared/paths.js';
import {connectionsInOrder, importKind, isStaticImport} from '../bundler/differences.js';
import {STYLESHEET_LOADER} from './user-rules.js';

export interface Import {
  request: string;
  module: TemplateModule;
  isDynamic: boolean;
  /** The `import()` is what a call of React's `lazy` loads. */
  isLazyComponent: boolean;
  /** The importer only exports it again. */
  isReexport: boolean;
  /** For a package that is left to Node: the exports that are asked for. Absent if any may be. */
  names?: Set<string>;
  /** Set if that package has client components: how the browser asks for it. */
  clientRequest?: string;
}

/** A module of the templates' bundle, as plain data that outlives its compilation. */
export interface TemplateModule {
  id: string;
  /** The id that it has when the bundle runs. */
  runtimeId: string;
  /** Empty for an external or a context. */
  file: string;
  /** How the client build asks for the same module. */
  request: string;
  type: string;
  facts: Facts;
  imports: Import[];
  /** The names that other modules import from this one, if it exports other modules again. */
  askedFor: string[];
  /** The module emits a file, so its URL depends on the public path. */
  isAsset: boolean;
  /** Changes with the module's code. Empty unless watching. */
  version: string;
  /** The bundler's own errors in this module. */
  errors: string[];
}

export interface TemplateGraph {
  byId: Map<string, TemplateModule>;
  index?: TemplateModule;
  /** What each of the index's imports exports, by id. Absent where only running the module can tell. */
  exports: Map<string, string[]>;
}

/** Gives a module's version if it has not been built again. */
type KnownVersion = (id: string) => string | undefined;

/** Copies the module graph. Modules get versions only if `known` is given. */
export function readGraph(compilation: Compilation, known?: KnownVersion): TemplateGraph {
  const modules = Array.from(
    compilation.modules,
    (module) => [module, describe(compilation, module, known)] as const,
  );
  const byId = new Map(modules.map(([, described]) => [described.id, described]));
  const graph: TemplateGraph = {byId, exports: new Map()};
  const uses = new Map<TemplateModule, object[]>();

  for (const [module, described] of modules) {
    const imports = new Map<string, Import>();
    const used = new Set<Import>();
    // Every JSX element is one more use of React, and reading a connection is slow on Rspack.
    const usedExternals = new Set<Module | null>();
    for (const connection of connectionsInOrder(compilation, module)) {
      const target = connection.module;
      const imported = target && !usedExternals.has(target) && byId.get(target.identifier());
      if (!imported || imported === described) continue;
      const {dependency} = connection;
      const {request = '', type = ''} = (dependency ?? {}) as {request?: string; type?: string};
      const key = request + imported.id;
      const each = imports.get(key) ?? {
        request,
        module: imported,
        isDynamic: type.startsWith('import()'),
        isLazyComponent: false,
        isReexport: false,
        names: imported.file ? undefined : new Set<string>(),
      };
      imports.set(key, each);
      const kind = importKind(dependency);
      if (each.names) noteName(each, dependency);
      if (kind === 'use') {
        used.add(each);
        if (!imported.file && isReact(request)) usedExternals.add(target);
        addTo(uses, imported, dependency!);
      }
      if (kind !== 'other') each.isReexport = !used.has(each);
      const provided = described.facts.resolved && compilation.moduleGraph.getProvidedExports(target);
      if (Array.isArray(provided)) graph.exports.set(imported.id, provided);
    }
    described.imports = [...imports.values()];
    if (described.facts.resolved) graph.index = described;
    const dynamic = described.imports.filter(({isDynamic}) => isDynamic);
    const source = dynamic.length ? String(sourceOf(module)) : '';
    const lazily = source.includes('lazy')
      ? findImports(source, described.file).filter((each) => each.isLazyComponent)
      : [];
    for (const each of dynamic) each.isLazyComponent = lazily.some(({request}) => request === each.request);
  }
  for (const [module, dependencies] of uses) {
    if (module.imports.some(({isReexport}) => isReexport))
      module.askedFor = dependencies.flatMap((each) => (each as {ids?: string[]}).ids?.slice(0, 1) ?? []);
  }
  return graph;
}

/** `require`, `import()`, `export *` and a namespace that is used as a whole show no name. */
function noteName(made: Import, dependency: Dependency | null): void {
  const {ids = []} = (dependency ?? {}) as {ids?: string[]};
  if (ids[0] !== undefined) made.names?.add(ids[0]);
  else if (importKind(dependency) !== 'other' || !isStaticImport(dependency)) made.names = undefined;
}

/** These modules, and all that they import. */
export function withImports(roots: TemplateModule[]): TemplateModule[] {
  return [...reach(roots, ({imports}) => imports.map(({module}) => module)).keys()];
}

function describe({chunkGraph}: Compilation, module: Module, known?: KnownVersion): TemplateModule {
  const {resource = '', userRequest = '', rawRequest = '', buildInfo} = module as Partial<NormalModule>;
  const {type} = module;
  const id = module.identifier();
  return {
    id,
    runtimeId: String(chunkGraph.getModuleId(module)),
    file: fileOf(resource),
    request: userRequest.includes(STYLESHEET_LOADER) ? splitLoaders(rawRequest)[0] + resource : userRequest,
    type,
    facts: factsOf(module),
    imports: [],
    askedFor: [],
    isAsset:
      type === 'asset/resource' ||
      type === 'asset' ||
      factsOf(module).offered !== undefined ||
      Object.keys(buildInfo?.assets ?? {}).length > 0,
    version: known ? (known(id) ?? shortHash(sourceOf(module))) : '',
    errors: [],
  };
}

function sourceOf(module: Module): string | Buffer {
  return module.originalSource()?.source() ?? '';
}
