// Finds what cannot work without running it, so that one build reports all of it.
import fs from 'node:fs';
import path from 'node:path';
import type * as BabelTypes from '@babel/types';
import type {Node, Statement} from '@babel/types';
import type {Context} from '../../../core/context.js';
import type {CompiledModule} from '../../../core/feature.js';
import {tryScan} from '../../../loader/project-scripts.js';
import {locate} from '../../../loader/split/ranges.js';
import type {Scan} from '../../../loader/split/scan.js';
import {identifiersIn, isType, keyName, nameOf, unwrap} from '../../../loader/split/syntax.js';
import {problem} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import {findFiles} from '../../../shared/globs.js';
import {packageManager} from '../../../shared/errors/package-manager.js';
import {requireLazily} from '../../../shared/packages.js';
import {isFile, isInside, isProjectScript} from '../../../shared/paths.js';
import type {Report} from '../../../shared/report.js';
import type {NextSettings} from './framework.js';
import {GLOBAL_BOUNDARY, globalErrorOf, isProvided} from './modules.js';
import {hasOldReact} from './react.js';

const SERVER_CALLS =
  /^(cookies|headers|connection|after|revalidatePath|revalidateTag|updateTag|refresh|forbidden|unauthorized)$/;
const METHODS = /^(POST|PUT|PATCH|DELETE)$/;
const MAY_BE_REFUSED =
  /['"]use server|['"]next\/(?!(link|image|script|dynamic|font\/\w+)['"])|\b(POST|PUT|PATCH|DELETE|searchParams|revalidate|dynamicParams|force-dynamic)\b|<style\s+(global\s+)?jsx/;

/** The files beside the app folder. */
export function auditProject(
  report: Report,
  {appFolder, pageExtensions, react}: NextSettings,
  providers: string[],
): void {
  const beside = path.dirname(appFolder);
  const named = (stem: string): string[] =>
    ['ts', 'js', 'mjs'].map((type) => path.join(beside, `${stem}.${type}`)).filter(isFile);
  for (const file of ['middleware', 'proxy'].flatMap(named))
    report.add(problem('next-needs-server', {file}, 'Middleware'));
  for (const file of named('instrumentation-client'))
    report.add(
      problem(
        'next-unsupported',
        {file},
        '`instrumentation-client`',
        'Import it in a client component of the root layout.',
      ),
    );
  for (const file of named('instrumentation'))
    report.add(problem('next-no-effect', {file}, '`instrumentation`', 'no server starts'));
  const globalError = globalErrorOf(appFolder, pageExtensions);
  if (globalError && !providers.includes(GLOBAL_BOUNDARY))
    report.add(
      problem(
        'next-no-effect',
        {file: globalError},
        '`global-error`',
        'the option `providers` takes its place',
      ),
    );
  for (const folder of new Set([beside, report.root].map((each) => path.join(each, 'pages')))) {
    const files = fs.existsSync(folder) ? findFiles(folder, `**/*.@(${pageExtensions.join('|')})`) : [];
    for (const name of files)
      report.add(
        problem(
          'next-unsupported',
          {file: path.join(folder, name)},
          'The pages router',
          'Move the page to the app folder.',
        ),
      );
  }
  if (!react && hasOldReact(report.root))
    report.add(
      problem(
        'next-unsupported',
        undefined,
        'React 18 without Next installed',
        `Run \`${packageManager()} add react@19 react-dom@19\`. React 18 cannot render async components.`,
      ),
    );
}

export function auditModules({report}: Context, modules: CompiledModule[], appFolder: string): void {
  const own = modules.filter(({file}) => isProjectScript(file) && isFile(file));
  for (const file of new Set(own.map((module) => module.file))) {
    const source = fs.readFileSync(file, 'utf8');
    const scanned = MAY_BE_REFUSED.test(source) && tryScan(source, file);
    const role = isInside(appFolder, file) ? path.basename(file).split('.')[0]! : '';
    for (const found of scanned ? findRefused(scanned, role) : [])
      report.add({...found, at: {file, ...found.at}});
  }
}

