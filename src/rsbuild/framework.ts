import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type * as Rsbuild from '@rsbuild/core';
import {cacheFolder} from '../cache/cache-folder.js';
import type {Options} from '../config/options.js';
import type {Framework, OpenedFramework} from '../core/framework.js';
import {frameworks} from '../plugin/pipeline.js';
import {shortHash} from '../shared/hash.js';
import {DEFAULT_PAGES} from './defaults.js';
import {findPeers} from './peers.js';

export function frameworkOf(preset: Options['preset']): Framework | undefined {
  return frameworks.find((each) => each.preset === preset);
}

/** The preset of the tool that a project was written for, if that is another. */
export function detectPreset(root: string): Options['preset'] {
  const hasPages = fs.existsSync(path.join(root, DEFAULT_PAGES));
  return frameworks.find((each) => each.detect(root, hasPages))?.preset;
}

/** Where the preset is a framework's, applies what that says of Rsbuild, and gives it with the user's options. */
export async function adoptFramework(
  api: Rsbuild.RsbuildPluginAPI,
  given: Options,
): Promise<OpenedFramework | undefined> {
  const framework = frameworkOf(given.preset);
  if (!framework) return undefined;
  const root = api.context.rootPath;
  const [core] = findPeers(root, ['@rsbuild/core']);
  const {loadConfig, mergeRsbuildConfig} = (await import(pathToFileURL(core!).href)) as typeof Rsbuild;
  const opened = await framework.open({
    root,
    isDev: api.context.action === 'dev',
    load: (file) => loadDefault(loadConfig, root, file),
  });
  for (const plugin of opened.plugins) if (!api.isPluginExists(plugin.name)) await plugin.setup(api);

  // Rsbuild's defaults are in the config by now, so the user's settings are told from them by the original.
  const {server, output, dev, source} = api.getRsbuildConfig('original');
  const own = {
    server: {base: server?.base},
    dev: {assetPrefix: dev?.assetPrefix},
    output: {
      assetPrefix: output?.assetPrefix,
      distPath: output?.distPath,
      cleanDistPath: output?.cleanDistPath,
    },
    source: {tsconfigPath: source?.tsconfigPath},
  };
  api.modifyRsbuildConfig((config) => mergeRsbuildConfig(config, opened.rsbuild, own));

  const {markdown, templateConfig = (config) => config} = opened.options;
  const options: Options = {
    ...opened.options,
    ...given,
    markdown: {...markdown, ...given.markdown},
    templateConfig: (config) => (given.templateConfig ?? ((edited) => edited))(templateConfig(config)),
  };
  return {...opened, options};
}

/** Rsbuild can load TypeScript on any Node, but calls a function with arguments of its own unless it is wrapped. */
async function loadDefault(
  loadConfig: typeof Rsbuild.loadConfig,
  root: string,
  file: string,
): Promise<unknown> {
  if (!/\.[cm]?ts$/.test(file))
    return ((await import(`${pathToFileURL(file).href}?t=${Date.now()}`)) as {default: unknown}).default;
  const wrapper = path.join(cacheFolder(root), `config-${shortHash(file)}.mts`);
  fs.mkdirSync(path.dirname(wrapper), {recursive: true});
  fs.writeFileSync(wrapper, `import value from ${JSON.stringify(file)};\nexport default {value};\n`);
  return (await loadConfig<{value: unknown}>({path: wrapper, loader: 'jiti'})).content.value;
}
