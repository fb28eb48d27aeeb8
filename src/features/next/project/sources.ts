// Makes a source of each route: a generated module that imports the route's files, and hands them to the worker.
import fs from 'node:fs';
import path from 'node:path';
import type {Context} from '../../../core/context.js';
import type {Feature} from '../../../core/feature.js';
import {generatedModule} from '../../../loader/generated-loader.js';
import {problem} from '../../../shared/errors/index.js';
import {shortHash} from '../../../shared/hash.js';
import {hasPackage, installedVersion} from '../../../shared/packages.js';
import {displayPath, isInside, ownFile, realPath, requestFor} from '../../../shared/paths.js';
import type {PageSource} from '../../../site/source.js';
import {outputOf, parameterOf, partsOf} from '../runtime/route.js';
import {readAppFolder} from './app-folder.js';
import type {FoundRoute} from './app-folder.js';
import {auditProject} from './audit.js';
import type {NextSettings} from './framework.js';

const BOUNDARIES = ownFile('features/next/runtime/boundaries.js');

const isDynamic = ({segments}: FoundRoute): boolean => segments.some(({name}) => parameterOf(name));
const isPage = ({kind}: FoundRoute): boolean => kind === 'page' || kind === 'not-found';

export function findSources(
  context: Context,
  settings: NextSettings,
): ReturnType<NonNullable<Feature['find']>> {
  const {report} = context;
  const {appFolder, pageExtensions, urls, env} = settings;
  for (const found of settings.problems) report.add(found);
  auditProject(report, settings, context.config.providers.files);
  if (!fs.existsSync(appFolder)) {
    report.missing.add(appFolder);
    report.add(
      problem(
        'next-invalid',
        undefined,
        'There is no folder app or src/app.',
        'Run this in the folder of a Next app that uses the app router.',
      ),
    );
    return {sources: [], copies: []};
  }
  const {outputPath} = context.compilation.compiler;
  if (isInside(realPath(outputPath), realPath(appFolder))) {
    const shown = (folder: string): string => displayPath(report.root, folder) || '.';
    report.add(problem('output-holds-source', undefined, shown(outputPath), shown(appFolder)));
    return {sources: [], copies: []};
  }
  report.folders.add(appFolder);
  const {routes, copies} = readAppFolder(report, appFolder, pageExtensions);
  const outputFor = (route: FoundRoute): string =>
    route.kind === 'not-found' ? '404.html' : outputOf(route, partsOf(route.segments), urls.trailingSlash);
  const plain = routes.filter((route) => !isDynamic(route)).map(outputFor);
  // A cached page must not outlive what the bundler writes into modules, nor the React that comes with Next.
  const version = shortHash(JSON.stringify([urls, env, installedVersion(report.root, 'next')]));
  const hasPlainParams = hasPackage(report.root, 'next') && !hasPackage(report.root, 'next', '15');

  const sources = routes.flatMap((route): PageSource | [] => {
    const {kind, leaf, segments} = route;
    const file = leaf?.code ?? segments[0]!.notFound?.code ?? segments[0]!.layout?.code ?? appFolder;
    if (kind === 'page' && !segments.some(({layout}) => layout)) {
      report.add(
        problem(
          'next-invalid',
          {file},
          'This page has no root layout.',
          'Add a `layout` file that renders `<html>` and `<body>`.',
        ),
      );
      return [];
    }
    const output = outputFor(route);
    const start = output.slice(0, Math.max(0, output.indexOf('[') - 1));
    const taken = isDynamic(route) ? plain.filter((each) => each.startsWith(start)) : undefined;
    const code = `${writeModule({...trimmed(route), taken, hasPlainParams})}\n// ${version}`;
    const id = `next:${kind}:${displayPath(report.root, file)}`;
    return {id, kind: 'script', file, output, data: [], request: generatedModule(context, code)};
  });
  return {sources, copies: Array.from(copies, ([output, file]) => ({kind: 'copy', path: output, file}))};
}

/** The route with only the files that it needs. */
function trimmed(route: FoundRoute): FoundRoute {
  const {segments} = route;
  if (!isPage(route)) {
    const layoutsCount = route.kind === 'image' && isDynamic(route);
    return {
      ...route,
      segments: segments.map(({name, layout}) => ({
        name,
        images: [],
        layout: layoutsCount ? layout : undefined,
      })),
    };
  }
  const mayNeedBoundaries =
    segments.some(({error, loading}) => error ?? loading) || segments.filter(({layout}) => layout).length > 1;
  return mayNeedBoundaries
    ? {...route, boundaries: {file: path.basename(BOUNDARIES), code: BOUNDARIES}}
    : route;
}

/** Its imports are in the order of the route, which is that of the cascade. */
function writeModule(route: FoundRoute): string {
  const imports: string[] = [];
  const importOf = (file: string): string =>
    `m${imports.push(`import * as m${imports.length} from ${JSON.stringify(requestFor(file))};`) - 1}`;
  const host = importOf(ownFile('features/next/runtime/host.js'));
  // No path holds a NUL, so nothing else in the JSON reads as one of these marks.
  const data = JSON.stringify(route, (key, value: unknown) =>
    key === 'code' ? `\0${importOf(value as string)}` : value,
  ).replace(/"\\u0000(m\d+)"/g, '$1');
  const mustList = route.kind !== 'page' || isDynamic(route);
  return [
    ...imports,
    `const route = ${data};`,
    isPage(route)
      ? `export default function Route({params}) { return ${host}.buildHost().page(route, params); }`
      : `export const GET = (props) => ${host}.buildHost().respond(route, props);`,
    mustList ? `export const getStaticPages = () => ${host}.buildHost().list(route);` : '',
  ].join('\n');
}
