import {orientationOnly} from './tiff.js';

const [START_OF_SCAN, END_OF_IMAGE, APP0, APP1, APP15, COMMENT] = [0xda, 0xd9, 0xe0, 0xe1, 0xef, 0xfe];
/** The segments of applications that decide how the picture looks. Adobe's tells how its colours are encoded. */
const NEEDED = /^(JFIF\0|ICC_PROFILE\0|Adobe)/;

/** Whatever follows the picture's end is dropped too. */
export function cleanJpeg(bytes: Buffer): Buffer {
  const kept = [bytes.subarray(0, 2)];
  for (let at = nextMarker(bytes, 2); at < bytes.length;) {
    const marker = bytes[at + 1]!;
    if (marker === END_OF_IMAGE || at + 4 > bytes.length)
      return Buffer.concat([...kept, bytes.subarray(at, at + 2)]);
    const end = at + 2 + Math.max(2, bytes.readUInt16BE(at + 2));
    const next = nextMarker(bytes, end);
    const content = bytes.subarray(at + 4, end);
    const label = content.toString('latin1', 0, 12);
    const isMetadata = marker === COMMENT || (marker >= APP0 && marker <= APP15 && !NEEDED.test(label));
    const exif = marker === APP1 && label.startsWith('Exif') && orientationOnly(content);
    if (!isMetadata) kept.push(bytes.subarray(at, marker === START_OF_SCAN ? next : end));
    if (exif) kept.push(Buffer.from([0xff, APP1, 0, exif.length + 8]), Buffer.from('Exif\0\0'), exif);
    at = next;
  }
  return Buffer.concat(kept);
}

/** In the data of a scan, `ff` is followed by 0, by more of itself, or by a marker that only restarts the decoder. */
function nextMarker(bytes: Buffer, from: number): number {
  for (
    let at = bytes.indexOf(0xff, from);
    at >= 0 && at + 1 < bytes.length;
    at = bytes.indexOf(0xff, at + 1)
  ) {
    const marker = bytes[at + 1]!;
    if (marker !== 0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd7)) return at;
  }
  return bytes.length;
}
