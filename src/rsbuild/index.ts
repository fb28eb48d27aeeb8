import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type {RsbuildPlugin, RsbuildPluginAPI} from '@rsbuild/core';
import type * as PluginReact from '@rsbuild/plugin-react';
import type {Tool} from '../config/config.js';
import {checkOptions} from '../config/schema.js';
import type {Options} from '../plugin/index.js';
import {applyPipeline} from '../plugin/pipeline.js';
import {announceBuilds} from './announce-builds.js';
import {takeOverCleaning} from './cleaning.js';
import {DEFAULT_PAGES, sharedStylesheets, siteDefaults} from './defaults.js';
import {adoptFramework} from './framework.js';
import {findPeers} from './peers.js';
import {takeOverPublicFolders} from './public-folders.js';
import {hasReaders} from './readers.js';
import {serveLikeAHost} from './serve.js';
import {shareWithTemplates} from './templates.js';

export type {Options} from '../plugin/index.js';

/** Builds the pages of `src/pages` in an Rsbuild project, under `preset: 'site'`. */
export function pluginPages(given: Options = {}): RsbuildPlugin {
  checkOptions(given);
  return {
    name: 'jsx-page-loader',
    async setup(api) {
      const own = api.getRsbuildConfig('original');
      const adopted = await adoptFramework(api, given);
      const options: Options = adopted?.options ?? {preset: 'site', pages: DEFAULT_PAGES, ...given};
      // Of several environments, the first for browsers builds the pages.
      let chosen: string | undefined;
      const hasPages = (environment: {name: string}): boolean => environment.name === chosen;
      api.modifyEnvironmentConfig(({output}, {name}) => {
        if (output.target === 'web') chosen ??= name;
      });

      await addReact(api);
      api.modifyRsbuildConfig((config, {mergeRsbuildConfig}) =>
        mergeRsbuildConfig(config, siteDefaults(mergeRsbuildConfig(adopted?.rsbuild ?? {}, own), options)),
      );
      const isCommandLine = api.context.callerName === 'jsx-page-loader';
      if ((isCommandLine || adopted) && api.context.action !== 'dev')
        api.modifyRsbuildConfig((config, {mergeRsbuildConfig}) =>
          mergeRsbuildConfig(config, sharedStylesheets(own)),
        );
      const publicFolders = takeOverPublicFolders(api);
      const templateConfig = shareWithTemplates(api, hasPages, options.templateConfig);
      const keeps = takeOverCleaning(api, hasPages);
      const middlewares = serveLikeAHost(api, hasPages);
      announceBuilds(api, hasPages);

      api.modifyBundlerChain((chain, {environment, isProd}) => {
        // Rsbuild's own ids are as short as the other modules allow, so a new page would rename scripts.
        if (hasPages(environment) && isProd)
          chain.optimization.moduleIds('deterministic').chunkIds('deterministic');
      });
      api.modifyRspackConfig((config, {environment}) => {
        if (!hasPages(environment)) return;
        // What the project says to Rsbuild of its public folders holds in place of the preset's.
        const copying = own.server?.publicDir === undefined ? {} : {publicDir: false as const};
        config.entry ??= {};
        // Markdown's stylesheet goes to this folder, beside Rsbuild's own.
        config.output.cssFilename ??= path.posix.join(
          environment.config.output.distPath.css,
          '[name].[contenthash].css',
        );
        const overlay = own.dev?.client?.overlay;
        const tool: Tool = {
          command: api.context.action === 'dev' ? 'dev' : 'build',
          isCommandLine,
          hasReaders: hasReaders(own),
          publicFolders,
          keeps: keeps(),
          framework: adopted,
          overlay: typeof overlay === 'object' ? {...overlay, runtimeErrors: overlay.runtime} : overlay,
          use: (middleware) => void middlewares.push(middleware),
        };
        // The plugin writes a build's assets first, and the bundler must leave them as they are.
        if (tool.command === 'build') config.output.compareBeforeEmit = true;
        config.plugins.push({
          apply: (compiler: object) =>
            applyPipeline(compiler, {...copying, ...options, templateConfig}, tool),
        });
      });
    },
  };
}

/** JSX and Fast Refresh come from Rsbuild's React plugin. A project that lists it keeps its own settings. */
async function addReact(api: RsbuildPluginAPI): Promise<void> {
  if (api.isPluginExists('rsbuild:react')) return;
  const [file] = findPeers(api.context.rootPath, ['@rsbuild/plugin-react']);
  const {pluginReact} = (await import(pathToFileURL(file!).href)) as typeof PluginReact;
  await pluginReact().setup(api);
}
