// Makes an imported image an object, as Next does. The files come from the feature `images`, where that is on.
import fs from 'node:fs';
import type Sharp from 'sharp';
import {urlRequest} from '../../../loader/assets/url-loader.js';
import type {Loader} from '../../../loader/bridge/index.js';
import {requirePeer} from '../../../shared/packages.js';
import {IMAGE_FILE} from '../../../shared/paths.js';

const BLUR_SIDE = 8;

/** The loaders after this one do not run. */
export async function pitch(this: Loader): Promise<string> {
  const file = this.resourcePath;
  this.addDependency(file);
  const request = urlRequest(this.rootContext, file, '');
  const blur = /\.(jpe?g|png|webp|avif)$/i.test(file) ? await blurOf(file, this.rootContext) : {};
  return [
    `import src from ${JSON.stringify(request)};`,
    IMAGE_FILE.test(file)
      ? `import image from ${JSON.stringify(`${request}&img=0x0`)};`
      : 'const image = {};',
    `export default {src, width: image.width, height: image.height, srcSet: image.srcSet, ...${JSON.stringify(blur)}};`,
  ].join('\n');
}

export default pitch;

async function blurOf(file: string, root: string): Promise<object> {
  try {
    const sharp = requirePeer(root, 'sharp', 'A placeholder') as typeof Sharp;
    const tiny = sharp(fs.readFileSync(file), {autoOrient: true}).resize(BLUR_SIDE, BLUR_SIDE, {
      fit: 'inside',
    });
    const bytes = await tiny.webp().toBuffer();
    const {hasAlpha} = await sharp(bytes).metadata();
    return {blurDataURL: `data:image/webp;base64,${bytes.toString('base64')}`, ...(hasAlpha && {hasAlpha})};
  } catch {
    // The feature `images` reports a missing sharp, and a file that is no image.
    return {};
  }
}
