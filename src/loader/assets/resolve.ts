import path from 'node:path';
import {fileOf, requestFor} from '../../shared/paths.js';
import {decodePath, isRooted} from '../../shared/urls.js';
import {problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import type {Loader} from '../bridge.js';
import type {Sources} from '../../shared/url-attributes.js';

export interface Asset {
  /** The file's request, without a query. */
  file: string;
  query: string;
  fragment: string;
}

/** Finds the source files that URLs in one file name, and collects a warning for each that is missing. */
export class AssetResolver {
  readonly warnings: Problem[] = [];
  readonly #loader: Loader;
  readonly #sources: Sources;

  constructor(loader: Loader, sources: Sources) {
    this.#loader = loader;
    this.#sources = sources;
  }

  async find(url: string, attribute: string, at: Location): Promise<Asset | undefined> {
    const {resourcePath, rootContext, context} = this.#loader;
    const {root, urlFilter} = this.#sources;
    const underRoot = root !== undefined && /^\/(?!\/)/.test(url);
    if (isRooted(url) && !underRoot) return undefined;
    if (urlFilter && !urlFilter(attribute, url, resourcePath)) return undefined;

    const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
    const name = decodePath(written);
    const isRelative = /^\.\.?\//.test(name);
    let requests = isRelative ? [name] : [`./${name}`, name, name.replace(/^~/, '')];
    if (underRoot) requests = [path.join(path.resolve(rootContext, root), name)];

    const resolve = this.#loader.getResolve({dependencyType: 'url'});
    for (const request of new Set(requests)) {
      const found = await resolve(context, request).catch(() => undefined);
      const file = requestFor(fileOf(found || ''));
      // The resolver also tries extensions and index files, which would publish a script by accident.
      if (file && path.extname(file) === path.extname(name) && !file.includes('!'))
        return {file, query, fragment};
    }
    if (isRelative) this.warnings.push(problem('asset-missing', {file: resourcePath, ...at}, url));
    return undefined;
  }
}
