// Has a page preload the fonts that its stylesheets mark for that.
import path from 'node:path';
import type {FinishingPage} from '../../../core/feature.js';
import {hasRel, writeAttribute} from '../../../html/document.js';

/** Ends the URL of such a font. It outlasts the bundler's naming of the file, and is never sent to a server. */
export const PRELOAD_MARK = '#preload';

const MARKED = new RegExp(`url\\(['"]?([^'"()]+\\.(\\w+)${PRELOAD_MARK})`, 'g');
const known = new WeakMap<Buffer, RegExpExecArray[]>();

function fontsIn(css: Buffer): RegExpExecArray[] {
  if (!known.has(css)) known.set(css, [...css.toString().matchAll(MARKED)]);
  return known.get(css)!;
}

export function preloadFonts(html: string, page: FinishingPage): void {
  if (!html.includes('stylesheet')) return;
  const {document, assets} = page;
  const sheets = document.headTags().filter((tag) => hasRel(tag, 'stylesheet'));
  const tags = sheets.flatMap(({attributes}) => {
    const sheet = attributes.get('href') ?? '';
    const name = assets.nameAt(sheet);
    return (name ? fontsIn(assets.contentOf(name)) : []).map(([, url = '', type]) => {
      const href = /^(\/|https?:)/.test(url) ? url : path.posix.join(sheet, '..', url);
      return `<link rel="preload" ${writeAttribute('href', href)} as="font" type="font/${type}" crossorigin>`;
    });
  });
  if (tags.length) document.insert(sheets[0]!.start, [...new Set(tags)].join(''));
}
