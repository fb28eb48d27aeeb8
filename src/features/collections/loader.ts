// Writes the module that stands for a collection's files. It holds no text of theirs, so that plain Markdown
// never passes through the bundler: only the URLs of the files that they name, and a way to load each MDX entry.
import path from 'node:path';
import {importUrls} from '../../loader/assets/url-loader.js';
import {addFacts, bridgeOf, featureOf, loaderError} from '../../loader/bridge/index.js';
import type {Loader, LoaderHooks} from '../../loader/bridge/index.js';
import {problem} from '../../shared/errors/index.js';
import type {Location} from '../../shared/errors/index.js';
import {displayPath, ownFile, requestFor} from '../../shared/paths.js';

/** What a module needs in order to stand for a collection. */
export interface CollectionImports {
  /** The modules that give the URLs of the files that its entries name. */
  assets: string[];
  /** The entries whose body is a module. */
  modules: string[];
  dataFile?: string;
}

export interface CollectionLoaderHooks extends LoaderHooks {
  importsOf(key: string): Promise<CollectionImports>;
}

export const COLLECTION_LOADER = ownFile('features/collections/loader.js');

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

export default async function collectionLoader(this: Loader): Promise<string> {
  const key = this.resourceQuery.slice(1);
  if (bridgeOf(this)?.side !== 'template')
    throw loaderError(
      this,
      problem('content-in-client', readCollectionKey(key, this.rootContext).at, 'this collection'),
    );
  // The plugin watches the files, and compiles again only when this code would change.
  this.cacheable(false);
  addFacts(this, {isIndex: true});
  const {
    assets,
    modules: files,
    dataFile,
  } = await featureOf<CollectionLoaderHooks>(this, 'collections').importsOf(key);
  const {imports, urls} = importUrls(assets);
  const modules = files.map(
    (file) => `${JSON.stringify(file)}: () => import(${JSON.stringify(requestFor(file))})`,
  );
  return `${imports}export default {...${JSON.stringify({key, dataFile})}, urls: ${urls}, modules: {${modules.join(',\n')}}};`;
}
