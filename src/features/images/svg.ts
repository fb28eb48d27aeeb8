// What the build needs to know of an SVG file.
import type * as Entities from 'entities/decode';
import {HtmlDocument} from '../../html/document.js';
import {requireLazily} from '../../shared/packages.js';
import type {Size} from './names.js';

/** An image has no page's font, so `em` and `rem` are those of the browser's default. */
const PIXELS = new Map(
  Object.entries({'': 1, px: 1, em: 16, rem: 16, in: 96, cm: 96 / 2.54, mm: 9.6 / 2.54, pt: 4 / 3, pc: 16}),
);

/** Nothing where the length leaves the side open, and `NaN` where only a browser can work it out. */
function pixelsIn(length = 'auto'): number | undefined {
  if (/^\s*(auto|.*%|)\s*$/is.test(length)) return undefined;
  const [, number, unit = ''] = /^\s*(\+?[\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/i.exec(length) ?? [];
  return Number(number) * (PIXELS.get(unit.toLowerCase()) ?? NaN);
}

/** The size at which a browser shows it. Where the file sets neither side, that of its `viewBox`. */
export function svgSize(text: string): Size | undefined {
  const root = new HtmlDocument(text).find(({name}) => name === 'svg')?.attributes;
  const [, , across = NaN, down = NaN] = (
    root
      ?.get('viewbox')
      ?.trim()
      .split(/[\s,]+/) ?? []
  ).map(Number);
  const [wide, high] = [pixelsIn(root?.get('width')), pixelsIn(root?.get('height'))];
  const width = wide ?? (high === undefined ? across : (high * across) / down);
  const height = high ?? (width * down) / across;
  return [width, height].every((side) => side > 0 && side < Infinity)
    ? {width: Math.ceil(width - 0.5) || 1, height: Math.ceil(height - 0.5) || 1}
    : undefined;
}

const ACTIVE_MARKUP =
  /<([^\s<>:]+:)?(script|i?frame|embed|object)[\s/>]|\son[a-z]+\s*=|<!(ENTITY|ATTLIST)|<\?xml-stylesheet|encoding\s*=\s*["'](?!utf-?8|iso-8859|us-ascii|windows-125)/i;

/** An `<img>` runs no script, but the file can also be opened by itself. In doubt it may. */
export function mayRunCode(text: string): boolean {
  const {decodeXML} = requireLazily('entities/decode') as typeof Entities;
  return ACTIVE_MARKUP.test(text) || /javascript:/i.test(decodeXML(text).replace(/[\t\n\r]/g, ''));
}
