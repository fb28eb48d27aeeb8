import type {Compiler} from 'webpack';
import {bridgeOfCompiler} from '../bridge/index.js';

/** Has a stylesheet's `url(/img/a.png)` lead to the public file, which the bundler would look for among the sources. */
export function leavePublicFiles(compiler: Compiler, stylesheet: RegExp): void {
  new compiler.webpack.ExternalsPlugin('asset', ({request, dependencyType, contextInfo}, done) => {
    const isInStyles =
      dependencyType === 'url' && stylesheet.test(contextInfo?.issuer.replace(/\?.*/, '') ?? '');
    const urls = isInStyles ? bridgeOfCompiler(compiler)?.site.publicUrls : undefined;
    if (!urls?.has(request)) return done();
    // A stylesheet on a CDN has the whole output folder beside it, and the site's base path means nothing there.
    const {publicPath} = compiler.options.output;
    const isOnCdn = typeof publicPath === 'string' && /^(https?:)?\/\/[^[]*$/.test(publicPath);
    return done(undefined, (isOnCdn ? publicPath.replace(/\/?$/, '/') : urls.base) + request.slice(1));
  }).apply(compiler);
}
