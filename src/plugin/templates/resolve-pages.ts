import fs from 'node:fs';
import {limits} from '../../shared/limits.js';
import {displayPath, fileOf, MDX_FILE, SCRIPT_FILE, splitLoaders} from '../../shared/paths.js';
import {fail, problem} from '../../shared/errors/index.js';
import {IF_PAGE} from '../../loader/index-loader.js';
import type {Build} from '../build.js';
import {bundlerName, hasUnstableClasses} from '../bundler.js';
import {requestsOf} from '../../site/source.js';
import type {PageSource} from '../../site/source.js';
import type {Templates} from './compiler.js';
import {withImports} from './graph.js';
import type {TemplateModule} from './graph.js';

/** A page with its compiled modules. */
export interface CompiledPage extends PageSource {
  /** The modules of `requestsOf`. */
  roots: TemplateModule[];
  /** Those and all that they import. */
  modules: TemplateModule[];
  mayGenerate: boolean;
  /** Its errors are reported, and it cannot be rendered. */
  failed: boolean;
}

export type ModuleFinder = (request: string) => TemplateModule | undefined;

export function createModuleFinder({graph: {index}}: Templates): ModuleFinder {
  const imported = new Map(index?.imports.map(({request, module}) => [request, module]));
  const resolved = new Map(index?.facts.resolved);
  return (request) => imported.get(resolved.get(request) ?? '');
}

/** The page's own module. That of a page by module rule is behind a gate. */
export function templateOf(request: string, find: ModuleFinder): TemplateModule | undefined {
  return request.startsWith(IF_PAGE) ? find(request)?.imports[0]?.module : find(request);
}

/** Refuses what would be slow to compile, or would fail with a loader's message in place of a clear one. */
export function checkSource({kind, file, request = ''}: PageSource, root: string): void {
  const stats = fs.statSync(file, {throwIfNoEntry: false});
  if (!stats?.isFile()) return;
  if (stats.size > limits.source.most) fail('over-limit', {file}, 'This file', limits.source.label);
  const hasOwnLoaders = splitLoaders(request)[0] !== '';
  if (kind === 'component' && !hasOwnLoaders && !SCRIPT_FILE.test(file) && !MDX_FILE.test(file)) {
    fail('not-a-page', undefined, displayPath(root, file));
  }
}

/** Joins a page to its modules, and reports the errors and warnings of those under the page's name. */
export function resolvePage(
  build: Build,
  source: PageSource,
  templates: Templates,
  find: ModuleFinder,
): CompiledPage {
  const requests = requestsOf(source);
  const roots = requests.flatMap((request) => find(request) ?? []);
  const modules = withImports(roots);
  const lost = requests.filter((request) => !find(request));
  const template = source.request === undefined ? undefined : templateOf(source.request, find);
  const errors = [
    ...templates.errors,
    ...lost.map((request) =>
      problem('page-not-found', undefined, displayPath(build.root, fileOf(splitLoaders(request)[1]))),
    ),
    ...modules.flatMap((module) => module.errors),
    ...modules
      .filter((module) => hasUnstableClasses(build.compiler, module))
      .map(({file}) => problem('css-modules-unsupported', {file}, bundlerName(build.compiler))),
  ];
  for (const error of errors) build.error(error, source.output);
  for (const warning of modules.flatMap(({facts}) => facts.warnings ?? []))
    build.warn(warning, source.output);
  const mayGenerate =
    source.kind === 'component' &&
    (templates.graph.exports.get(find(source.request ?? '')?.id ?? '')?.includes('getStaticPages') ?? true);
  return {
    ...source,
    file: template?.file || source.file,
    roots,
    modules,
    mayGenerate,
    failed: errors.length > 0,
  };
}
