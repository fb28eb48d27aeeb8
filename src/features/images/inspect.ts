// Reads what an image's header says. No pixel is decoded.
import type * as ImageMeta from 'image-meta';
import type {Metadata} from 'sharp';
import {fail, messageOf, problemIn} from '../../shared/errors/index.js';
import {requireLazily} from '../../shared/packages.js';
import {LONGEST_SIDE} from './names.js';
import type {Size, SourceImage} from './names.js';
import {svgSize} from './svg.js';

export type Sharp = typeof import('sharp').default;
export type Header = Pick<SourceImage, 'width' | 'height' | 'hasAlpha' | 'treatment'>;

const MOST_PIXELS = 200e6;

const imageMeta = (bytes: Uint8Array): ImageMeta.ImageMeta =>
  (requireLazily('image-meta') as typeof ImageMeta).imageMeta(bytes);

/** What may stand before the root element of an XML file, and that element. */
const SVG_START =
  /^\s*(?:(?:<\?[^>]*>|<!--(?:(?!-->)[^])*-->|<!DOCTYPE[^>[]*(?:\[[^\]]*]\s*)?>)\s*)*<svg[\s/>]/;

/** The extension for some bytes, if they are an image that browsers show. */
export function extensionOf(bytes: Buffer): string | undefined {
  if (SVG_START.test(bytes.toString('utf8', 0, 65_536))) return 'svg';
  try {
    const {type = ''} = imageMeta(bytes);
    return /^(jpg|png|webp|avif|gif|bmp|ico)$/.test(type) ? type : undefined;
  } catch {
    return undefined;
  }
}

/** The upright size of a bitmap. It needs no sharp. */
export function sizeOf(bytes: Uint8Array, file: string): Size {
  try {
    const {width, height, orientation = 1} = imageMeta(bytes);
    return orientation >= 5 ? {width: height, height: width} : {width, height};
  } catch (error) {
    return failAsBroken(file, error);
  }
}

export async function inspect(sharp: Sharp, bytes: Buffer, file: string, named: string): Promise<Header> {
  const read = async (): Promise<Metadata> => sharp(bytes, {limitInputPixels: false}).metadata();
  const header = await read().catch((error: unknown) => failAsBroken(file, error));
  const format = header.format === 'heif' && header.compression === 'av1' ? 'avif' : header.format;
  if (format !== named) fail('image-mislabelled', undefined, file, format);
  const {width, height} = header.autoOrient;
  if (width * height > MOST_PIXELS)
    fail('image-too-large', undefined, file, `${width} by ${height}`, `${MOST_PIXELS / 1e6} megapixels`);
  const isAnimated = (format === 'webp' && (header.pages ?? 1) > 1) || hasUnreadFrames(bytes, format);
  // Even one pixel wide, it would be too tall for WebP.
  const isSliver = height / width > LONGEST_SIDE;
  return {width, height, hasAlpha: header.hasAlpha, treatment: isAnimated || isSliver ? 'kept' : 'resized'};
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
  if (/\.svg$/i.test(file)) return svgSize(bytes.toString());
  try {
    return sizeOf(bytes, file);
  } catch (error) {
    problemIn(error);
    return undefined;
  }
}
