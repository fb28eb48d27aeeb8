import type {RsbuildDevServer, RsbuildPluginAPI} from '@rsbuild/core';
import {ownFile, requestFor} from '../shared/paths.js';
import {BUILT} from './browser/event.js';
import type {HasPages} from './environment.js';

/** Tells open pages of each build, as webpack's and Rspack's development servers do by themselves. */
export function announceBuilds(api: RsbuildPluginAPI, hasPages: HasPages): void {
  let hot: RsbuildDevServer['environments'][string]['hot'] | undefined;

  api.modifyRspackConfig((config, {environment, rspack}) => {
    if (api.context.action !== 'dev' || !hasPages(environment) || !environment.config.dev.hmr) return;
    const request = requestFor(ownFile('rsbuild/browser/start.js'));
    config.plugins.push(new rspack.EntryPlugin(api.context.rootPath, request, {name: undefined}));
  });
  api.onBeforeStartDevServer(({server}) => {
    hot = Object.values(server.environments).find(({context}) => hasPages(context))?.hot;
    hot?.onConnect((client) => client.send('custom', {event: BUILT}));
  });
  api.onAfterDevCompile(() => hot?.send('custom', {event: BUILT}));
}
