import {installCommand} from './package-manager.js';
import {fatal, warning} from './diagnostic.js';

/** Problems with images. */
export const imagesProblems = {
  'image-broken': fatal(
    'An image that a page shows is cut short or is no image',
    (file: string, cause: string) => ({
      what: `The image ${file} cannot be read: ${cause}`,
      fix: 'Replace it with a whole copy, or add `?original` to its path to publish the file as it is.',
    }),
  ),
  'image-mislabelled': fatal(
    "An image's extension names another format than its bytes have",
    (file: string, format: string) => ({
      what: `The image ${file} is in the format ${format.toUpperCase()}, which its name does not say.`,
      fix: 'Give it the extension of its format, or save it again as JPEG, PNG, WebP or AVIF.',
    }),
  ),
  'image-too-large': fatal(
    'An image has more than 200 megapixels',
    (file: string, size: string, limit: string) => ({
      what: `The image ${file} has ${size} pixels, and the limit is ${limit}.`,
      fix: 'Scale it down, or add `?original` to its path to publish the file as it is.',
    }),
  ),
  'image-not-fetched': fatal(
    'A remote image cannot be downloaded, is too large, or is no image that can be published',
    (url: string, cause: string) => ({
      what: `The remote image ${url} cannot be used: ${cause}.`,
      fix: 'Check the URL, or save the file in the project. To let the browser load it, use a plain `<img>` whose URL `images.remote` does not list.',
    }),
  ),
  'image-left-remote': warning(
    "An image that matches Next's `images.remotePatterns` cannot be downloaded",
    (cause: string) => ({
      what: `${cause} The page keeps its URL.`,
      fix: 'Check the URL, or save the file in the project.',
    }),
  ),
  'images-skipped': warning('The preset asks for `images`, and sharp is not installed', () => ({
    what: 'Images are not resized or converted, because sharp 0.34 or later is not installed.',
    fix: `Run \`${installCommand('sharp@latest')}\`, or set \`images: false\`.`,
  })),
  'bad-image-call': fatal(
    '`image()` was called without the option `images`, with no image of the project, or with bad `widths` or `format`',
    (cause: string, fix: string) => ({what: `\`image()\` ${cause}.`, fix}),
  ),
};
