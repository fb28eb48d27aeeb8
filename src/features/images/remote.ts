import path from 'node:path';
import type {Context} from '../../core/context.js';
import {memoize} from '../../shared/memoize.js';
import {templatePublicPath} from '../../shared/public-path.js';
import {decodePath} from '../../shared/urls.js';
import type {Downloads} from './downloads.js';
import type {ImageEncoder} from './encoder.js';
import {fullSizeName} from './names.js';
import type {SourceImage} from './names.js';
import {displayUrl} from './remote-urls.js';
import type {ImageVariants} from './variants.js';

/** A URL's last segment may be longer than a file's name can be. */
const LONGEST_STEM = 60;

interface Services {
  downloads: Downloads;
  encoder: ImageEncoder;
  variants: ImageVariants;
  /** Those of earlier builds too, whose URLs a module that is not evaluated again may still hold. */
  known: Map<string, SourceImage>;
}

/** Makes the function that turns a remote image into one of this build, and gives its URL in templates. */
export function createLocalizer(
  {compilation}: Context,
  {downloads, encoder, variants, known}: Services,
): (url: string) => Promise<string> {
  for (const image of known.values()) variants.addImage(image);

  async function read(url: string, key: string): Promise<SourceImage> {
    const image = await encoder.readDownload(displayUrl(url), key);
    const stem = path.posix.parse(decodePath(new URL(url).pathname)).name.slice(0, LONGEST_STEM);
    const pattern = compilation.outputOptions.assetModuleFilename;
    return {...image, name: fullSizeName(pattern, stem, image.id, path.extname(key))};
  }

  return memoize(async (url: string) => {
    const key = await downloads.update(url);
    const image = known.get(key + url) ?? (await read(url, key));
    known.set(key + url, image);
    variants.addImage(image);
    return templatePublicPath(compilation.outputOptions.publicPath) + image.name;
  });
}
