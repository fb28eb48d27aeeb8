import {bridgeOf} from '../../loader/bridge/index.js';
import type {Loader} from '../../loader/bridge/index.js';
import type {Bundle} from '../../shared/content.js';
import {shortHash} from '../../shared/hash.js';
import {displayPath, ownFile, requestFor} from '../../shared/paths.js';

const QUERY = '?jsx-page-inline=';

/** The bundle for a module that is written inside an HTML page. The user's rules take it for a `.js` file. */
export function bundleInlineModule(
  generated: Map<string, string>,
  root: string,
  page: string,
  code: string,
): Bundle {
  // The request names the content, so the bundler's cache needs to know nothing of props or partials.
  const key = shortHash(`${displayPath(root, page)}\n${code}`);
  generated.set(key, code);
  const loader = requestFor(ownFile('features/html-pages/inline-module-loader.js'));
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
