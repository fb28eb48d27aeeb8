import type {Compilation} from 'webpack';
import {urlOf} from '../../shared/html.js';
import type {HtmlElement} from '../../shared/html.js';
import {decodePath} from '../../shared/urls.js';

/** The emitted files that one page loads, with a record of those whose bytes went into it. */
export class PageAssets {
  readonly publicPath: string;
  readonly read = new Set<string>();
  readonly inlined = new Set<string>();
  readonly #compilation: Compilation;

  constructor(compilation: Compilation, publicPath: string) {
    this.#compilation = compilation;
    this.publicPath = publicPath;
  }

  /** The emitted file that a `<script>` or `<link>` loads, if it is one. */
  nameOf(element: HtmlElement): string | undefined {
    return this.nameAt(urlOf(element));
  }

  nameAt(url: string): string | undefined {
    const local = this.publicPath.startsWith('./') ? url : url.replace(/^\.\//, '');
    if (!local.startsWith(this.publicPath)) return undefined;
    const name = local.slice(this.publicPath.length).replace(/^[^?#]*/, decodePath);
    return name && this.#compilation.getAsset(name) ? name : undefined;
  }

  contentOf(name: string): Buffer {
    this.read.add(name);
    return contentOf(this.#compilation, name);
  }
}

const contents = new WeakMap<Compilation, Map<string, Buffer>>();

/** The same buffer for every page, so that what is derived from it can be kept. */
export function contentOf(compilation: Compilation, name: string): Buffer {
  const known = contents.get(compilation) ?? new Map<string, Buffer>();
  const content = known.get(name) ?? compilation.getAsset(name)?.source.buffer() ?? Buffer.alloc(0);
  contents.set(compilation, known.set(name, content));
  return content;
}
