// Makes the module that gives a photograph's URL. The bundler never holds the file, so it cannot publish it.
import {copyName, widthsFor} from '../shared/images.js';
import type {ImageSettings, Size, SourceImage} from '../shared/images.js';
import {addFacts, bridgeOf} from './bridge.js';
import type {Loader} from './bridge.js';

/** What the plugin tells the loaders about images. */
export interface ImageBridge {
  settings: ImageSettings;
  read(file: string): Promise<SourceImage>;
  /** For a file that the bundler publishes itself. */
  sizeOf(file: string): Size | undefined;
}

const IMAGES = Symbol.for('jsx-page-loader.images');

export function attachImages(compiler: object, images: ImageBridge): void {
  Object.assign(compiler, {[IMAGES]: images});
}

/** Nothing unless the option `images` is on. */
export function imageBridgeOf({_compiler}: Loader): ImageBridge | undefined {
  return (_compiler?.root as {[IMAGES]?: ImageBridge} | undefined)?.[IMAGES];
}

async function readImage(loader: Loader, file: string): Promise<SourceImage> {
  loader.addDependency(file);
  const image = await imageBridgeOf(loader)!.read(file);
  addFacts(loader, {image});
  return image;
}

const urlCode = (name: string): string => `__webpack_public_path__ + ${JSON.stringify(name)}`;

/** An expression for the URL of the image's full-size copy. */
export async function imageUrlCode(loader: Loader, file: string): Promise<string> {
  return urlCode((await readImage(loader, file)).name);
}

/** An expression for what `injectors/image-props.ts` needs. Every copy that a script names is published. */
export async function literalImageCode(loader: Loader, file: string, given: Partial<Size>): Promise<string> {
  const {name, width, height, treatment} = await readImage(loader, file);
  const size = `width: ${width}, height: ${height}`;
  if (treatment === 'kept') return `{${size}, src: ${urlCode(name)}}`;
  const {widths, formats} = imageBridgeOf(loader)!.settings;
  const copies = widthsFor({width, height}, widths, given).map(
    (each) => [urlCode(copyName(name, formats.at(-1)!, each)), each] as const,
  );
  const srcSet = copies.map(([url, each]) => `${url} + " ${each}w"`).join(' + ", " + ');
  const full = bridgeOf(loader)?.side === 'template' ? `, full: ${urlCode(name)}` : '';
  return `{${size}, src: ${copies.at(-1)![0]}, srcSet: ${srcSet}${full}}`;
}

/** As with an asset, `require` gives the URL itself. The loaders after this one do not run. */
export async function pitch(this: Loader): Promise<string> {
  return `module.exports = ${await imageUrlCode(this, this.resourcePath)};`;
}

export default pitch;
