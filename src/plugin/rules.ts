import type {Compiler, RuleSetRule} from 'webpack';
import {MDX_FILE, ownFile, PACKAGE_FILE, SCRIPT_FILE} from '../shared/paths.js';
import {URL_LOADER} from '../loader/assets/url-loader.js';
import {attachBridge} from '../loader/bridge.js';
import type {Bridge} from '../loader/bridge.js';
import {CLIENT_QUERY} from '../loader/client-request.js';
import {GENERATED_LOADER} from '../loader/generated-loader.js';

/** Gives a compiler the split. The rules go last, so that their loader runs first and their types win. */
export function installLoaders(compiler: Compiler, bridge: Bridge): void {
  const loader = ownFile('loader/split-loader.js');
  const resourceQuery = new RegExp(`[?&]${CLIENT_QUERY}=`);
  // A script that is imported as text or as a file is not code of ours to edit.
  const asCode = {dependency: {not: 'url'}, resourceQuery: {not: /[?&](raw|url|source)(&|$)/}};
  const scripts: RuleSetRule =
    bridge.side === 'template'
      ? {...asCode, loader, enforce: 'pre'}
      : {
          oneOf: [
            {resourceQuery, loader, enforce: 'pre'},
            {...asCode, exclude: [PACKAGE_FILE, ownFile('')], loader, enforce: 'pre'},
          ],
        };

  compiler.options.module.rules.push(
    {test: SCRIPT_FILE, ...scripts},
    // MDX is JavaScript only after its own loader.
    {test: MDX_FILE, ...asCode, loader, enforce: 'post'},
    {resourceQuery, sideEffects: true},
    {resourceQuery: new RegExp(`${resourceQuery.source}.*&commonjs=`), type: 'javascript/auto'},
    {issuer: URL_LOADER, type: 'asset/resource'},
  );
  attachBridge(compiler, bridge);

  // From this package's folder, a request could hold the project folder's name, and so would the output.
  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory}) => {
    normalModuleFactory.hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      const {issuer} = data.contextInfo;
      if (issuer === GENERATED_LOADER || issuer === URL_LOADER) data.context = compiler.context;
    });
  });
}
