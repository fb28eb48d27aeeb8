import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {Cache} from '../../cache/cache.js';
import type {Store} from '../../cache/store.js';
import type {ImageFormat} from '../../injectors/image.js';
import {problem, problemIn} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import {requirePeer} from '../../shared/packages.js';
import {displayPath} from '../../shared/paths.js';
import type {Downloads} from './downloads.js';
import {failAsBroken, inspect, sizeIfKnown, sizeOf} from './inspect.js';
import type {Header, Sharp} from './inspect.js';
import {createLimit} from './limit.js';
import {formatOf, PHOTO_FILE, variantName} from './names.js';
import type {ImageSettings, SourceImage} from './names.js';
import {ENCODER_VERSION, Resizer} from './resizer.js';

interface EncoderSettings extends ImageSettings {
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
  readonly #downloads: Downloads;
  readonly #limit = createLimit(TASKS_AT_ONCE);
  #loaded?: Sharp;

  constructor(settings: EncoderSettings, store: Store, downloads: Downloads) {
    this.#downloads = downloads;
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
        return {...known, ...(await this.#inspect(bytes, file, formatOf(file)))};
      } catch (error) {
        return {...known, width: 1, height: 1, hasAlpha: false, treatment: 'kept', error: problemIn(error)};
      }
    });
  }

  /** `file` is what messages call it, and `download` its key among the downloads. A fault is thrown. */
  readDownload(file: string, download: string): Promise<Omit<SourceImage, 'name'>> {
    return this.#limit(async () => {
      const bytes = await this.#load({file, download});
      const known = {file, download, id: this.#idOf(bytes)};
      if (PHOTO_FILE.test(download))
        return {...known, ...(await this.#inspect(bytes, file, formatOf(download)))};
      const size = sizeIfKnown(bytes, download) ?? {width: 0, height: 0};
      return {...known, ...size, hasAlpha: true, treatment: 'kept'};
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

  async #inspect(
    bytes: Buffer,
    file: string,
    format: ImageFormat,
  ): Promise<Header & Pick<SourceImage, 'warning'>> {
    if (this.#installedSharp || !this.settings.isOptional) return inspect(this.#sharp, bytes, file, format);
    const hasAlpha = format !== 'jpeg';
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
  async #bytesOf(image: SourceImage): Promise<Buffer> {
    const bytes = await this.#load(image);
    if (this.#idOf(bytes) !== image.id) failAsBroken(image.file, 'it changed during the build');
    return bytes;
  }

  async #load({file, download}: Pick<SourceImage, 'file' | 'download'>): Promise<Buffer> {
    if (download) return this.#downloads.bytesOf(download) ?? failAsBroken(file, 'its download was deleted');
    return fs.promises
      .readFile(path.resolve(this.settings.root, file))
      .catch((error: unknown) => failAsBroken(file, error));
  }
}

function cacheName({id, width: own}: SourceImage, {format, width = own}: Variant): string {
  return variantName(`${id}.${format}`, format, width);
}
