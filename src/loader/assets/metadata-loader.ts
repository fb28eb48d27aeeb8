// Takes the metadata out of a photograph that the bundler publishes itself.
import {withoutMetadata} from '../../shared/metadata/index.js';
import {ownFile} from '../../shared/paths.js';

export const METADATA_LOADER = ownFile('loader/assets/metadata-loader.js');

export const raw = true;

export default function metadataLoader(bytes: Buffer): Buffer {
  return withoutMetadata(bytes);
}
