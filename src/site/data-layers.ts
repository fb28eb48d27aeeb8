import path from 'node:path';
import type {Data} from '../config/options.js';
import {encodeOptions} from '../shared/encode.js';
import {fail} from '../shared/errors/index.js';
import {requestFor, SCRIPT_FILE} from '../shared/paths.js';
import type {DataLayer} from './source.js';

/** Turns a `data` option into what the renderer is sent. Files are read there. */
export function layerOf(data: Data, root: string): DataLayer {
  if (typeof data === 'string') {
    const file = path.resolve(root, data);
    return SCRIPT_FILE.test(file) ? {module: requestFor(file)} : {file};
  }
  const encoded = encodeOptions(data);
  return 'stuck' in encoded
    ? fail('prop-cannot-travel', undefined, ...encoded.stuck)
    : {value: encoded.options};
}
