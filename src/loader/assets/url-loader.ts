import fs from 'node:fs';
import path from 'node:path';
import {shortHash} from '../../shared/hash.js';
import {displayPath, ownFile, relativeRequest, requestFor} from '../../shared/paths.js';
import type {Loader} from '../bridge.js';

/** Its code imports, relative to the config's `context`, a file to emit whatever the user's rules say. */
export const URL_LOADER = ownFile('loader/assets/url-loader.js');

/** The request for the module that gives a file's URL. */
export function urlRequest(root: string, file: string, query: string, mayInline: boolean): string {
  const params = query.slice(1).split('&').filter(Boolean);
  const others = params.filter((param) => param !== 'inline');
  const target = displayPath(root, file);
  const wanted: Record<string, string> =
    mayInline && others.length < params.length ? {inline: target} : {file: target, query: others.join('&')};
  return `!!${requestFor(URL_LOADER)}!${requestFor(URL_LOADER)}?${new URLSearchParams(wanted)}`;
}

/** A name under which code can import that module. */
export function urlVariable(request: string): string {
  return `__url_${shortHash(request.slice(request.lastIndexOf('?')))}`;
}

// The bundler gives a file's name as it is. These characters would end the URL in `srcset` or `url()`.
const ENCODE = `const root = '' + __webpack_public_path__;
const start = url.startsWith(root) ? root.length : 0;
const rest = url.slice(start);
const name = url.startsWith('data:') ? rest : rest.replace(/%(?!23)|[^ -~]+/g, encodeURIComponent);
export default (url.slice(0, start) + name).replace(/[\\s"'()]/g, (char) => '%' + char.charCodeAt(0).toString(16).padStart(2, '0'));`;

export default function urlLoader(this: Loader): string {
  const spec = new URLSearchParams(this.resourceQuery);
  const absolute = path.resolve(this.rootContext, spec.get('inline') ?? spec.get('file')!);
  if (/[!?]/.test(displayPath(this.rootContext, absolute))) return emitDirectly(this, absolute);
  const file = relativeRequest(this.rootContext, requestFor(absolute));
  const query = spec.get('query') ? `?${spec.get('query')?.replaceAll('!', '%21')}` : '';
  // The leading `!` skips loaders that would turn the file into code, such as svgr.
  const request = spec.has('inline') ? `${file}.webpack[asset/inline]!=!${file}` : `!${file}${query}`;
  return `import url from ${JSON.stringify(request)};\n${ENCODE}`;
}

/** No request can name a file with `!` or `?` in its path. */
function emitDirectly(loader: Loader, file: string): string {
  loader.addDependency(file);
  const content = fs.readFileSync(file);
  const name = shortHash(content) + path.extname(file).replace(/[^\w.]/g, '');
  loader.emitFile(name, content, undefined, {
    immutable: true,
    sourceFilename: displayPath(loader.rootContext, file),
  });
  return `export default __webpack_public_path__ + ${JSON.stringify(name)};`;
}
