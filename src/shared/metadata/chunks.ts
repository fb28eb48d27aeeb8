// PNG and WebP are each a list of named chunks.
import {crc32} from 'node:zlib';
import {orientationOnly} from './tiff.js';

/** A decoder needs every chunk with a capital first letter. These are the others that change how it looks. */
const PNG_NEEDED = /^([A-Z]...|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|mDCV|cLLI|sBIT|bKGD|pHYs|acTL|fcTL|fdAT)$/;
const WEBP_NEEDED = /^(VP8[ LX]|ALPH|ANIM|ANMF|ICCP)$/;
/** Among the flags of a WebP's first chunk. */
const [HAS_EXIF, HAS_XMP] = [0x08, 0x04];

export function cleanPng(bytes: Buffer): Buffer {
  const kept = [bytes.subarray(0, 8)];
  let at = 8;
  for (let name = ''; at + 8 <= bytes.length && name !== 'IEND';) {
    const end = at + 12 + bytes.readUInt32BE(at);
    name = bytes.toString('latin1', at + 4, at + 8);
    if (PNG_NEEDED.test(name)) kept.push(bytes.subarray(at, end));
    const exif = name === 'eXIf' && orientationOnly(bytes.subarray(at + 8, end - 4));
    const named = exif && Buffer.concat([Buffer.from(name), exif]);
    if (exif && named) kept.push(word(exif.length), named, word(crc32(named)));
    at = end;
  }
  return Buffer.concat([...kept, bytes.subarray(at)]);
}

export function cleanWebp(bytes: Buffer): Buffer {
  const kept = [bytes.subarray(0, 12)];
  let flags = 0;
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = bytes.readUInt32LE(at + 4);
    const end = at + 8 + size + (size % 2);
    const name = bytes.toString('latin1', at, at + 4);
    if (WEBP_NEEDED.test(name)) kept.push(bytes.subarray(at, end));
    const exif = name === 'EXIF' && orientationOnly(bytes.subarray(at + 8, end));
    if (exif) {
      kept.push(Buffer.from(name), word(exif.length).reverse(), exif);
      flags = HAS_EXIF;
    }
    at = end;
  }
  const clean = Buffer.concat(kept);
  clean.writeUInt32LE(clean.length - 8, 4);
  if (clean.toString('latin1', 12, 16) === 'VP8X') clean[20] = (clean[20]! & ~(HAS_EXIF | HAS_XMP)) | flags;
  return clean;
}

/** Most significant byte first. */
function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
