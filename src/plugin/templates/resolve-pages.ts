import fs from 'node:fs';
import {GENERATED_LOADER} from '../../loader/generated-loader.js';
import {IF_PAGE} from '../../loader/index-loader.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {memoize} from '../../shared/memoize.js';
import {displayPath, fileOf, MDX_FILE, SCRIPT_FILE, splitLoaders} from '../../shared/paths.js';
import {requestsOf} from '../../site/source.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../bundler/build.js';
import {bundlerName, hasUnstableClasses} from '../bundler/differences.js';
import type {Templates} from './compiler.js';
import {withWayOut} from './failures.js';
import {withImports} from './graph.js';
import type {TemplateModule} from './graph.js';

/** A page with its compiled modules. */
export interface CompiledPage extends PageSource {
  /** The modules of its code. Pages with the same ones have the same list. */
  roots: TemplateModule[];
  /** Those and all that they import. */
  modules: TemplateModule[];
  /** The modules of `assets`. */
  assetModules: TemplateModule[];
  /** Only running its module tells what it gives: it may be an endpoint, or export `getStaticPages`. */
  mustRun: boolean;
  mayHaveSchema: boolean;
  /** Its errors are reported, and it cannot be rendered. */
  failed: boolean;
}

type ModuleFinder = (request: string) => TemplateModule | undefined;

export function createModuleFinder({graph: {index}}: Templates): ModuleFinder {
  const imported = new Map(index?.imports.map(({request, module}) => [request, module]));
  const resolved = new Map(index?.facts.resolved);
  return (request) => imported.get(resolved.get(request) ?? '');
}

/** The page's own module. Where a module rule makes the page, `if-page-loader.ts` stands before it. */
export function templateOf(request: string, find: ModuleFinder): TemplateModule | undefined {
  return request.startsWith(IF_PAGE) ? find(request)?.imports[0]?.module : find(request);
}

/** Refuses what would be slow to compile, or would fail with a loader's message in place of a clear one. */
export function checkSource({kind, file, request = ''}: PageSource, root: string): true {
  const stats = kind === 'script' ? fs.statSync(file, {throwIfNoEntry: false}) : undefined;
  if (!stats?.isFile()) return true;
  if (stats.size > limits.source.most) fail('over-limit', {file}, 'This file', limits.source.label);
  const hasOwnLoaders = splitLoaders(request)[0] !== '';
  if (!hasOwnLoaders && !SCRIPT_FILE.test(file) && !MDX_FILE.test(file)) {
    fail('not-a-page', undefined, displayPath(root, file));
  }
  return true;
}

interface Resolved {
  roots: TemplateModule[];
  modules: TemplateModule[];
  errors: (Problem | string)[];
  problems: Problem[];
}

/** Makes the function that joins a page to its modules, and reports their errors and warnings under its name. */
export function createPageResolver(build: Build, templates: Templates): (source: PageSource) => CompiledPage {
  const find = createModuleFinder(templates);
  const exportsOf = (request = ''): string[] | undefined =>
    templates.graph.exports.get(find(request)?.id ?? '');
  const resolve = memoize((joined: string): Resolved => {
    const requests = JSON.parse(joined) as string[];
    const roots = requests.flatMap((request) => find(request) ?? []);
    const modules = withImports(roots);
    const errors = [
      ...requests
        .filter((request) => !find(request))
        .map((request) =>
          problem('page-not-found', undefined, displayPath(build.root, fileOf(splitLoaders(request)[1]))),
        ),
      ...modules.flatMap((module) => module.errors),
      ...modules
        .filter((module) => hasUnstableClasses(build.compiler, module))
        .map(({file}) => problem('css-modules-unsupported', {file}, bundlerName(build.compiler))),
    ];
    return {roots, modules, errors, problems: modules.flatMap(({facts}) => facts.problems ?? [])};
  });

  return (source) => {
    const {roots, modules, ...own} = resolve(JSON.stringify(requestsOf({...source, assets: []})));
    const assets = resolve(JSON.stringify(source.assets ?? []));
    const errors = [...templates.errors, ...own.errors, ...assets.errors];
    const ownErrors = new Set<unknown>(find(source.request ?? '')?.errors);
    for (const error of errors)
      build.add(ownErrors.has(error) ? withWayOut(source, error) : error, source.output);
    for (const found of own.problems) build.add(found, source.output);
    const names = exportsOf(source.request);
    const template = find(source.request ?? '');
    const forBuild =
      template?.facts.isClientFile && names?.find((name) => /^(getStaticPages|GET)$/.test(name));
    if (forBuild)
      build.add(problem('page-is-client', {file: template.file, line: 1}, forBuild), source.output);
    const mayBeEndpoint = names?.includes('GET') && !names.includes('default');
    const failed = errors.length > 0;
    const resolvedFile = source.request !== undefined && templateOf(source.request, find)?.file;
    return {
      ...source,
      file: resolvedFile && resolvedFile !== GENERATED_LOADER ? resolvedFile : source.file,
      roots,
      modules,
      assetModules: assets.roots,
      mustRun: source.kind === 'script' && (!names || mayBeEndpoint || names.includes('getStaticPages')),
      mayHaveSchema:
        !failed && source.layout !== undefined && (exportsOf(source.layout)?.includes('propsSchema') ?? true),
      failed,
    };
  };
}
