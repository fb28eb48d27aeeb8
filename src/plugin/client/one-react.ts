// A linked package finds the React beside its own source, whose hooks fail in a tree of the site's.
import path from 'node:path';
import type {Compiler} from 'webpack';
import {memoize} from '../../shared/memoize.js';
import {isReact, reactSeenFrom, resolveFromProject} from '../../shared/packages.js';

/** Has every module get the site's React. The request stays as it is, so aliases and externals still apply. */
export function useOneReact(compiler: Compiler): void {
  const root = compiler.context;
  const folderFor = memoize((folder: string): string => {
    const own = reactSeenFrom(root);
    if (reactSeenFrom(folder) === own) return folder;
    return own ? root : path.dirname(resolveFromProject(root, 'react'));
  });
  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory}) => {
    normalModuleFactory.hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      if (isReact(data.request) && path.isAbsolute(data.context)) data.context = folderFor(data.context);
    });
  });
}
