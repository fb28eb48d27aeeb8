import type {RsbuildPluginAPI, Rspack} from '@rsbuild/core';
import type {Options, TemplateConfig} from '../plugin/index.js';
import {compilerWithPages} from './environment.js';
import type {HasPages} from './environment.js';

type Definitions = ConstructorParameters<typeof Rspack.DefinePlugin>[0];
/** Rsbuild keeps the functions of `api.transform` on its compiler. Its loader does nothing where they are absent. */
type WithTransforms = {__rsbuildTransformer?: unknown};

/** Gives the `templateConfig` that makes Rsbuild's transforms and variables hold in templates, before the user's. */
export function shareWithTemplates(
  api: RsbuildPluginAPI,
  hasPages: HasPages,
  own: Options['templateConfig'] = (config) => config,
): (config: TemplateConfig) => TemplateConfig {
  const replacements = new Map<unknown, unknown>();
  let main: WithTransforms | undefined;

  api.modifyBundlerChain({
    order: 'post',
    handler(chain, {environment, rspack, CHAIN_ID}) {
      if (!hasPages(environment) || !chain.plugins.has(CHAIN_ID.PLUGIN.DEFINE)) return;
      chain.plugin(CHAIN_ID.PLUGIN.DEFINE).init((_, [definitions]: Definitions[]) => {
        const plugin = new rspack.DefinePlugin(definitions!);
        const env = {...(definitions!['import.meta.env'] as object), SSR: true};
        replacements.set(plugin, new rspack.DefinePlugin({...definitions, 'import.meta.env': env}));
        return plugin;
      });
    },
  });
  api.onAfterCreateCompiler(({compiler}) => {
    main = compilerWithPages(compiler, hasPages);
  });

  const copyTransforms = {
    apply(compiler: WithTransforms): void {
      compiler.__rsbuildTransformer = main?.__rsbuildTransformer;
    },
  };
  return (config) =>
    own({
      ...config,
      plugins: [...config.plugins.map((plugin) => replacements.get(plugin) ?? plugin), copyTransforms],
    });
}
