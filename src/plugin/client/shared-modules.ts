import path from 'node:path';
import type {Compiler} from 'webpack';
import {bridgeOfCompiler} from '../../loader/bridge/index.js';
import {readClientQuery, sharedFileName} from '../../loader/client-request.js';
import {requestFor, splitQuery} from '../../shared/paths.js';

/**
 * Makes the module that stands for the client code of equal pages. It is resolved as one of those pages, so
 * that the user's rules apply to it, and then renamed, so that no id or hash depends on which page that was.
 */
export function resolveSharedModules(compiler: Compiler): void {
  const sharedBy = (request = ''): {page: string; standIn: string; folder: string} | undefined => {
    const found = bridgeOfCompiler(compiler)?.sharedHalves.get(
      readClientQuery(splitQuery(request)[1])?.shared ?? '',
    );
    if (!found?.half.shared) return undefined;
    const {folder} = found.half.shared;
    return {
      page: requestFor(found.file),
      standIn: requestFor(path.join(folder, sharedFileName(path.extname(found.file)))),
      folder,
    };
  };

  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory: {hooks}}) => {
    hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      const shared = sharedBy(data.request);
      if (shared) data.request = shared.page + splitQuery(data.request)[1];
    });
    hooks.afterResolve.tap('jsx-page-loader', ({createData}) => {
      const shared = sharedBy(createData?.resource);
      if (!shared) return;
      const {resource = '', request = ''} = createData;
      const renamed = shared.standIn + splitQuery(resource)[1];
      Object.assign(createData, {
        resource: renamed,
        userRequest: renamed,
        request: request.replace(resource, () => renamed),
        context: shared.folder,
      });
    });
  });
}
