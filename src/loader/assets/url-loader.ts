import path from 'node:path';
import {shortHash} from '../../shared/hash.js';
import {displayPath, ownFile, relativeRequest, requestFor} from '../../shared/paths.js';
import type {Loader} from '../bridge.js';
import type {Asset} from './resolve.js';

/** Its code imports, relative to the config's `context`, a file to emit whatever the user's rules say. */
export const URL_LOADER = ownFile('loader/assets/url-loader.js');

/** The import that gives an asset's URL, less its fragment. */
export function importUrl(
  {rootContext}: Loader,
  {file, query}: Asset,
  mayInline: boolean,
): [name: string, request: string] {
  const params = query.slice(1).split('&').filter(Boolean);
  const others = params.filter((param) => param !== 'inline');
  const target = displayPath(rootContext, file);
  const wanted: Record<string, string> =
    mayInline && others.length < params.length ? {inline: target} : {file: target, query: others.join('&')};
  const spec = String(new URLSearchParams(wanted));
  return [`__url_${shortHash(spec)}`, `!!${requestFor(URL_LOADER)}!${requestFor(URL_LOADER)}?${spec}`];
}

export default function urlLoader(this: Loader): string {
  const spec = new URLSearchParams(this.resourceQuery);
  const file = relativeRequest(
    this.rootContext,
    path.resolve(this.rootContext, spec.get('inline') ?? spec.get('file')!),
  );
  const query = spec.get('query') ? `?${spec.get('query')?.replaceAll('!', '%21')}` : '';
  // The leading `!` skips loaders that would turn the file into code, such as svgr.
  const request = spec.has('inline') ? `${file}.webpack[asset/inline]!=!${file}` : `!${file}${query}`;
  // These characters would end the URL in `srcset` or `url()`.
  return `import url from ${JSON.stringify(request)};
export default url.replace(/[\\s"'()]/g, (char) => '%' + char.charCodeAt(0).toString(16).padStart(2, '0'));`;
}
