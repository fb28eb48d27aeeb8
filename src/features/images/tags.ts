// Gives the `<img>` tags of a page their sizes and variants.
import {HtmlDocument, replaceElement, setAttribute, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {isSocialMedia} from '../../html/url-attributes.js';
import {getHost} from '../../injectors/host.js';
import type {ImageFormat} from '../../injectors/image.js';
import type {Splice} from '../../shared/text.js';
import {formatOf, variantName, widthsFor} from './names.js';
import type {FoundImage, ImageSettings, Size} from './names.js';

export type Find = (url: string) => FoundImage | undefined;

export function srcSetOf(url: string, format: ImageFormat, widths: number[]): string {
  return widths.map((width) => `${variantName(url, format, width)} ${width}w`).join(', ');
}

/** Edits markup that no client code renders. */
export function fillImages(html: string, find: Find, settings: ImageSettings): string {
  if (!/<img\s|:image/i.test(html)) return html;
  const document = new HtmlDocument(html);
  const edits: Splice[] = [];
  let isInPicture = false;
  document.find((tag) => {
    if (tag.name === 'picture') isInPicture = !tag.isEnd;
    else if (tag.name === 'img') edits.push(...fillImg(tag, find, settings, isInPicture));
    else if (tag.name === 'meta' && isSocialMedia(tag)) edits.push(...fillSocialImage(tag, find, settings));
    return false;
  });
  document.edit(edits);
  return document.html;
}

function fillImg(tag: Tag, find: Find, {widths, formats}: ImageSettings, isInPicture: boolean): Splice[] {
  const given = Object.fromEntries(tag.attributes);
  const url = given.src?.trim() ?? '';
  const image = given.srcset === undefined ? find(url) : undefined;
  if (!image) return [];
  const set = (attributes: Record<string, string | number>): Splice[] =>
    Object.entries(attributes).map(([name, value]) => setAttribute(tag, name, String(value)));
  if (image.treatment !== 'resized') return set(missingSides(image, given));

  const own = widthsFor(image, widths, {width: pixelsOf(given.width), height: pixelsOf(given.height)});
  const sizes = given.sizes ?? sizesOf(image, given);
  const edits = set({
    src: variantName(url, formats.at(-1)!, own.at(-1)),
    srcset: srcSetOf(url, formats.at(-1)!, own),
    sizes,
    ...missingSides(image, given),
    loading: given.loading ?? LAZY_UNLESS_FIRST,
  });
  // The author's own `<picture>` has its sources.
  const sources = (isInPicture ? [] : formats.slice(0, -1)).map((format) => {
    const attributes = Object.entries({type: `image/${format}`, srcset: srcSetOf(url, format, own), sizes});
    return `<source ${attributes.map((pair) => writeAttribute(...pair)).join(' ')}>`;
  });
  const before = {start: tag.start, end: tag.start, text: `<picture>${sources.join('')}`};
  return sources.length ? [before, ...edits, {start: tag.end, end: tag.end, text: '</picture>'}] : edits;
}

/** Not every site that shows a preview reads WebP, and none takes a file of many megabytes. */
function fillSocialImage(tag: Tag, find: Find, {widths}: ImageSettings): Splice[] {
  const url = tag.attributes.get('content')?.trim() ?? '';
  const image = find(url);
  if (image?.treatment !== 'resized') return [];
  const format = image.hasAlpha || formatOf(url) === 'png' ? 'png' : 'jpeg';
  // A page may offer its `<img>` in small widths only.
  const width = widthsFor(image, [Math.max(1200, ...widths)]).at(-1);
  return [setAttribute(tag, 'content', variantName(url, format, width))];
}

/** Edits a whole page: its first image loads at once, and preloads name what the `<img>` will load. */
export function settleLoading(html: string): string {
  if (!html.includes(`"${LAZY_UNLESS_FIRST}"`) && !html.includes('as="image"')) return html;
  const document = new HtmlDocument(html);
  const tags = document.tags('img', 'source', 'link');
  const images = tags.filter(({name, attributes}) => name === 'img' && attributes.has('srcset'));
  const isLazy = (tag: Tag): boolean =>
    tag.attributes.get('loading') === 'lazy' ||
    (tag.attributes.get('loading') === LAZY_UNLESS_FIRST && tag !== images[0]);
  const edits = images
    .filter(({attributes}) => attributes.get('loading') === LAZY_UNLESS_FIRST)
    .map((img): Splice => {
      const {start, end} = img.spanOf('loading')!;
      return isLazy(img) ? setAttribute(img, 'loading', 'lazy') : {start: start - 1, end, text: ''};
    });

  for (const link of tags.filter(({attributes}) => attributes.get('rel') === 'preload')) {
    const shown = images.filter((img) => isPreloadOf(link, img));
    const eager = shown.find((img) => !isLazy(img));
    // React preloads each image that it does not know to be lazy.
    if (shown.length && !eager) edits.push(replaceElement(link, ''));
    if (!eager || link.attributes.has('imagesrcset')) continue;
    edits.push(replaceElement(link, writePreload(link, bestSourceOf(eager, tags))));
  }
  document.edit(edits);
  return document.html;
}

/** The first of the `<source>` tags that were put before an image for other formats, or else the image. */
function bestSourceOf(img: Tag, tags: Tag[]): Tag {
  const before = tags.find(({name, end}) => name === 'source' && end === img.start);
  return before && !before.attributes.has('media') ? bestSourceOf(before, tags) : img;
}

function isPreloadOf({attributes: link}: Tag, {attributes: img}: Tag): boolean {
  if (link.has('imagesrcset')) return link.get('imagesrcset') === img.get('srcset');
  const [href = '', src = ''] = [link.get('href'), img.get('src')];
  return href !== src && /-\d+w\.\w+$/.test(src) && variantName(href, 'png') === variantName(src, 'png');
}

function writePreload(link: Tag, {attributes: shown}: Tag): string {
  const kept = [...link.attributes].filter(([name]) => !/^(href|type|imagesizes)$/.test(name));
  const added = Object.entries({imagesrcset: 'srcset', imagesizes: 'sizes', type: 'type'}).flatMap(
    ([name, from]): [string, string][] => (shown.has(from) ? [[name, shown.get(from)!]] : []),
  );
  return `<link ${[...kept, ...added].map((pair) => writeAttribute(...pair)).join(' ')}/>`;
}

// What the code that the loaders make of `<img src="./literal.jpg">` calls. It may run in the browser.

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
    loading: given.loading ?? (images ? LAZY_UNLESS_FIRST : 'lazy'),
    // The browser's code cannot know whether this image is the page's first, which is not lazy.
    suppressHydrationWarning: true,
  };
}
