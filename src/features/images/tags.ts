// Gives the `<img>` tags of a page their sizes and variants.
import {HtmlDocument, setAttribute, writeAttribute} from '../../html/document.js';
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
