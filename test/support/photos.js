import {require} from './config.js';

export const sharp = require('sharp');

/** A photograph that lies on its side, with a wide colour profile, a position, and `mark` in its Exif and XMP. */
export function locatedPhoto(mark, format = 'jpeg', options = {}) {
  const exif = {IFD0: {Copyright: mark}, IFD3: {GPSLatitudeRef: 'N', GPSMapDatum: mark}};
  const noise = {type: 'gaussian', mean: 128, sigma: 30};
  return sharp({create: {width: 64, height: 48, channels: 3, background: '#c33', noise}})
    .withMetadata({orientation: 6})
    .withIccProfile('p3')
    .withExifMerge(exif)
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${mark}</x:xmpmeta>`)
    .toFormat(format, options)
    .toBuffer();
}
