import {shortHash} from '../shared/hash.js';
import {ownFile, requestFor} from '../shared/paths.js';
import {bridgeOf} from './bridge/index.js';
import type {Bridge, Loader} from './bridge/index.js';

/** The code that it gives imports relative to the config's `context`. */
export const GENERATED_LOADER = ownFile('loader/generated-loader.js');

/** The request for a module with this code. It names the content, so no cache can hold a stale one. */
export function generatedModule({generated}: Pick<Bridge, 'generated'>, code: string): string {
  const hash = shortHash(code);
  generated.set(hash, code);
  return `!!${requestFor(GENERATED_LOADER)}!${requestFor(GENERATED_LOADER)}?${hash}`;
}

export default function generatedLoader(this: Loader): string | undefined {
  return bridgeOf(this)?.generated.get(this.resourceQuery.slice(1));
}
