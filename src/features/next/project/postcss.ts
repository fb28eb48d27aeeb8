import {register} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {isFile} from '../../../shared/paths.js';

type Named = string | [name: string, options: unknown];

/**
 * Next takes a list of plugins' names, as `create-next-app` long wrote it, and Rsbuild throws on one before any hook
 * can edit it. So this turns the list into a map in the config's module, and has Rsbuild get that instance.
 */
export async function acceptPluginNames(root: string): Promise<void> {
  const file = ['js', 'mjs', 'cjs'].map((type) => path.join(root, `postcss.config.${type}`)).find(isFile);
  // Rsbuild reports a config that does not load.
  const loaded = (file && (await import(pathToFileURL(file).href).catch(() => {}))) as
    {default?: {plugins?: unknown}} | undefined;
  const config = loaded?.default;
  if (
    !Array.isArray(config?.plugins) ||
    !config.plugins.every((each) => typeof [each].flat()[0] === 'string')
  )
    return;
  config.plugins = Object.fromEntries(
    (config.plugins as Named[]).map((each) => (typeof each === 'string' ? [each, {}] : each)),
  );
  // Rsbuild asks for a new instance by a query.
  const url = JSON.stringify(pathToFileURL(file!).href);
  const hook = `export const resolve = (request, context, next) => next(request.startsWith(${url} + '?') ? ${url} : request, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
}
