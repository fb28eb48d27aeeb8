import {isBuiltin} from 'node:module';
import type {Compilation, Compiler, Module} from 'webpack';
import {factsOf} from '../../loader/bridge/index.js';
import type {ClientHalf} from '../../loader/bridge/index.js';
import {
  ASKED_PART,
  BARREL_PART,
  isForImporters,
  readClientQuery,
  withoutClientQuery,
} from '../../loader/client-request.js';
import {problem} from '../../shared/errors/index.js';
import {locateRequest} from '../../shared/locate-request.js';
import {markerFile, SERVER_ONLY} from '../../shared/packages.js';
import {displayPath} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {checkImportedJson, jsonFilesOf} from './imported-json.js';
import {checkGlobalUses, findGlobalUses} from './node-globals.js';
import type {Plan, PlannedHalf} from './plan.js';
import {checkScriptsForSecrets} from './private-variables.js';
import {isProjectCode, resourceOf, sourceOf} from './resource.js';
import {reportServerOnly} from './server-only.js';

/** Looks through the client's modules for build-time code, and for faults that the bundler explains badly. */
export class ClientAudit {
  /** The files that have asked for a Node built-in. Only they are looked into. */
  readonly #askers = new Set<string>();

  constructor(compiler: Compiler) {
    compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory}) => {
      normalModuleFactory.hooks.beforeResolve.tap('jsx-page-loader', ({request, contextInfo}) => {
        if (isBuiltin(request)) this.#askers.add(contextInfo.issuer);
      });
    });
  }

  check(build: Build, planned: readonly (CompiledPage & {plan: Plan})[]): void {
    const {compilation, root} = build;
    const pages = new Set(planned.filter((page) => !isClientPage(page)).map(({file}) => file));
    const halves = planned.flatMap(({plan}) => plan.halves);
    const byFile = new Map(halves.map((each) => [each.file, each]));
    const byKey = new Map(halves.map((each) => [each.half.key, each]));
    const halfOf = (module: Module): PlannedHalf | undefined => {
      const [file, query] = resourceOf(module);
      const asked = readClientQuery(query);
      if (!asked || isForImporters(asked)) return undefined;
      return asked.shared ? byKey.get(asked.shared) : byFile.get(file);
    };

    const serverOnly = markerFile(SERVER_ONLY);
    const modules = [...compilation.modules];
    const code = modules.filter(isProjectCode);
    checkAwaits(build, code, planned);
    checkAssets(build, modules, code, (module) => halfOf(module)?.file ?? resourceOf(module)[0]);

    for (const module of modules) {
      const [file, query] = resourceOf(module);
      const own = halfOf(module);
      if (file === serverOnly)
        reportServerOnly(build, module, (each) => halfOf(each)?.file ?? resourceOf(each)[0]);
      if (this.#askers.has(file)) reportBuiltins(build, module, halfOf);
      if (own?.half.shared && !this.#askers.has(file) && hasLostImport(compilation, module)) {
        build.add(problem('shared-client-failed', undefined, displayPath(root, own.file)));
      }
      if (
        !pages.has(file) ||
        !module.type.startsWith('javascript') ||
        !holdsTemplate(query, byFile.has(file))
      )
        continue;
      let issuer = compilation.moduleGraph.getIssuer(module);
      while (issuer && !halfOf(issuer) && resourceOf(issuer)[0] === file)
        issuer = compilation.moduleGraph.getIssuer(issuer);
      if (!issuer) continue;
      const importer = halfOf(issuer)?.file ?? resourceOf(issuer)[0];
      build.add(problem('page-in-client', undefined, displayPath(root, file), displayPath(root, importer)));
    }
  }
}

const isClientPage = ({file, modules}: CompiledPage): boolean =>
  modules.some((module) => module.file === file && module.facts.isClientFile);

/** A file that only the browser loads may wait for what it likes. */
function checkAwaits(build: Build, code: Module[], pages: readonly CompiledPage[]): void {
  const awaits = code.flatMap((module) =>
    (factsOf(module).awaits ?? []).map((at) => ({...at, file: resourceOf(module)[0]})),
  );
  if (!awaits.length) return;
  const templates = new Set([...new Set(pages.map(({modules}) => modules))].flat().map(({file}) => file));
  for (const at of awaits) if (templates.has(at.file)) build.add(problem('await-in-client', at));
}

/** The modules are read now, before the bundler joins them. Only its assets show what is left of them. */
function checkAssets(
  build: Build,
  modules: Module[],
  code: Module[],
  fileOf: (module: Module) => string,
): void {
  const {compilation, compiler} = build;
  const stages = compiler.webpack.Compilation;
  const uses = code.flatMap((module) => findGlobalUses(compilation, module, fileOf(module)));
  const json = jsonFilesOf(modules);
  const at = (stage: number, check: () => void): void =>
    compilation.hooks.processAssets.tap({name: 'jsx-page-loader', stage}, check);
  at(stages.PROCESS_ASSETS_STAGE_ADDITIONS, () => checkGlobalUses(build, uses));
  // Names are final and source maps are made, and the pages come next.
  at(stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1, () => {
    checkImportedJson(build, json);
    checkScriptsForSecrets(build, () => code.map(sourceOf));
  });
}

/** Whether the module that a query makes of a page may hold its template. Only a page with islands lends its other exports. */
function holdsTemplate(query: string, hasIslands: boolean): boolean {
  const {part, imports = []} = readClientQuery(query) ?? {};
  return (
    !query || part === BARREL_PART || (part === ASKED_PART && (!hasIslands || imports.includes('default')))
  );
}

function requestsOf({moduleGraph}: Compilation, module: Module): {request: string; target: Module | null}[] {
  const dependencies = [...module.dependencies, ...module.blocks.flatMap((block) => block.dependencies)];
  return dependencies.flatMap((dependency) => {
    const {request, optional} = dependency as {request?: string; optional?: boolean};
    return request && !optional ? [{request, target: moduleGraph.getModule(dependency)}] : [];
  });
}

function hasLostImport(compilation: Compilation, module: Module): boolean {
  return requestsOf(compilation, module).some(({target}) => !target);
}

function reportBuiltins(
  build: Build,
  asker: Module,
  halfOf: (module: Module) => PlannedHalf | undefined,
): void {
  const {compilation, root} = build;
  const isLost = (target: Module | null): boolean => !target || resourceOf(target)[0].startsWith('node:');
  const builtin = requestsOf(compilation, asker).find(
    ({request, target}) => isBuiltin(request) && isLost(target),
  )?.request;
  if (!builtin) return;
  const files: string[] = [];
  let request: string | undefined = builtin;
  for (let module: Module | null | undefined = asker; module;) {
    const own = halfOf(module);
    if (own) {
      build.add(
        problem('node-in-client', locateRequest(own.file, request ?? builtin), builtin, [
          ...namesBehind(own.half, request),
          ...files,
        ]),
      );
      return;
    }
    const imported: string = module.identifier();
    // A file that is divided by its exports is several modules.
    const name = displayPath(root, resourceOf(module)[0]);
    if (files[0] !== name) files.unshift(name);
    module = compilation.moduleGraph.getIssuer(module);
    request = module
      ? requestsOf(compilation, module).find(({target}) => target?.identifier() === imported)?.request
      : undefined;
    request &&= withoutClientQuery(request);
  }
}

function namesBehind({requests}: ClientHalf, request: string | undefined): string[] {
  return requests.find(([made]) => made === request)?.[1] ?? [];
}
