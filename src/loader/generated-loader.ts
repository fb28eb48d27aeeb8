import {shortHash} from '../shared/hash.js';
import {ownFile, requestFor} from '../shared/paths.js';
import {bridgeOf} from './bridge/index.js';
import type {Bridge, Loader} from './bridge/index.js';

/** Its code for the client imports relative to the config's `context`, and that for templates by absolute paths. */
export const GENERATED_LOADER = ownFile('loader/generated-loader.js');

const REPLACEABLE = 'hot-';

const requestOf = (key: string): string =>
  `!!${requestFor(GENERATED_LOADER)}!${requestFor(GENERATED_LOADER)}?${key}`;

/** The request for a module with this code. It names the content, so no cache can hold a stale one. */
export function generatedModule({generated}: Pick<Bridge, 'generated'>, code: string): string {
  const hash = shortHash(code);
  generated.set(hash, code);
  return requestOf(hash);
}

/** The request for a module whose code may change from build to build, as a hot update needs it to. */
export function replaceableModule({generated}: Bridge, name: string, code: string): string {
  const key = REPLACEABLE + shortHash(name);
  generated.set(key, code);
  return requestOf(key);
}

export default function generatedLoader(this: Loader): string | undefined {
  const key = this.resourceQuery.slice(1);
  if (key.startsWith(REPLACEABLE)) this.cacheable(false);
  return bridgeOf(this)?.generated.get(key);
}
