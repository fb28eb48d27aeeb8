import {requestFor} from '../shared/paths.js';
import type {Loader} from './bridge/index.js';
import {isPageLoader} from './query.js';

/** Lets an ordinary entry into the templates only if a module rule gives it the page loader. */
export function pitch(this: Loader): string {
  const request = JSON.stringify(requestFor(this.resourcePath) + this.resourceQuery);
  const isPage = this.loaders.some(({path}) => isPageLoader(path));
  return isPage
    ? `export * from ${request}; import * as page from ${request}; export default {...page}.default;`
    : '';
}

export default pitch;
