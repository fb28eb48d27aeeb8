import {HtmlDocument, replaceElement, setAttribute, writeAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import type {Splice} from '../../shared/text.js';
import {LAZY_UNLESS_FIRST} from './image-props.js';
import {variantName} from './names.js';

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
