import path from 'node:path';
import type {Compilation} from 'webpack';
import {shortHash} from './hash.js';
import {displayPath} from './paths.js';

/** No request can hold `!` or `?`, a name is cut at `#`, and Rspack writes the others into code unescaped. */
export const AWKWARD_NAME = /[!?#"\\\n\r\u2028\u2029]/;

/** The name that `output.assetModuleFilename` gives a file which is no module of the bundler. */
export function assetName(compilation: Compilation, file: string, content: string | Uint8Array): string {
  const hash = shortHash(content);
  const filename = displayPath(compilation.compiler.context, file).replace(
    new RegExp(AWKWARD_NAME, 'g'),
    '_',
  );
  const data = {filename, hash, contentHash: hash};
  const {assetModuleFilename: given} = compilation.outputOptions;
  const pattern = typeof given === 'function' ? given(data as Parameters<typeof given>[0]) : given;
  // webpack fills in `[contenthash]` only for a module or a chunk, and has deprecated `[hash]` elsewhere.
  return compilation.getPath(pattern.replace(/\[(content)?hash(?=[:\]])/g, '[fullhash'), data);
}

/** The fixed folder of `output.cssFilename` with its slash, or empty if it has none. */
export function stylesheetFolder({outputOptions: {cssFilename}}: Compilation): string {
  if (typeof cssFilename !== 'string') return '';
  return /^[\w./-]*\//.exec(path.posix.normalize(cssFilename))?.[0] ?? '';
}
