import {encodeOptions} from '../shared/encode.js';
import {problem} from '../shared/errors/index.js';
import {addFacts, bridgeOf, loaderError} from './bridge/index.js';
import type {Loader} from './bridge/index.js';
import {readQuery} from './query.js';

/**
 * The loader that users name. It only says "this is a page": the plugin takes it out of entry requests,
 * and the split itself runs before all other loaders.
 */
export default function pageLoader(this: Loader, source: string, map?: string): void {
  const bridge = bridgeOf(this);
  if (!bridge) throw loaderError(this, problem('plugin-missing', undefined));
  if (this._module?.userRequest.includes(this.loaders[this.loaderIndex]!.path)) {
    throw loaderError(this, problem('loader-outside-entry', undefined));
  }
  const query: unknown = this.query;
  if (bridge.side === 'template') {
    addFacts(this, {page: typeof query === 'string' ? readQuery(query) : encodeOptions(query ?? {})});
  }
  this.callback(null, source, map);
}
