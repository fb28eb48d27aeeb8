import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type {Sharp as Pipeline} from 'sharp';
import {Cache} from '../../cache/cache.js';
import type {Store} from '../../cache/store.js';
import type {ImageFormat} from '../../injectors/image.js';
import {fail, problem, problemIn} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import {requirePeer} from '../../shared/packages.js';
import {displayPath} from '../../shared/paths.js';
import {failAsBroken, inspect, sizeOf} from './inspect.js';
import type {Header, Sharp} from './inspect.js';
import {formatOf, variantName} from './names.js';
import type {ImageSettings, Size, SourceImage} from './names.js';

export interface EncoderSettings extends ImageSettings {
  root: string;
  /** Only the preset has asked for images, so a missing sharp is no error. */
  isOptional: boolean;
}

/** One file to make of an image. With no width it has the image's own. */
export interface Variant {
  format: ImageFormat;
  width?: number;
}

/** Each task holds a whole source file, and Node has four threads for them unless it is told otherwise. */
const TASKS_AT_ONCE = Math.min(os.availableParallelism(), Number(process.env.UV_THREADPOOL_SIZE) || 4);

/** Reads a project's images and makes their variants. It holds no image's bytes between two tasks. */
export class ImageEncoder {
  readonly settings: EncoderSettings;
  readonly #cache: Cache;
  readonly #limit = createLimit(TASKS_AT_ONCE);
  #loaded?: Sharp;

  constructor(settings: EncoderSettings, store: Store) {
    this.settings = settings;
    this.#cache = new Cache(store);
  }

  /** What is wrong with the file is part of the answer, because it counts only if a page shows it. */
  read(absolute: string): Promise<Omit<SourceImage, 'name'>> {
    const file = displayPath(this.settings.root, absolute);
    return this.#limit(async () => {
      const bytes = await fs.promises.readFile(absolute);
      const known = {file, id: this.#idOf(bytes)};
      try {
        return {...known, ...(await this.#inspect(bytes, file))};
      } catch (error) {
        return {...known, width: 1, height: 1, hasAlpha: false, treatment: 'kept', error: problemIn(error)};
      }
    });
  }

  /** The bytes of each variant, from the cache where it has them. `use` runs before the next task starts. */
  make<T>(image: SourceImage, variants: Variant[], use: (made: Buffer[]) => T): Promise<T> {
    return this.#limit(async () => {
      if (image.treatment === 'kept') {
        const bytes = withoutMetadata(await this.#bytesOf(image));
        return use(variants.map(() => bytes));
      }
      const made: Buffer[] = [];
      let resizer: Resizer | undefined;
      for (const variant of variants) {
        const encode = async (): Promise<Buffer> => {
          resizer ??= new Resizer(this.#sharp, await this.#bytesOf(image), image, this.settings);
          return resizer
            .encode(variant.format, variant.width ?? image.width)
            .catch((error: unknown) => failAsBroken(image.file, error));
        };
        made.push(await this.#cache.cachedAsync(cacheName(image, variant), '', encode));
      }
      return use(made);
    });
  }

  get #sharp(): Sharp {
    return (this.#loaded ??= requirePeer(this.settings.root, 'sharp', 'The option `images`') as Sharp);
  }

  get #installedSharp(): Sharp | undefined {
    try {
      return this.#sharp;
    } catch (error) {
      problemIn(error);
      return undefined;
    }
  }

  async #inspect(bytes: Buffer, file: string): Promise<Header & Pick<SourceImage, 'warning'>> {
    if (this.#installedSharp || !this.settings.isOptional) return inspect(this.#sharp, bytes, file);
    const hasAlpha = formatOf(file) !== 'jpeg';
    return {
      ...sizeOf(bytes, file),
      hasAlpha,
      treatment: 'kept',
      warning: problem('images-skipped', undefined),
    };
  }

  #idOf(bytes: Buffer): string {
    const {widths, quality} = this.settings;
    const tools = [ENCODER_VERSION, this.#installedSharp?.versions.sharp];
    return shortHash([shortHash(bytes), Math.max(...widths), quality, ...tools].join());
  }

  /** Variants of other bytes must never be cached under this image's id. */
  async #bytesOf({file, id}: SourceImage): Promise<Buffer> {
    const bytes = await fs.promises
      .readFile(path.resolve(this.settings.root, file))
      .catch((error: unknown) => failAsBroken(file, error));
    if (this.#idOf(bytes) !== id) fail('image-broken', undefined, file, 'it changed during the build');
    return bytes;
  }
}

function cacheName({id, width: own}: SourceImage, {format, width = own}: Variant): string {
  return variantName(`${id}.${format}`, format, width);
}

/** Makes a function that runs tasks in order, and no more than `most` at once. */
function createLimit(most: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (task) => {
    if (running < most) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

/** Change this with anything below that changes the bytes. It is part of each image's id. */
export const ENCODER_VERSION = 2;

/** sharp's default of 4 takes seven times as long, to save a tenth of the bytes. */
const AVIF_EFFORT = 2;
/** AVIF looks as good at a lower number. */
const AVIF_QUALITY = 2 / 3;

/** Makes variants of one image: upright, in sRGB, and without metadata. */
export class Resizer {
  readonly #sharp: Sharp;
  readonly #bytes: Buffer;
  readonly #size: Size;
  readonly #quality: number;
  readonly #commonWidth: number;
  #common?: Promise<() => Pipeline>;

  constructor(sharp: Sharp, bytes: Buffer, size: Size, {widths, quality}: ImageSettings) {
    this.#sharp = sharp;
    this.#bytes = bytes;
    this.#size = size;
    this.#quality = quality;
    this.#commonWidth = Math.min(size.width, Math.round(Math.max(...widths)));
  }

  /** The bytes depend on no other variant that is made, so that shards and later builds agree. */
  async encode(format: ImageFormat, width: number): Promise<Buffer> {
    const isSmall = width <= this.#commonWidth;
    const source = isSmall ? (await (this.#common ??= this.#decodeOnce()))() : this.#open();
    const picture = this.#resize(source, width);
    const quality = this.#quality;
    if (format === 'png') return picture.png({adaptiveFiltering: true}).toBuffer();
    if (format === 'jpeg') return picture.flatten({background: 'white'}).jpeg({quality}).toBuffer();
    if (format === 'webp') return picture.webp({quality}).toBuffer();
    return picture.avif({quality: Math.ceil(quality * AVIF_QUALITY), effort: AVIF_EFFORT}).toBuffer();
  }

  /** All the usual widths are made from one decoding, which a JPEG or WebP shrinks as it loads. */
  async #decodeOnce(): Promise<() => Pipeline> {
    const {data, info} = await this.#resize(this.#open(), this.#commonWidth)
      .raw()
      .toBuffer({resolveWithObject: true});
    const {width, height, channels} = info;
    return () => this.#sharp(data, {raw: {width, height, channels}});
  }

  #open(): Pipeline {
    // Many cameras write files that give the decoder a harmless warning.
    return this.#sharp(this.#bytes, {autoOrient: true, failOn: 'error'});
  }

  #resize(picture: Pipeline, width: number): Pipeline {
    const height = Math.max(1, Math.round((width * this.#size.height) / this.#size.width));
    return picture.resize(width, height, {fit: 'fill'});
  }
}
