// A stylesheet's `url(/img/a.png)` may name a public file, which the bundler would look for among the sources.
// It becomes an asset that is never emitted, and whose name is that URL. So it gets the public path as any asset does,
// where an external's root-relative URL would be made relative to the stylesheet by the plugins that extract CSS.
import type {Compiler} from 'webpack';
import {requestFor, STYLESHEET_FILE} from '../../shared/paths.js';
import {bridgeOfCompiler} from '../bridge/index.js';

const QUERY = '?jsx-page-public=';
const NAME = new RegExp(`\\${QUERY}([\\w-]+)`);

/** These would end the URL, or a string in Rspack's code, or be read as a placeholder of a file name. */
const encode = (url: string): string =>
  url.replace(/[ "'()[\]\\]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

export function leavePublicFiles(compiler: Compiler): void {
  compiler.options.module.rules.push({
    resourceQuery: NAME,
    type: 'asset/resource',
    generator: {
      emit: false,
      filename: ({filename}: {filename: string}) =>
        Buffer.from(NAME.exec(filename)![1]!, 'base64url').toString(),
    },
  });
  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory}) => {
    normalModuleFactory.hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      const {request, contextInfo} = data;
      if (!request.startsWith('/') || STYLESHEET_FILE.test(request)) return;
      if (!STYLESHEET_FILE.test(contextInfo.issuer.replace(/\?.*/, ''))) return;
      const file = bridgeOfCompiler(compiler)?.site.publicUrls.fileOf(request);
      const name = Buffer.from(encode(request.slice(1))).toString('base64url');
      if (file) data.request = `-!${requestFor(file)}${QUERY}${name}`;
    });
  });
}
