import {shortHash} from '../shared/hash.js';
import {displayPath, ownFile, requestFor} from '../shared/paths.js';
import {bridgeOf} from './bridge.js';
import type {Bridge, Bundle, Loader} from './bridge.js';

const QUERY = '?jsx-page-inline=';

/** The bundle for a module that is written inside an HTML page. The user's rules take it for a `.js` file. */
export function bundleInlineModule({generated}: Bridge, root: string, page: string, code: string): Bundle {
  // The request names the content, so the bundler's cache needs to know nothing of props or partials.
  const key = shortHash(`${displayPath(root, page)}\n${code}`);
  generated.set(key, code);
  const loader = requestFor(ownFile('loader/markup-loader.js'));
  return {
    key,
    tag: 'script',
    isModule: true,
    request: `${requestFor(page)}.js${QUERY}${key}!=!${loader}!${requestFor(page)}${QUERY}${key}`,
  };
}

export function pitch(this: Loader): string | undefined {
  return bridgeOf(this)?.generated.get(this.resourceQuery.slice(QUERY.length));
}

export default pitch;
