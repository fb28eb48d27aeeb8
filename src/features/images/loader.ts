// Makes the module that gives a photograph's URL. The bundler never holds the file, so it cannot publish it.
import fs from 'node:fs';
import path from 'node:path';
import {addFacts, bridgeOf, featureOf} from '../../loader/bridge/index.js';
import type {Loader, LoaderHooks} from '../../loader/bridge/index.js';
import {ORIGINAL_QUERY} from '../../shared/paths.js';
import type {ImageEncoder} from './encoder.js';
import {sizeIfKnown} from './inspect.js';
import {formatOf, fullSizeName, PHOTO_FILE, variantName, widthsFor} from './names.js';
import type {Size, SourceImage} from './names.js';

export interface ImageLoaderHooks extends LoaderHooks {
  encoder: ImageEncoder;
}

const encoderOf = (loader: Loader): ImageEncoder => featureOf<ImageLoaderHooks>(loader, 'images').encoder;

async function readImage(loader: Loader, file: string): Promise<SourceImage> {
  loader.addDependency(file);
  const read = await encoderOf(loader).read(file);
  const given = loader._compiler!.options.output.assetModuleFilename;
  const name = fullSizeName(given, path.parse(file).name, read.id, '.x');
  const image = {...read, name: variantName(name, formatOf(file))};
  addFacts(loader, {offered: {image}});
  return image;
}

const urlCode = (name: string): string => `__webpack_public_path__ + ${JSON.stringify(name)}`;

/** An expression for the URL of the image's full-size variant. */
async function imageUrlCode(loader: Loader, file: string): Promise<string> {
  return urlCode((await readImage(loader, file)).name);
}

/** An expression for what `image-props.ts` needs. Every variant that a script names is published. */
async function literalImageCode(loader: Loader, file: string, given: Partial<Size>): Promise<string> {
  const {name, width, height, treatment} = await readImage(loader, file);
  const size = `width: ${width}, height: ${height}`;
  if (treatment === 'kept') return `{${size}, src: ${urlCode(name)}}`;
  const {widths, formats} = encoderOf(loader).settings;
  const variants = widthsFor({width, height}, widths, given).map(
    (each) => [urlCode(variantName(name, formats.at(-1)!, each)), each] as const,
  );
  const srcSet = variants.map(([url, each]) => `${url} + " ${each}w"`).join(' + ", " + ');
  const full = bridgeOf(loader)?.side === 'template' ? `, full: ${urlCode(name)}` : '';
  return `{${size}, src: ${variants.at(-1)![0]}, srcSet: ${srcSet}${full}}`;
}

/** The module for an image that a URL names. With `img` in its `spec`, it gives all that an `<img>` needs. */
export const assetModule: LoaderHooks['assetModule'] = async (loader, file, spec, usual) => {
  const [width, height] =
    spec
      .get('img')
      ?.split('x')
      .map((side) => Number(side) || undefined) ?? [];
  const keepsSize = spec.has('inline') || spec.has('chosen') || ORIGINAL_QUERY.test(`?${spec.get('query')}`);
  if (PHOTO_FILE.test(file) && !keepsSize) {
    const code = spec.has('img')
      ? literalImageCode(loader, file, {width, height})
      : imageUrlCode(loader, file);
    return `export default ${await code};`;
  }
  if (!spec.has('img')) return undefined;
  loader.addDependency(file);
  return `${usual()}\nexport default {...${JSON.stringify(sizeIfKnown(fs.readFileSync(file), file) ?? {})}, src: encoded};`;
};

/** As with an asset, `require` gives the URL itself. The loaders after this one do not run. */
export async function pitch(this: Loader): Promise<string> {
  return `module.exports = ${await imageUrlCode(this, this.resourcePath)};`;
}

export default pitch;
