// Builds a Next app. `project` reads its folder, `loaders` and `runtime` stand in for Next's, and `render` is in the worker.
import type {FeatureFactory} from '../../core/feature.js';
import {URL_LOADER} from '../../loader/assets/url-loader.js';
import {fail} from '../../shared/errors/index.js';
import {IMAGE_FILE, MDX_FILE, ownFile, SCRIPT_FILE} from '../../shared/paths.js';
import {preloadFonts} from './loaders/font-preloads.js';
import {auditModules} from './project/audit.js';
import {framework} from './project/framework.js';
import type {NextSettings} from './project/framework.js';
import {findSources} from './project/sources.js';
import {ModuleTraits} from './project/traits.js';
import type {NextAnswers} from './runtime/route.js';

export const next: FeatureFactory = ({options, tool}) => {
  if (options.preset !== framework.preset) return undefined;
  const settings = tool?.framework?.settings as NextSettings | undefined;
  if (!settings)
    fail(
      'next-unsupported',
      undefined,
      "The preset 'next' without Rsbuild",
      'Use the command line, or `pluginPages`.',
    );
  const isPlain = {dependency: {not: 'url'}, resourceQuery: /^$/};

  return {
    name: 'next',
    worker: {module: ownFile('features/next/render/worker.js'), settings: settings.urls},
    html: preloadFonts,
    find: (context) => findSources(context, settings),
    rules: () => [
      {
        test: SCRIPT_FILE,
        dependency: {not: 'url'},
        exclude: ownFile(''),
        enforce: 'pre',
        loader: ownFile('features/next/loaders/source-loader.js'),
      },
      {
        ...isPlain,
        test: [IMAGE_FILE, /\.(ico|bmp)$/i],
        exclude: settings.loaded,
        // A module that a computed `import()` finds has no issuer.
        issuer: {not: [URL_LOADER, {and: [/\.\w+$/, {not: [SCRIPT_FILE, MDX_FILE]}]}]},
        type: 'javascript/auto',
        enforce: 'post',
        loader: ownFile('features/next/loaders/image-loader.js'),
      },
    ],

    forBuild(context) {
      const traits = new ModuleTraits();
      const answers: NextAnswers = {traits: (file) => traits.of(file)};
      return {
        compiled({modules}) {
          traits.add(modules);
          auditModules(context, modules, settings.appFolder);
        },
        answers,
      };
    },
  };
};
next.framework = framework;
next.configure = (options, {available: {prefetch}}) => {
  const {preset, integrations = []} = options;
  const adds = prefetch && preset === framework.preset && !integrations.some(({name}) => name === 'prefetch');
  return adds ? {...options, integrations: [...integrations, prefetch()]} : options;
};