/** `role` is the name of a file of the app folder, without extension. */
export function findRefused({program, source, elements, references: uses}: Scan, role: string): Problem[] {
  const problems: Problem[] = [];
  const needsServer = (node: Node, feature: string): void =>
    void problems.push(problem('next-needs-server', locate(node), feature));
  const exported = new Map(program.node.body.flatMap(exportsOf));
  const valueOf = (name: string): unknown => (exported.get(name) as {value?: unknown} | undefined)?.value;
  const isForced = valueOf('dynamic') === 'force-static';
  const references = new Map(uses.toReversed().map(({name, path: {node}}) => [name, node]));
  const isClient = program.node.directives.some(({value}) => value.value === 'use client');

  (requireLazily('@babel/types') as typeof BabelTypes).traverseFast(program.node, (node) => {
    if (node.type === 'Directive' && node.value.value === 'use server')
      needsServer(node, "An action (`'use server'`)");
    if (node.type !== 'ImportDeclaration' || isType(node) || !/^next(\/|$)/.test(node.source.value)) return;
    const values = node.specifiers.filter((each) => !isType(each));
    // TypeScript drops an import of what is only used as a type.
    const used = values.filter(({local}) => references.has(local.name));
    if (used.length && !isProvided(node.source.value))
      problems.push(problem('next-module', locate(node.source), node.source.value));
    for (const each of isForced ? [] : used) {
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : '';
      if (SERVER_CALLS.test(name)) needsServer(references.get(each.local.name)!, `\`${name}()\``);
    }
  });
  for (const {
    path: {node},
  } of elements) {
    const isStyled = node.attributes.some((each) => each.type === 'JSXAttribute' && each.name.name === 'jsx');
    if (isStyled && source.startsWith('<style', node.start!))
      problems.push(
        problem('next-unsupported', locate(node.name), 'styled-jsx', 'Move the rules to a CSS module.'),
      );
  }
  if (!/^(page|layout|route|sitemap|robots|manifest)$/.test(role)) return problems;

  if (valueOf('dynamic') === 'force-dynamic')
    needsServer(exported.get('dynamic')!, "`dynamic = 'force-dynamic'`");
  if (valueOf('dynamicParams') === true)
    needsServer(exported.get('dynamicParams')!, '`dynamicParams = true`');
  if (valueOf('revalidate') === 0 && !isForced) needsServer(exported.get('revalidate')!, '`revalidate = 0`');
  else if (typeof valueOf('revalidate') === 'number')
    problems.push(
      problem(
        'next-no-effect',
        locate(exported.get('revalidate')!),
        '`revalidate`',
        'only a build changes the site',
      ),
    );
  for (const [name, node] of role === 'route' ? exported : [])
    if (METHODS.test(name)) needsServer(node, `A \`${name}\` handler`);

  const page = exported.get('default');
  const props =
    role === 'page' && isClient && page && 'params' in page ? (page.params as Node[])[0] : undefined;
  const query =
    props?.type === 'ObjectPattern' && props.properties.find((each) => keyName(each) === 'searchParams');
  const local = query && query.type === 'ObjectProperty' ? identifiersIn(query.value) : [];
  if (query && local.some(({name}) => references.has(name)))
    needsServer(query, "A page's `searchParams`, unlike `useSearchParams()`,");
  return problems;
}

/** Each name that a statement exports, with its value where that is written there. */
function exportsOf(node: Statement): [string, Node][] {
  if (node.type === 'ExportDefaultDeclaration') return [['default', node.declaration]];
  if (node.type !== 'ExportNamedDeclaration') return [];
  const {declaration, specifiers} = node;
  if (declaration?.type === 'FunctionDeclaration') return [[declaration.id!.name, declaration.id!]];
  if (declaration?.type !== 'VariableDeclaration')
    return specifiers.map(({exported}) => [nameOf(exported), exported]);
  return declaration.declarations.flatMap(({id, init}): [string, Node][] =>
    id.type === 'Identifier' && init ? [[id.name, unwrap(init)]] : [],
  );
}
