// Scales a font of the system to the size of a web font, so that text does not move when that arrives.
import fs from 'node:fs';
import type {Face, FontOptions} from './font-faces.js';

/** The mean width of a character of each, in ems. */
const WIDTHS = {Arial: 913 / 2048, 'Times New Roman': 832 / 2048};

/** Most text is upright, Latin and of normal weight. */
function distanceOf({descriptors, subset = 'latin'}: Face): number {
  const weight = (descriptors['font-weight'] ?? '400').replace('normal', '400').replace('bold', '700');
  const [least = 400, most = least] = weight.split(' ').map(Number);
  const isOther = subset !== 'latin' || descriptors['font-style'] === 'italic';
  return Math.max(least - 400, 400 - most, 0) + (isOther ? 1000 : 0);
}

/** The descriptors of its `@font-face`, unless the app wants none or the font cannot be measured. */
export async function fallbackFace(
  faces: Face[],
  {adjustFontFallback = true}: FontOptions,
): Promise<Record<string, string> | undefined> {
  const [face] = faces.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  if (!face || !adjustFontFallback) return undefined;
  const {fromBuffer} = await import('@capsizecss/unpack');
  const font = await fromBuffer(fs.readFileSync(face.file)).catch(() => undefined);
  if (!font) return undefined;
  const local = face.isSerif || adjustFontFallback === 'Times New Roman' ? 'Times New Roman' : 'Arial';
  const scale = font.xWidthAvg / font.unitsPerEm / WIDTHS[local] || 1;
  const percent = (share: number): string => `${Math.abs(share * 100).toFixed(2)}%`;
  const override = (units: number): string => percent(units / font.unitsPerEm / scale);
  return {
    src: `local('${local}')`,
    'ascent-override': override(font.ascent),
    'descent-override': override(font.descent),
    'line-gap-override': override(font.lineGap),
    'size-adjust': percent(scale),
  };
}
