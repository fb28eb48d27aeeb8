// What the loader, the worker and the offer agree on: which files are made, and their names.
import path from 'node:path';
import type {ImageOptions} from '../../config/options.js';
import type {ImageFormat} from '../../injectors/image.js';
import type {Problem} from '../../shared/errors/index.js';

export type ImageSettings = Required<ImageOptions> & {isOptional?: boolean};

export interface Size {
  width: number;
  height: number;
}

/** A project's JPEG, PNG, WebP or AVIF file, or a remote image. Its size is that of the upright picture. */
export interface SourceImage extends Size {
  /** Relative to the config's `context`. For a remote image, its URL as messages show it. */
  file: string;
  /** The key of a remote image's bytes among the downloads. */
  download?: string;
  /** A hash of its bytes and of the settings. */
  id: string;
  /** The name of its full-size variant in the output. The names of its smaller variants are made from this one. */
  name: string;
  hasAlpha: boolean;
  /** `kept` is not encoded again, as an animation is. */
  treatment: 'resized' | 'kept';
  /** Reported for each page that holds its URL. */
  error?: Problem;
  warning?: Problem;
}

/** What a page needs to know of the image at a URL. */
export type FoundImage = Size & Partial<Pick<SourceImage, 'hasAlpha' | 'treatment'>>;

/** What the half in the worker may ask. */
export interface ImageAnswers {
  image(url: string): FoundImage | undefined;
  /** Whether a full URL names a file of this build. */
  isOwnImage(url: string): boolean;
  /** Starts to download remote images, so that they do not wait for each other. */
  prefetchImages(urls: string[]): void;
  /** The URL that a remote image has in this site. */
  localImage(url: string): Promise<string>;
  /** A tiny variant of a resized image, as a data URL. */
  placeholder(url: string): Promise<string>;
}

/** The kind of read that a remote image is. */
export const REMOTE_READ = 'remote-image';

export const PHOTO_FILE = /\.(jpe?g|jpe|jfif|pjp(eg)?|png|webp|avif)$/i;

const EXTENSIONS: Record<ImageFormat, string> = {avif: 'avif', webp: 'webp', jpeg: 'jpg', png: 'png'};
/** WebP holds no more pixels than this on a side. */
export const LONGEST_SIDE = 16_383;

export const isFormat = (name: unknown): name is ImageFormat =>
  typeof name === 'string' && Object.hasOwn(EXTENSIONS, name);

export function formatOf(file: string): ImageFormat {
  return file
    .replace(/^.*\./s, '')
    .toLowerCase()
    .replace(/^p?j.*/, 'jpeg') as ImageFormat;
}

/** Follows the bundler's `assetModuleFilename` as far as its folder, and whether it keeps a file's name. */
export function fullSizeName(given: unknown, fileStem: string, id: string, extension: string): string {
  const pattern = typeof given === 'string' ? path.posix.normalize(given) : '';
  const folder = /^(\w[\w.-]*\/)*/.exec(pattern)![0];
  // A name with no character to escape is found again in any output.
  const stem = /\[(name|base)]/.test(pattern) ? fileStem.match(/\w+/g)?.join('-') : undefined;
  return `${folder}${stem ? `${stem}.` : ''}${id}${extension}`;
}

/** The name or URL of a variant, from that of any other variant. With no width it is the full-size one. */
export function variantName(other: string, format: ImageFormat, width?: number): string {
  return other.replace(/(-\d+w)?\.\w+$/, `${width ? `-${width}w` : ''}.${EXTENSIONS[format]}`);
}

/**
 * The widths of the variants to make, smallest first. None is wider than the image. Where the author has set
 * a size, the widest serves a screen with two pixels to the point.
 */
export function widthsFor(image: Size, widths: number[], given: Partial<Size> = {}): number[] {
  const ratio = image.width / image.height;
  const shown = Math.max(given.width ?? 0, (given.height ?? 0) * ratio);
  const most = Math.min(
    image.width,
    Math.max(...widths),
    2 * shown || Infinity,
    Math.floor(LONGEST_SIDE * Math.min(1, ratio)),
  );
  const all = [...widths, shown || most].map((width) => Math.max(1, Math.round(Math.min(width, most))));
  return [...new Set([...all, Math.max(1, Math.round(most))])].toSorted((a, b) => a - b);
}
