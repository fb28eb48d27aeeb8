import type {Explanation} from './explanation.js';

/** Problems with images. */
export const imagesProblems = {
  'image-broken': (file: string, cause: string): Explanation => ({
    what: `The image ${file} cannot be read: ${cause}`,
    fix: 'Replace it with a whole copy, or add `?original` to its path to publish the file as it is.',
  }),
  'image-mislabelled': (file: string, format: string): Explanation => ({
    what: `The image ${file} is in the format ${format.toUpperCase()}, which its name does not say.`,
    fix: 'Give it the extension of its format, or save it again as JPEG, PNG, WebP or AVIF.',
  }),
  'image-too-large': (file: string, size: string, limit: string): Explanation => ({
    what: `The image ${file} has ${size} pixels, and the limit is ${limit}.`,
    fix: 'Scale it down, or add `?original` to its path to publish the file as it is.',
  }),
  'images-skipped': (): Explanation => ({
    what: 'Images are published as they are, with their metadata, because the package sharp is not installed.',
    fix: 'Run `npm install --save-dev sharp`, or set `images: false`.',
  }),
  'bad-image-call': (cause: string, fix: string): Explanation => ({what: `\`image()\` ${cause}.`, fix}),
};
