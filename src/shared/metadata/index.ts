// Takes the metadata out of a photograph without decoding it. What the picture needs stays: its orientation, its
// colour profile and its frames. The libraries for this lose the orientation of PNG and WebP, or keep the further
// pictures and videos, each with a location, that phones append to a JPEG.
import {cleanBoxes} from './boxes.js';
import {cleanPng, cleanWebp} from './chunks.js';
import {cleanJpeg} from './jpeg.js';
import {cleanTiff} from './tiff.js';

export const MAY_HAVE_METADATA = /\.(jpe?g|jpe|jfif|pjp(eg)?|a?png|webp|avif|hei[cf]|jxl|tiff?|dng)$/i;

/** By how a file starts, since its name may be wrong. */
const FORMATS: [start: RegExp, clean: (bytes: Buffer) => Buffer][] = [
  [/^ffd8ff/, cleanJpeg],
  [/^89504e47/, cleanPng],
  [/^52494646.{8}57454250/, cleanWebp],
  // `ftyp` with the brand of an AVIF or a HEIF, and JPEG XL's signature.
  [/^.{8}(66747970(617669|6865|6d696631|6d736631)|4a584c20)/, cleanBoxes],
  [/^(49492a00|4d4d002a)/, cleanTiff],
];

/** Any other kind of file is given back as it is. */
export function withoutMetadata(bytes: Buffer): Buffer {
  const start = bytes.toString('hex', 0, 12);
  return FORMATS.find(([pattern]) => pattern.test(start))?.[1](bytes) ?? bytes;
}
