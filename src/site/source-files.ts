import fs from 'node:fs';
import type {Cache} from '../cache/cache.js';
import {shortHash} from '../shared/hash.js';
import {limits} from '../shared/limits.js';
import {decodeText} from '../shared/text.js';
import {layerOf} from './data-layers.js';
import {isPublished} from './drafts.js';
import {locateField, readData, readFrontMatter, readText} from './parse-data.js';
import type {DataLayer} from './source.js';

/** A Markdown, MDX, HTML or Handlebars file. */
interface TextFile {
  /** Changes with any of its text. */
  version: string;
  frontMatter: Record<string, unknown>;
  /** The front matter as the renderer is sent it. */
  layer: DataLayer;
  text: string;
  body: string;
  bodyLine: number;
}

/** The files that one build reads before any template runs. While watching, only those that changed are read again. */
export class SourceFiles {
  readonly #cache: Cache;
  readonly #showsDrafts: boolean;

  constructor(cache: Cache, showsDrafts: boolean) {
    this.#cache = cache;
    this.#showsDrafts = showsDrafts;
  }

  text(file: string): TextFile {
    return this.#cache.ofFile('text', file, () => {
      const text = readText(file, limits.source);
      const {data, ...rest} = readFrontMatter(text, file);
      return {...rest, text, version: shortHash(text), frontMatter: data, layer: layerOf(data, '')};
    });
  }

  data(file: string): unknown {
    return this.#cache.ofFile('data', file, readData);
  }

  /** The `layout` of a data file. Its faults are reported where all of it is read. */
  layoutIn(file: string): unknown {
    return this.#cache.ofFile('layout', file, () => {
      try {
        const mayHaveOne = decodeText(fs.readFileSync(file)).includes('layout');
        return mayHaveOne ? (readData(file) as {layout?: unknown} | undefined)?.layout : undefined;
      } catch {
        return undefined;
      }
    });
  }

  /** `data` is the file's front matter, or its value. */
  isPublished(file: string, data: unknown): boolean {
    return isPublished([data], this.#showsDrafts, (key) => locateField(file, [key]));
  }
}
