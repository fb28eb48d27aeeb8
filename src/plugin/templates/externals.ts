import {isBuiltin} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type {ExternalItemFunctionData} from 'webpack';
import type {Renderer} from '../../prerender/renderer.js';
import {isMarker, isReact, reactSeenFrom, resolveFromProject} from '../../shared/packages.js';
import {splitQuery} from '../../shared/paths.js';
import type {ClientPackages} from './client-packages.js';

const PACKAGE_REQUEST = /^((?:@[\w.~-]+\/)?\w[\w.~-]*)(\/[^!?#]*)?$/;

type External = (data: ExternalItemFunctionData) => Promise<string | undefined>;

/**
 * Leaves to Node the packages that it can load, which is faster than bundling them and lets native addons
 * work. The others, such as those that import CSS, hold a `<Module>` or mix server and client components, are bundled.
 */
export function createExternals(root: string, renderer: Renderer, packages: ClientPackages): External {
  const decided = new Map<string, Promise<string | undefined>>();

  async function decide(
    {request, context, dependencyType, getResolve}: ExternalItemFunctionData,
    name: string,
  ): Promise<string | undefined> {
    // There must be one React, and it must be the one that renders.
    if (isReact(request)) return `commonjs ${resolveFromProject(root, request)}`;
    const resolve = getResolve?.() as
      ((context: string, request: string) => Promise<string | undefined>) | undefined;
    const [file] = splitQuery((await resolve?.(context, request).catch(() => undefined)) || '');
    // Aliases and workspace packages lead elsewhere, and need the user's loaders and watching.
    const isInstalled = file.replaceAll('\\', '/').includes(`/node_modules/${name}/`);
    if (!isInstalled || !/\.([cm]?js|node)$/.test(file)) return undefined;
    // Node would give it the React beside it, as it would a dependency of a linked package.
    const react = reactSeenFrom(path.dirname(file));
    const hasOwnReact = react !== undefined && react !== resolveFromProject(root, 'react');
    if ((hasOwnReact && packages.mayUseReact(file)) || (await packages.kindOf(file)) === 'server')
      return undefined;
    const loaded = await renderer.probe({request, folder: context, isImport: dependencyType !== 'commonjs'});
    return (
      loaded &&
      (loaded.isEsm && dependencyType !== 'commonjs'
        ? `import ${pathToFileURL(loaded.file).href}`
        : `commonjs ${loaded.file}`)
    );
  }

  return (data) => {
    const name = PACKAGE_REQUEST.exec(data.request ?? '')?.[1];
    if (!name || isMarker(name) || isBuiltin(data.request ?? '')) return Promise.resolve(undefined);
    const key = [data.request, data.context, data.dependencyType].join('\n');
    const decision = decided.get(key) ?? decide(data, name);
    decided.set(key, decision);
    return decision;
  };
}
