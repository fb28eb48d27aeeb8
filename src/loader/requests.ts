import {memoize} from '../shared/memoize.js';
import {relativeRequest} from '../shared/paths.js';

const byFolder = memoize((folder: string) => memoize((request: string) => relativeRequest(folder, request)));

/** `relativeRequest`, remembered: the pages of a folder make the same few requests, and `path.relative` is slow. */
export function requestFrom(folder: string, request: string): string {
  return byFolder(folder)(request);
}
