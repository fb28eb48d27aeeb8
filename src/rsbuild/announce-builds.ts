import type {RsbuildDevServer, RsbuildPluginAPI} from '@rsbuild/core';
import {ownFile, requestFor} from '../shared/paths.js';
import {BUILT} from './browser/event.js';
import {compilerWithPages} from './environment.js';
import type {HasPages} from './environment.js';

/** Tells open pages of each build, as webpack's and Rspack's development servers do by themselves. */
export function announceBuilds(api: RsbuildPluginAPI, hasPages: HasPages): void {
  let hot: RsbuildDevServer['environments'][string]['hot'] | undefined;

  api.modifyRspackConfig((config, {environment, rspack}) => {
    if (api.context.action !== 'dev' || !hasPages(environment) || !environment.config.dev.hmr) return;
    const request = requestFor(ownFile('rsbuild/browser/start.js'));
    config.plugins.push(new rspack.EntryPlugin(api.context.rootPath, request, {name: undefined}));
  });
  // With no hot updates, pages poll for changes, as they do under `--watch`.
  api.onAfterCreateCompiler(({compiler, environments}) => {
    const own = compilerWithPages(compiler, hasPages);
    const dev = Object.values(environments).find(hasPages)?.config.dev;
    if (own && api.context.action === 'dev' && !dev?.hmr && dev?.liveReload) own.options.watch = true;
  });
  api.onBeforeStartDevServer(({server}) => {
    hot = Object.values(server.environments).find(({context}) => hasPages(context))?.hot;
    hot?.onConnect((client) => client.send('custom', {event: BUILT}));
  });
  api.onAfterDevCompile(() => hot?.send('custom', {event: BUILT}));
}
