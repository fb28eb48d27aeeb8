import fs from 'node:fs';
import {shortHash} from '../shared/hash.js';
import {limits} from '../shared/limits.js';
import {layerOf} from './data-layers.js';
import {isPublished} from './drafts.js';
import {FileCache} from './file-cache.js';
import {locateField, readData, readFrontMatter, readText} from './parse-data.js';
import type {DataLayer} from './source.js';

/** A Markdown, MDX, HTML or Handlebars file. */
export interface TextFile {
  /** Changes with any of its text. */
  version: string;
  frontMatter: Record<string, unknown>;
  /** The front matter as the renderer is sent it. */
  layer: DataLayer;
  text: string;
  body: string;
  bodyLine: number;
}

/** The files that are read before any template runs. While watching, only those that changed are read again. */
export class SourceFiles {
  readonly #showsDrafts: () => boolean;

  readonly texts = new FileCache((file): TextFile => {
    const text = readText(file, limits.source);
    const {data, ...rest} = readFrontMatter(text, file);
    return {...rest, text, version: shortHash(text), frontMatter: data, layer: layerOf(data, '')};
  });

  readonly data = new FileCache(readData);

  /** The `layout` of a data file. Its faults are reported where all of it is read. */
  readonly layouts = new FileCache((file): unknown => {
    try {
      const bytes = fs.readFileSync(file);
      if (!bytes.includes('layout') && !bytes.includes(0)) return undefined;
      return (readData(file) as {layout?: unknown} | undefined)?.layout;
    } catch {
      return undefined;
    }
  });

  constructor(showsDrafts: () => boolean) {
    this.#showsDrafts = showsDrafts;
  }

  /** `data` is the file's front matter, or its value. */
  isPublished(file: string, data: unknown): boolean {
    return isPublished([data], this.#showsDrafts(), (key) => locateField(file, [key]));
  }

  startBuild(): void {
    for (const cache of [this.texts, this.data, this.layouts]) cache.startBuild();
  }
}
