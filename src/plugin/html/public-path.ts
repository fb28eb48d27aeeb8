import path from 'node:path';
import type {Compilation} from 'webpack';
import {memoize} from '../../shared/memoize.js';
import {displayPath} from '../../shared/paths.js';
import {encodePath} from '../../shared/urls.js';
import {fail} from '../../shared/errors/index.js';

type PublicPath = Compilation['options']['output']['publicPath'] | undefined;

const UNKNOWN = 'jsx-page-root-7c1e94b2';

/** One evaluation of an asset's module serves pages at every depth, so it gives this in place of a path. */
const PLACEHOLDER = `/${UNKNOWN}/`;

export function isAutomatic(publicPath: PublicPath): boolean {
  return publicPath === 'auto' || publicPath === undefined;
}

export function templatePublicPath(publicPath: PublicPath): string {
  return typeof publicPath === 'string' && publicPath !== 'auto' && !publicPath.includes('[')
    ? publicPath
    : PLACEHOLDER;
}

/** Makes the function that gives what goes before an emitted file's name in a page. */
export function createPublicPaths(compilation: Compilation): (output: string) => string {
  const {publicPath, path: folder} = compilation.outputOptions;
  if (isAutomatic(publicPath)) {
    const upFrom = memoize((own: string) =>
      encodePath(displayPath(path.join(folder, own), folder)).replace(/.$/, '$&/'),
    );
    return (output) => upFrom(path.posix.dirname(output));
  }
  const data = {hash: compilation.hash ?? undefined};
  const fixed = typeof publicPath === 'function' ? publicPath(data) : publicPath;
  const filled = fixed ? compilation.getPath(fixed, data) : '';
  return () => filled;
}

export function fillPublicPath(html: string, publicPath: string): string {
  if (!html.includes(UNKNOWN)) return html;
  const filled = html.replaceAll(PLACEHOLDER, (_, offset: number) => {
    // After a site's address, as in `${site}${image}`, a relative path would be wrong.
    const address = /\/\/[\w.:-]+(\/[^\s"'()<>,;&]*)?$/.exec(
      html.slice(Math.max(0, offset - 300), offset),
    )?.[0];
    if (!address || /^(\w+:)?\//.test(publicPath)) return publicPath;
    return address.endsWith('/') ? '' : '/';
  });
  return filled.includes(UNKNOWN) ? fail('url-unknown', undefined) : filled;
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
