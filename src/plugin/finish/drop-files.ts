import path from 'node:path';
import type {Compilation} from 'webpack';
import {splitQuery} from '../../shared/paths.js';
import {contentOf} from './emitted-files.js';

/** Removes files that no page links, with their source maps. */
export function dropFiles(compilation: Compilation, names: string[]): void {
  const imported = compilation.outputOptions.module ? importedChunks(compilation) : new Set();
  for (const name of names.filter((each) => !imported.has(splitQuery(each)[0]))) {
    // The licence texts that were taken out of the file are still owed.
    compilation.updateAsset(
      name,
      (source) => source,
      (info) => ({...info, related: {sourceMap: info?.related?.sourceMap}}),
    );
    compilation.deleteAsset(name);
  }
}

/** Module chunks import each other by name, inlined or not. */
function importedChunks(compilation: Compilation): Set<string> {
  const scripts = compilation.getAssets().filter(({name}) => /\.m?js(\?|$)/.test(name));
  const imported = scripts.flatMap(({name}) => {
    const imports = contentOf(compilation, name)
      .toString()
      .matchAll(/\b(?:from|import)\s*["'](\.[^"'?]+)/g);
    return Array.from(imports, ([, request = '']) => path.posix.join(path.posix.dirname(name), request));
  });
  return new Set(imported);
}
