// Gives the `<img>` tags of a page their sizes and variants.
import {HtmlDocument, replaceElement, setAttribute, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {isSocialMedia} from '../../html/url-attributes.js';
import type {ImageFormat} from '../../injectors/image.js';
import type {Splice} from '../../shared/text.js';
import {LAZY_UNLESS_FIRST, loadingOf, missingSides, pixelsOf, sizesOf} from './image-props.js';
import {formatOf, variantName, widthsFor} from './names.js';
import type {FoundImage, ImageSettings} from './names.js';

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
    loading: loadingOf(given, LAZY_UNLESS_FIRST),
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
