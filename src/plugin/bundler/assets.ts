import type {Compilation} from 'webpack';

const contents = new WeakMap<Compilation, Map<string, Buffer>>();

/** The same buffer for every page, so that what is derived from it can be kept. */
export function contentOf(compilation: Compilation, name: string): Buffer {
  const known = contents.get(compilation) ?? new Map<string, Buffer>();
  const content = known.get(name) ?? compilation.getAsset(name)?.source.buffer() ?? Buffer.alloc(0);
  contents.set(compilation, known.set(name, content));
  return content;
}
