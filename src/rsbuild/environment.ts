import type {Rspack} from '@rsbuild/core';

/** Tells whether one of Rsbuild's environments is the one that builds the pages. */
export type HasPages = (environment: {name: string}) => boolean;

/** The compiler of that environment. */
export function compilerWithPages(
  compiler: Rspack.Compiler | Rspack.MultiCompiler,
  hasPages: HasPages,
): Rspack.Compiler | undefined {
  const all = 'compilers' in compiler ? compiler.compilers : [compiler];
  return all.find(({name = ''}) => hasPages({name}));
}
