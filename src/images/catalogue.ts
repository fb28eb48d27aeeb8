import path from 'node:path';
import {formatOf} from '../shared/images.js';
import type {SourceImage} from '../shared/images.js';
import type {Copy} from './studio.js';

/** The end of a copy's name. It reads the same however the URL is escaped. */
const COPY = /([\da-f]{12})(?:-([1-9]\d{0,4})w)?\.(jpg|png|webp|avif)(?!\w)/g;

export interface NamedCopy extends Copy {
  name: string;
  image: SourceImage;
}

/** The images that a build knows. A copy's name says how to make it, so nothing else need be remembered. */
export class Catalogue {
  /** By id, and then by what their names have before it. Equal files may have several names. */
  readonly #images = new Map<string, Map<string, SourceImage>>();

  add(image: SourceImage): void {
    const equal = this.#images.get(image.id) ?? new Map<string, SourceImage>();
    const start = image.name.slice(0, image.name.lastIndexOf(image.id));
    this.#images.set(image.id, equal.set(start, image));
  }

  /** The copies that some text names. */
  findIn(text: string): NamedCopy[] {
    const found: NamedCopy[] = [];
    for (const {0: end, 1: id = '', 2: digits, index} of this.#images.size ? text.matchAll(COPY) : []) {
      const width = digits ? Number(digits) : undefined;
      const format = formatOf(end);
      const [start, image] =
        [...(this.#images.get(id) ?? [])]
          .filter(([each]) => text.endsWith(path.posix.basename(`${each}_`).slice(0, -1), index))
          .toSorted(([a], [b]) => b.length - a.length)[0] ?? [];
      const exists = image?.treatment === 'resized' ? (width ?? 0) <= image.width : !width;
      if (image && exists) found.push({name: start + end, image, format, width});
    }
    return found;
  }
}
