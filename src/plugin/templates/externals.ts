import {isBuiltin} from 'node:module';
import {pathToFileURL} from 'node:url';
import type {ExternalItemFunctionData} from 'webpack';
import type {Config} from '../../config/config.js';
import {takesPackage} from '../../loader/use-client-loader.js';
import type {Renderer} from '../../prerender/renderer.js';
import {resolveFromProject} from '../../shared/packages.js';
import {splitQuery} from '../../shared/paths.js';

const PACKAGE_REQUEST = /^((?:@[\w.~-]+\/)?\w[\w.~-]*)(\/[^!?#]*)?$/;

type External = (data: ExternalItemFunctionData) => Promise<string | undefined>;

/**
 * Leaves to Node the packages that it can load, which is faster than bundling them and lets native addons
 * work. The others, such as those that import CSS, hold a `<Module>` or that `useClient` takes in, are bundled.
 */
export function createExternals(root: string, renderer: Renderer, {useClient}: Config): External {
  const decided = new Map<string, Promise<string | undefined>>();

  async function decide(
    {request, context, dependencyType, getResolve}: ExternalItemFunctionData,
    name: string,
  ): Promise<string | undefined> {
    // There must be one React, and it must be the one that renders.
    if (name === 'react' || name === 'react-dom') return `commonjs ${resolveFromProject(root, request)}`;
    const resolve = getResolve?.() as
      ((context: string, request: string) => Promise<string | undefined>) | undefined;
    const [file] = splitQuery((await resolve?.(context, request).catch(() => undefined)) || '');
    // Aliases and workspace packages lead elsewhere, and need the user's loaders and watching.
    const isInstalled = file.replaceAll('\\', '/').includes(`/node_modules/${name}/`);
    if (!isInstalled || !/\.([cm]?js|node)$/.test(file) || takesPackage(useClient, file)) return undefined;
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
    if (!name || isBuiltin(data.request ?? '')) return Promise.resolve(undefined);
    const key = [data.request, data.context, data.dependencyType].join('\n');
    const decision = decided.get(key) ?? decide(data, name);
    decided.set(key, decision);
    return decision;
  };
}
