import type {Sharp as Pipeline} from 'sharp';
import type {ImageFormat} from '../../injectors/image.js';
import type {Sharp} from './inspect.js';
import type {ImageSettings, Size} from './names.js';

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
