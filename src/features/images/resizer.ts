import type {Sharp as Pipeline} from 'sharp';
import type {ImageFormat} from '../../injectors/image.js';
import {withoutMetadata} from '../../shared/metadata/index.js';
import type {Sharp} from './inspect.js';
import type {ImageSettings, Size} from './names.js';

/** Change this with anything below that changes the bytes. It is part of each image's id. */
export const ENCODER_VERSION = 3;

/** sharp's default of 4 takes seven times as long, to save a tenth of the bytes. */
const AVIF_EFFORT = 2;
/** AVIF looks as good at a lower number. */
const AVIF_QUALITY = 2 / 3;

/** Dithering would add noise to flat colours, which does not compress. */
const PALETTE = {palette: true, dither: 0, effort: 4, compressionLevel: 9};

const smaller = (a: Buffer, b: Buffer): Buffer => (a.length <= b.length ? a : b);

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
    if (format === 'png') return this.#png(picture, width);
    if (format === 'jpeg') return picture.flatten({background: 'white'}).jpeg({quality}).toBuffer();
    if (format === 'webp') return this.#webp(picture);
    return picture.avif({quality: Math.ceil(quality * AVIF_QUALITY), effort: AVIF_EFFORT}).toBuffer();
  }

  /** A PNG that an optimizer has packed is hard to beat, so at full size its own pixels may serve. */
  async #png(picture: Pipeline, width: number): Promise<Buffer> {
    const {format, isPalette, hasProfile, orientation = 1} = await this.#open().metadata();
    const made = await picture.png(isPalette ? PALETTE : {adaptiveFiltering: true}).toBuffer();
    const isSame = format === 'png' && width === this.#size.width && !hasProfile && orientation === 1;
    return isSame ? smaller(withoutMetadata(this.#bytes), made) : made;
  }

  /** Lossy compression suits photographs. A chart in few colours is often far smaller without it. */
  async #webp(picture: Pipeline): Promise<Buffer> {
    const lossy = await picture.clone().webp({quality: this.#quality}).toBuffer();
    if (!(await this.#open().metadata()).isPalette || lossy.length <= this.#bytes.length / 2) return lossy;
    const indexed = await picture.png(PALETTE).toBuffer();
    return smaller(lossy, await this.#sharp(indexed).webp({lossless: true}).toBuffer());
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
