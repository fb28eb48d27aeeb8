// Reads what an image's header says. No pixel is decoded.
import type * as ImageMeta from 'image-meta';
import type {Metadata} from 'sharp';
import {fail, messageOf, problemIn} from '../../shared/errors/index.js';
import {requireLazily} from '../../shared/packages.js';
import {formatOf} from './names.js';
import type {Size, SourceImage} from './names.js';

export type Sharp = typeof import('sharp').default;
export type Header = Pick<SourceImage, 'width' | 'height' | 'hasAlpha' | 'treatment'>;

const MOST_PIXELS = 200e6;

/** The upright size of any image, SVG too. It needs no sharp. */
export function sizeOf(bytes: Uint8Array, file: string): Size {
  const {imageMeta} = requireLazily('image-meta') as typeof ImageMeta;
  try {
    const {width, height, orientation = 1} = imageMeta(bytes);
    return orientation >= 5 ? {width: height, height: width} : {width, height};
  } catch (error) {
    return failAsBroken(file, error);
  }
}

export async function inspect(sharp: Sharp, bytes: Buffer, file: string): Promise<Header> {
  const read = async (): Promise<Metadata> => sharp(bytes, {limitInputPixels: false}).metadata();
  const header = await read().catch((error: unknown) => failAsBroken(file, error));
  const format = header.format === 'heif' && header.compression === 'av1' ? 'avif' : header.format;
  if (format !== formatOf(file)) fail('image-mislabelled', undefined, file, format);
  const {width, height} = header.autoOrient;
  if (width * height > MOST_PIXELS)
    fail('image-too-large', undefined, file, `${width} by ${height}`, `${MOST_PIXELS / 1e6} megapixels`);
  const isAnimated = (format === 'webp' && (header.pages ?? 1) > 1) || hasUnreadFrames(bytes, format);
  return {width, height, hasAlpha: header.hasAlpha, treatment: isAnimated ? 'kept' : 'resized'};
}

/** sharp takes an animated PNG or AVIF for its first frame. */
function hasUnreadFrames(bytes: Buffer, format: string): boolean {
  if (format === 'avif') return bytes.subarray(8, bytes.readUInt32BE(0)).includes('avis');
  for (let at = 8; format === 'png' && at + 8 <= bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const chunk = bytes.toString('latin1', at + 4, at + 8);
    if (chunk === 'acTL' || chunk === 'IDAT') return chunk === 'acTL';
  }
  return false;
}

export function failAsBroken(file: string, error: unknown): never {
  const [cause = ''] = messageOf(error).trim().split('\n');
  fail('image-broken', undefined, file, cause.replace(/^Input buffer/i, 'it'));
}

export function sizeIfKnown(bytes: Buffer, file: string): Size | undefined {
  try {
    return sizeOf(bytes, file);
  } catch (error) {
    problemIn(error);
    return undefined;
  }
}
