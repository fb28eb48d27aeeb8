import {bridgeOf} from './bridge.js';
import type {Loader} from './bridge.js';

/** The query of an HTML or Handlebars page's module. Its value names the HTML that the page's engine gave. */
export const MARKUP_QUERY = 'jsx-page-markup';

export function pitch(this: Loader): string | undefined {
  return bridgeOf(this)?.generated.get(new URLSearchParams(this.resourceQuery).get(MARKUP_QUERY) ?? '');
}

export default pitch;
