import type {Context} from '../../core/context.js';
import type {CompiledModules} from '../../core/feature.js';
import {ProblemError} from '../../shared/errors/index.js';
import {splitQuery} from '../../shared/paths.js';
import {templatePublicPath} from '../../shared/public-path.js';
import {decodePath} from '../../shared/urls.js';
import type {ImageEncoder} from './encoder.js';
import {sizeIfKnown, sizeOf} from './inspect.js';
import type {FoundImage, SourceImage} from './names.js';
import type {ImageVariants} from './variants.js';

const PLACEHOLDER_SIDE = 16;

/** Finds the image at a URL of the templates, for the half in the worker. */
export class ImageLookup {
  readonly #context: Context;
  readonly #encoder: ImageEncoder;
  readonly #variants: ImageVariants;
  /** The images that the bundler publishes itself, such as SVG, by name. */
  readonly #assets = new Map<string, CompiledModules['assets'][number]>();

  constructor(context: Context, encoder: ImageEncoder, variants: ImageVariants) {
    this.#context = context;
    this.#encoder = encoder;
    this.#variants = variants;
  }

  add({modules, assets}: CompiledModules): void {
    for (const {facts} of modules) this.#variants.add(facts);
    for (const asset of assets) this.#assets.set(splitQuery(asset.name)[0], asset);
  }

  image(url: string): FoundImage | undefined {
    const source = this.#sourceAt(url);
    if (source?.error) throw new ProblemError(source.error);
    if (source) return source;
    const name = this.#nameAt(url);
    const asset = this.#assets.get(name);
    const file = splitQuery(asset?.info.sourceFilename ?? name)[0];
    // An SVG need not have a size, and the author vouches for an `?original`.
    return asset && (/\.gif$/i.test(file) ? sizeOf : sizeIfKnown)(asset.content, file);
  }

  /** Whether a URL names a file of this build, as one on the site's CDN does, which is not there yet. */
  isOwn(url: string): boolean {
    const name = this.#nameAt(url);
    return this.#assets.has(name) || this.#variants.at(name, name.length) !== undefined;
  }

  placeholder(url: string): Promise<string> {
    const image = this.#sourceAt(url)!;
    const width = Math.min(
      image.width,
      Math.ceil(PLACEHOLDER_SIDE * Math.min(1, image.width / image.height)),
    );
    return this.#encoder.make(
      image,
      [{format: 'webp', width}],
      ([bytes]) => `data:image/webp;base64,${bytes!.toString('base64')}`,
    );
  }

  #nameAt(url: string): string {
    const start = templatePublicPath(this.#context.compilation.outputOptions.publicPath);
    return url.startsWith(start) ? decodePath(splitQuery(url.slice(start.length))[0]) : '';
  }

  #sourceAt(url: string): SourceImage | undefined {
    const variant = this.#variants.at(url, url.length);
    return variant && variant.name === variant.image.name && url.endsWith(variant.name)
      ? variant.image
      : undefined;
  }
}
