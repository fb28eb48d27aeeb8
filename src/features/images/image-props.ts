// The runtime of the code that the loaders generate for `<img src="./literal.jpg">`. It may run in the browser.
import {getHost} from '../../injectors/host.js';
import type {Size} from './names.js';

interface LiteralImage extends Size {
  src: string;
  srcSet?: string;
  /** The URL of its full-size variant, which only the templates know. */
  full?: string;
}

type Given = Record<string, unknown>;

/** To a browser this is `lazy`. The build takes it off the image that turns out to be a page's first. */
export const LAZY_UNLESS_FIRST = 'Lazy';

/** An attribute's value, if it is a number of pixels. */
export function pixelsOf(value: unknown): number | undefined {
  const isPlain = typeof value === 'number' || typeof value === 'string';
  return isPlain && /^\s*[\d.]+(px)?\s*$/.test(`${value}`) ? parseFloat(`${value}`) || undefined : undefined;
}

/** The sides that the author has left out. One such as `100%` says nothing about the other. */
export function missingSides({width, height}: Size, given: Given): Partial<Size> {
  const [hasWidth, hasHeight] = [given.width, given.height].map((side) => (side ?? false) !== false);
  if (!width || !height) return {};
  if (hasWidth === hasHeight) return hasWidth ? {} : {width, height};
  const scale = hasWidth ? (pixelsOf(given.width) ?? 0) / width : (pixelsOf(given.height) ?? 0) / height;
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  if (!scale) return {};
  return hasWidth ? {height: scaled(height)} : {width: scaled(width)};
}

/** The image is as wide as its `width`, or as the screen where that is narrower. */
export function sizesOf(image: Size, given: Given): string {
  const width = pixelsOf(given.width) ?? missingSides(image, given).width;
  return width ? `(max-width: ${width}px) 100vw, ${width}px` : '100vw';
}

/** A browser ignores `sizes="auto"` on an image that is not lazy, and takes the widest variant. */
export function loadingOf({loading, sizes}: Given, usual: string): string {
  if (typeof loading === 'string') return loading;
  return typeof sizes === 'string' && /^\s*auto\s*(,|$)/i.test(sizes) ? 'lazy' : usual;
}

/** The props to add to those that the author has given. They are the same at build time and in the browser. */
export function imageProps(image: LiteralImage, given: Given): Given {
  if (given.src !== image.src) return {};
  const images = getHost()?.feature('images');
  // Static markup is edited as HTML, where more is known.
  if (images?.isStatic) return {src: image.full ?? image.src};
  if (given.srcSet) return {};
  if (!image.srcSet) return missingSides(image, given);
  return {
    ...missingSides(image, given),
    srcSet: image.srcSet,
    sizes: given.sizes ?? sizesOf(image, given),
    loading: loadingOf(given, images ? LAZY_UNLESS_FIRST : 'lazy'),
    // The browser's code cannot know whether this image is the page's first, which is not lazy.
    suppressHydrationWarning: true,
  };
}
