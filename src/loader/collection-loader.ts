// Writes the module that stands for a collection's files. It holds no text of theirs, so that plain Markdown
// never passes through the bundler: only the URLs of the files that they name, and a way to load each MDX entry.
import path from 'node:path';
import {problem} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';
import {displayPath, ownFile, requestFor} from '../shared/paths.js';
import {urlVariable} from './assets/url-loader.js';
import {bridgeOf, loaderError} from './bridge.js';
import type {Loader} from './bridge.js';
import {contentBridgeOf} from './content-bridge.js';

export const COLLECTION_LOADER = ownFile('loader/collection-loader.js');

export function collectionRequest(
  {rootContext, resourcePath}: Loader,
  pattern: string,
  line: number,
): string {
  const key = new URLSearchParams({
    pattern,
    file: displayPath(rootContext, resourcePath),
    line: String(line),
  });
  return `!!${requestFor(COLLECTION_LOADER)}!${requestFor(COLLECTION_LOADER)}?${key}`;
}

/** A collection's key is the query of its module. */
export function readCollectionKey(
  key: string,
  root: string,
): {pattern: string; at: Location & {file: string}} {
  const query = new URLSearchParams(key);
  return {
    pattern: query.get('pattern')!,
    at: {file: path.resolve(root, query.get('file')!), line: Number(query.get('line'))},
  };
}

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

export default async function collectionLoader(this: Loader): Promise<string> {
  const key = this.resourceQuery.slice(1);
  if (bridgeOf(this)?.side !== 'template')
    throw loaderError(
      this,
      problem('content-in-client', readCollectionKey(key, this.rootContext).at, 'this collection'),
    );
  // The plugin watches the files, and compiles again only when this code would change.
  this.cacheable(false);
  const {assets, mdxFiles, dataFile} = await contentBridgeOf(this)!.importCollection(key);
  const {imports, urls} = importUrls(assets);
  const modules = mdxFiles.map(
    (file) => `${JSON.stringify(file)}: () => import(${JSON.stringify(requestFor(file))})`,
  );
  return `${imports}export default {...${JSON.stringify({key, dataFile})}, urls: ${urls}, modules: {${modules.join(',\n')}}};`;
}
