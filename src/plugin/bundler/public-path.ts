import path from 'node:path';
import type {Compilation} from 'webpack';
import type {Config} from '../../config/config.js';
import {memoize} from '../../shared/memoize.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {displayPath} from '../../shared/paths.js';
import {encodePath} from '../../shared/urls.js';

type PublicPath = Compilation['options']['output']['publicPath'] | undefined;

export function isAutomatic(publicPath: PublicPath): boolean {
  return publicPath === 'auto' || publicPath === undefined;
}

/** What goes before an emitted file's name in every page, unless that is relative to each. */
export function fixedPublicPath(compilation: Compilation): string | undefined {
  const {publicPath} = compilation.outputOptions;
  if (isAutomatic(publicPath)) return undefined;
  const data = {hash: compilation.hash ?? undefined};
  const fixed = typeof publicPath === 'function' ? publicPath(data) : publicPath;
  return fixed ? compilation.getPath(fixed, data) : '';
}

/** Makes the function that gives what goes before an emitted file's name in a page. */
export function createPublicPaths(
  compilation: Compilation,
  {siteUrl, locales}: Config,
): (output: string) => string {
  const fixed = fixedPublicPath(compilation);
  if (fixed !== undefined) return () => fixed;
  const folder = compilation.outputOptions.path;
  const upFrom = memoize((own: string) =>
    encodePath(displayPath(path.join(folder, own), folder)).replace(/.$/, '$&/'),
  );
  // A host serves the not-found page at any depth.
  return (output) =>
    siteUrl && isNotFoundPage(output, locales)
      ? siteBase(siteUrl, undefined)
      : upFrom(path.posix.dirname(output));
}

/** What page URLs start with: the path at which the output folder is served, as far as the config says. */
export function siteBase(siteUrl: string | undefined, publicPath: PublicPath): string {
  const given = siteUrl ? new URL(siteUrl).pathname : '/';
  const base =
    given === '/' && typeof publicPath === 'string' && /^\/(?!\/)[^[]*$/.test(publicPath)
      ? publicPath
      : given;
  return base.replace(/\/?$/, '/');
}
