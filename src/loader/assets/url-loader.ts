import fs from 'node:fs';
import path from 'node:path';
import {assetName, AWKWARD_NAME} from '../../shared/asset-name.js';
import {shortHash} from '../../shared/hash.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import {displayPath, ownFile, relativeRequest, requestFor} from '../../shared/paths.js';
import {bridgeOf} from '../bridge/index.js';
import type {Loader} from '../bridge/index.js';
import {METADATA_LOADER} from './metadata-loader.js';

/** Its code imports a file to emit whatever the user's rules say. */
export const URL_LOADER = ownFile('loader/assets/url-loader.js');

const REQUEST = `!!${requestFor(URL_LOADER)}!${requestFor(URL_LOADER)}?`;

/** The request for the module that gives a file's URL. `isChosen` is for a file that must not be resized. */
export function urlRequest(
  root: string,
  file: string,
  query: string,
  {mayInline = false, isChosen = false, isSprite = false} = {},
): string {
  const params = query.slice(1).split('&').filter(Boolean);
  const others = params.filter((param) => param !== 'inline');
  const target = displayPath(root, file);
  const wanted: Record<string, string> = {file: target, query: others.join('&')};
  if (mayInline && others.length < params.length) wanted.inline = '';
  if (isChosen) wanted.chosen = '';
  if (isSprite) wanted.sprite = '';
  return REQUEST + String(new URLSearchParams(wanted));
}

/** The request for a module that gives a URL which is known already. */
export function knownUrlRequest(url: string): string {
  return REQUEST + String(new URLSearchParams({url}));
}

/** What such a request asks for. */
export function specOf(request: string): URLSearchParams {
  return new URLSearchParams(request.slice(REQUEST.length));
}

/** A name under which code can import that module. */
export function urlVariable(request: string): string {
  return `__url_${shortHash(request.slice(request.lastIndexOf('?')))}`;
}

// The bundler gives a file's name as it is. These characters would end the URL in `srcset` or `url()`.
const ENCODE = `const root = '' + __webpack_public_path__;
const start = url.startsWith(root) ? root.length : 0;
const rest = url.slice(start);
const name = url.startsWith('data:') ? rest : rest.replace(/%|[^ -~]+/g, encodeURIComponent);
const encoded = (url.slice(0, start) + name).replace(/[\\s"'()]/g, (char) => '%' + char.charCodeAt(0).toString(16).padStart(2, '0'));`;

/** Code that imports the modules of assets, and the expression for their URLs by request. */
export function importUrls(assets: string[]): {imports: string; urls: string} {
  const requests = [...new Set(assets)];
  return {
    imports: requests
      .map((request) => `import ${urlVariable(request)} from ${JSON.stringify(request)};\n`)
      .join(''),
    urls: `{${requests.map((request) => `${JSON.stringify(request)}: ${urlVariable(request)}`).join(', ')}}`,
  };
}

export default async function urlLoader(this: Loader): Promise<string> {
  const spec = new URLSearchParams(this.resourceQuery);
  if (spec.has('url')) return `export default ${JSON.stringify(spec.get('url'))};`;
  const file = path.resolve(this.rootContext, spec.get('file')!);
  const params = spec.get('query')?.split('&').filter(Boolean) ?? [];
  const isOriginal = params.includes('original');
  const query = params.filter((param) => param !== 'original');
  const usual = (): string =>
    AWKWARD_NAME.test(displayPath(this.rootContext, file))
      ? emitDirectly(this, file, isOriginal)
      : importAsset(this, file, query, {isInline: spec.has('inline'), isOriginal});
  for (const hooks of bridgeOf(this)?.features.values() ?? []) {
    const code = await hooks.assetModule?.(this, file, spec, usual);
    if (code) return code;
  }
  return `${usual()}\nexport default encoded;`;
}

function importAsset(
  loader: Loader,
  absolute: string,
  params: string[],
  {isInline = false, isOriginal = false},
): string {
  const spell = (each: string): string =>
    bridgeOf(loader)?.side === 'template'
      ? requestFor(each)
      : relativeRequest(loader.rootContext, requestFor(each));
  const file = spell(absolute);
  const query = params.length ? `?${params.join('&').replaceAll('!', '%21')}` : '';
  // The leading `!` skips loaders that would turn the file into code, such as svgr. `-!` skips this package's too.
  const loaders = isOriginal ? '' : `${spell(METADATA_LOADER)}!`;
  const request = isInline
    ? `${file}.webpack[asset/inline]!=!${loaders}${file}`
    : `${isOriginal ? '-!' : '!'}${file}${query}`;
  return `import url from ${JSON.stringify(request)};\n${ENCODE}`;
}

function emitDirectly(loader: Loader, file: string, isOriginal: boolean): string {
  loader.addDependency(file);
  const bytes = fs.readFileSync(file);
  const content = isOriginal ? bytes : withoutMetadata(bytes);
  const name = assetName(loader._compilation!, file, content);
  loader.emitFile(name, content, undefined, {
    sourceFilename: displayPath(loader.rootContext, file),
    jsxPageHolds: [],
  });
  return `const url = __webpack_public_path__ + ${JSON.stringify(name)};\n${ENCODE}`;
}
