import type {Encoded} from './browser/decode.js';
import {CannotTravel, createEncoder, formatPath} from './encode.js';

/** A page's options, encoded, or the prop that could not be. */
export type Query = {options: Encoded} | {stuck: [path: string, kind: string]};

export function encodeOptions(options: object): Query {
  try {
    return {options: createEncoder()(options)};
  } catch (error) {
    if (!(error instanceof CannotTravel)) throw error;
    return {stuck: [formatPath(error.path), error.kind]};
  }
}
