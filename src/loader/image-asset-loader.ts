// For a photograph that the bundler publishes itself, as it does one that a stylesheet names.
import {problemIn} from '../shared/errors/index.js';
import {loaderError} from './bridge.js';
import type {Loader} from './bridge.js';
import {imageBridgeOf} from './image-loader.js';

export const raw = true;

export default async function imageAssetLoader(this: Loader, bytes: Buffer): Promise<Buffer> {
  try {
    return (await imageBridgeOf(this)?.withoutMetadata(this.resourcePath)) ?? bytes;
  } catch (error) {
    throw loaderError(this, problemIn(error));
  }
}
