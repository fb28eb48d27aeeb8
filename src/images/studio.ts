import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {fail, problem, problemIn} from '../shared/errors/index.js';
import {shortHash} from '../shared/hash.js';
import {copyName, formatOf} from '../shared/images.js';
import type {ImageFormat, ImageSettings, SourceImage} from '../shared/images.js';
import {withoutMetadata} from '../shared/metadata/index.js';
import {displayPath} from '../shared/paths.js';
import {requirePeer} from '../shared/require-lazily.js';
import {DiskCache} from './disk-cache.js';
import {Encoder, ENCODER_VERSION} from './encode.js';
import {failAsBroken, inspect, sizeOf} from './inspect.js';
import type {Header, Sharp} from './inspect.js';
import {createLimit} from './limit.js';

export interface StudioSettings extends ImageSettings {
  root: string;
  cacheFolder: string;
  /** Only the preset has asked for images, so a missing sharp is no error. */
  isOptional: boolean;
}

/** One file to make of an image. With no width it has the image's own. */
export interface Copy {
  format: ImageFormat;
  width?: number;
}

/** Each task holds a whole source file, and Node has four threads for them unless it is told otherwise. */
const TASKS_AT_ONCE = Math.min(os.availableParallelism(), Number(process.env.UV_THREADPOOL_SIZE) || 4);

/** Reads a project's images and makes their copies. It holds no image's bytes between two tasks. */
export class Studio {
  readonly settings: StudioSettings;
  readonly cache: DiskCache;
  readonly #limit = createLimit(TASKS_AT_ONCE);
  #loaded?: Sharp;

  constructor(settings: StudioSettings) {
    this.settings = settings;
    this.cache = new DiskCache(settings.cacheFolder);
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

  /** The bytes of each copy, from the cache where it has them. `use` runs before the next task starts. */
  make<T>(image: SourceImage, copies: Copy[], use: (made: Buffer[]) => T): Promise<T> {
    return this.#limit(async () => {
      if (image.treatment === 'kept') {
        const bytes = withoutMetadata(await this.#bytesOf(image));
        return use(copies.map(() => bytes));
      }
      const made: Buffer[] = [];
      let encoder: Encoder | undefined;
      for (const copy of copies) {
        let bytes = this.cached(image, copy);
        if (!bytes) {
          encoder ??= new Encoder(this.#sharp, await this.#bytesOf(image), image, this.settings);
          bytes = await encoder
            .encode(copy.format, copy.width ?? image.width)
            .catch((error: unknown) => failAsBroken(image.file, error));
          this.cache.save(cacheName(image, copy), bytes);
        }
        made.push(bytes);
      }
      return use(made);
    });
  }

  cached(image: SourceImage, copy: Copy): Buffer | undefined {
    return this.cache.read(cacheName(image, copy));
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

  /** Copies of other bytes must never be cached under this image's id. */
  async #bytesOf({file, id}: SourceImage): Promise<Buffer> {
    const bytes = await fs.promises
      .readFile(path.resolve(this.settings.root, file))
      .catch((error: unknown) => failAsBroken(file, error));
    if (this.#idOf(bytes) !== id) fail('image-broken', undefined, file, 'it changed during the build');
    return bytes;
  }
}

function cacheName({id, width: own}: SourceImage, {format, width = own}: Copy): string {
  return copyName(`${id}.${format}`, format, width);
}
