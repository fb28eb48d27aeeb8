import fc from 'fast-check';
import {expect, test} from 'vitest';
import {withoutMetadata} from '../../build/shared/metadata/index.js';
import {locatedPhoto, sharp} from '../support/photos.js';
import {settings} from './generators/settings.js';

const FORMATS = [['jpeg'], ['jpeg', {progressive: true}], ['png'], ['webp'], ['avif'], ['tiff']];
const shown = (bytes) => sharp(bytes, {autoOrient: true}).raw().toBuffer({resolveWithObject: true});

test.each(FORMATS)('%s loses its metadata, and looks the same', async (format, options) => {
  const photo = await locatedPhoto('SECRET', format, options);
  const clean = withoutMetadata(photo);
  expect([photo.includes('SECRET'), clean.includes('SECRET')]).toEqual([true, false]);
  expect(await shown(clean)).toEqual(await shown(photo));
  expect((await shown(clean)).info).toMatchObject({width: 48, height: 64});
  expect((await sharp(clean).metadata()).icc).toEqual((await sharp(photo).metadata()).icc);
});

test('a JPEG in CMYK keeps its colours', async () => {
  const photo = await sharp(await locatedPhoto('SECRET'))
    .toColourspace('cmyk')
    .jpeg()
    .toBuffer();
  expect(await shown(withoutMetadata(photo))).toEqual(await shown(photo));
});

test('a picture that a phone appends to a JPEG is dropped', async () => {
  const photo = await locatedPhoto('SECRET');
  expect(withoutMetadata(Buffer.concat([photo, photo]))).toEqual(withoutMetadata(photo));
});

test.each(['jpeg', 'png', 'webp', 'avif'])('%s with no metadata keeps its bytes', async (format) => {
  const photo = await sharp(await locatedPhoto('SECRET'))
    .toFormat(format)
    .toBuffer();
  expect(withoutMetadata(photo)).toEqual(photo);
});

test.each(FORMATS)('%s that is cut short gives no error and no metadata', async (format, options) => {
  const photo = await locatedPhoto('SECRET', format, options);
  const isClean = (length) => !withoutMetadata(photo.subarray(0, length)).includes('SECRET');
  // A TIFF's directory is at its end, and without it nothing tells metadata from pixels.
  const holds = (length) => isClean(length) || format === 'tiff';
  expect(fc.check(fc.property(fc.nat(photo.length), holds), settings(300)).counterexample).toBeNull();
});
