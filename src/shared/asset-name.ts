import type {Compilation} from 'webpack';
import {shortHash} from './hash.js';
import {displayPath} from './paths.js';

/** The name that `output.assetModuleFilename` gives a file which is no module of the bundler. */
export function assetName(compilation: Compilation, file: string, content: string | Uint8Array): string {
  const hash = shortHash(content);
  const data = {filename: displayPath(compilation.compiler.context, file), hash, contentHash: hash};
  const {assetModuleFilename: given} = compilation.outputOptions;
  const pattern = typeof given === 'function' ? given(data as Parameters<typeof given>[0]) : given;
  // webpack fills in `[contenthash]` only for a module or a chunk, and has deprecated `[hash]` elsewhere.
  return compilation.getPath(pattern.replace(/\[(content)?hash(?=[:\]])/g, '[fullhash'), data);
}
