import path from 'node:path';
import type {Facts} from '../../loader/bridge/index.js';
import type {Variant} from './encoder.js';
import {formatOf, isFormat} from './names.js';
import type {SourceImage} from './names.js';

/** The last four are those of remote images that are published as they are. */
export const EXTENSIONS = ['jpg', 'png', 'webp', 'avif', 'gif', 'svg', 'bmp', 'ico'];

/** The end of a variant's name. It reads the same however the URL is escaped. */
const VARIANT = new RegExp(`([\\da-f]{12})(?:-([1-9]\\d{0,4})w)?\\.(${EXTENSIONS.join('|')})$`);
const LONGEST_END = '0123456789ab-16383w.webp'.length;

export interface NamedVariant extends Variant {
  name: string;
  image: SourceImage;
}

/** The images that a build knows. A variant's name says how to make it, so nothing else need be remembered. */
export class ImageVariants {
  /** By id, and then by what their names have before it. Equal files may have several names. */
  readonly #images = new Map<string, Map<string, SourceImage>>();

  /** Adds the image whose URL a module gives, if it gives one. */
  add({offered}: Facts): void {
    const image = (offered as {image?: SourceImage} | undefined)?.image;
    if (image) this.addImage(image);
  }

  addImage(image: SourceImage): void {
    const equal = this.#images.get(image.id) ?? new Map<string, SourceImage>();
    const start = image.name.slice(0, image.name.lastIndexOf(image.id));
    this.#images.set(image.id, equal.set(start, image));
  }

  /** The variant whose name stops at `end` in some text. */
  at(text: string, end: number): NamedVariant | undefined {
    const [ending = '', id = '', digits] =
      VARIANT.exec(text.slice(Math.max(0, end - LONGEST_END), end)) ?? [];
    const width = digits ? Number(digits) : undefined;
    const [start, image] =
      [...(this.#images.get(id) ?? [])]
        .filter(([each]) => text.endsWith(path.posix.basename(`${each}_`).slice(0, -1), end - ending.length))
        .toSorted(([a], [b]) => b.length - a.length)[0] ?? [];
    const exists =
      image?.treatment === 'resized' ? isFormat(formatOf(ending)) && (width ?? 0) <= image.width : !width;
    return image && exists ? {name: start + ending, image, format: formatOf(ending), width} : undefined;
  }
}
