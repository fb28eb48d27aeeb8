// Turns a Next project into options and Rsbuild's config.
import fs from 'node:fs';
import path from 'node:path';
import type {RsbuildConfig, Rspack} from '@rsbuild/core';
import type {Framework, FrameworkProject, OpenedFramework} from '../../../core/framework.js';
import type {Problem} from '../../../shared/errors/index.js';
import {isFile, ownFile} from '../../../shared/paths.js';
import type {UrlSettings} from '../runtime/host.js';
import {CONFIG_FILES, readConfig} from './config.js';
import type {NextConfig} from './config.js';
import {aliasesOf, bundleUsersOfNext, ENV_OBJECT, GLOBAL_BOUNDARY, globalErrorOf} from './modules.js';
import {acceptPluginNames} from './postcss.js';
import {NEXT_REACT, reactOfNext} from './react.js';
import {sassPlugin} from './sass.js';
import {writeTypes} from './types.js';

export interface NextSettings {
  appFolder: string;
  pageExtensions: string[];
  urls: UrlSettings;
  /** The variables that are written into the code. */
  env: Record<string, string>;
  /** The files for which the app has loaders of its own. */
  loaded: RegExp[];
  /** Next's own React, where the app runs on that. */
  react?: Record<string, string>;
  /** Those of the config. They are reported with the rest, in the build. */
  problems: Problem[];
}

const SCRIPT_TYPES = ['tsx', 'ts', 'jsx', 'js'];

const firstFile = (folder: string, names: string[]): string | undefined =>
  names.map((name) => path.join(folder, name)).find(isFile);

const scriptsNamed = (stem: string): string[] => SCRIPT_TYPES.map((type) => `${stem}.${type}`);

export const framework: Framework = {
  preset: 'next',
  detect(root, hasPages) {
    const hasLayout = firstFile(root, ['app/layout', 'src/app/layout'].flatMap(scriptsNamed)) !== undefined;
    if (!firstFile(root, CONFIG_FILES)) return hasLayout && !hasPages;
    // With Next's config, `src/pages` is Next's if it has an `_app`, or lies beside the app folder.
    if (hasPages)
      return firstFile(root, ['src/pages/_app', 'src/app/layout'].flatMap(scriptsNamed)) !== undefined;
    return ['app', 'src/app', 'pages'].some((name) => fs.existsSync(path.join(root, name)));
  },
  open,
};

async function open(project: FrameworkProject): Promise<OpenedFramework> {
  const {root} = project;
  const config = await readConfig(project, firstFile(root, CONFIG_FILES));
  const {basePath, trailingSlash, pageExtensions, problems, remoteImages} = config;
  const inSource = !fs.existsSync(path.join(root, 'app')) && fs.existsSync(path.join(root, 'src/app'));
  const published = Object.entries(process.env).filter(([name]) => name.startsWith('NEXT_PUBLIC_'));
  const settings: NextSettings = {
    appFolder: path.join(root, inSource ? 'src/app' : 'app'),
    pageExtensions,
    urls: {basePath, trailingSlash},
    env: {...(Object.fromEntries(published) as Record<string, string>), ...config.env},
    problems,
    react: reactOfNext(root, project.isDev),
    loaded: config.bundler.rules.map(({test}) => test),
  };
  const components = firstFile(root, ['src/mdx-components', 'mdx-components'].flatMap(scriptsNamed));
  await acceptPluginNames(root);
  if (isFile(path.resolve(root, config.tsconfigPath))) writeTypes(root);
  return {
    options: {
      markdown: {...config.bundler.markdown, ...(components && {components})},
      ...(globalErrorOf(settings.appFolder, pageExtensions) && {providers: GLOBAL_BOUNDARY}),
      templateConfig: bundleUsersOfNext,
    },
    rsbuild: rsbuildConfigOf(project, config, settings),
    plugins: await sassPlugin(root, config.sassOptions),
    base: `${basePath}/`,
    react: settings.react,
    remoteImages,
    settings,
  };
}

function rsbuildConfigOf(
  {root, isDev}: FrameworkProject,
  config: NextConfig,
  {urls, env, react, appFolder}: NextSettings,
): RsbuildConfig {
  const {basePath, assetPrefix, distDir, pageExtensions} = config;
  const runtime = ownFile('features/next/runtime');
  const globalError = globalErrorOf(appFolder, pageExtensions);
  const appFiles = {
    ...(globalError && {'next-app/global-error': globalError}),
    'next-app/image-loader': config.imageLoader ?? path.join(runtime, 'unset.js'),
  };
  const restartsOn = [
    ...CONFIG_FILES.map((name) => path.join(root, name)),
    ...(globalError ? [globalError] : scriptsNamed(path.join(appFolder, 'global-error'))),
  ];
  const variables = Object.entries(env).flatMap(([name, value]) =>
    ['process.env', ENV_OBJECT].map((owner) => [`${owner}.${name}`, JSON.stringify(value)] as const),
  );
  const folders = {
    js: 'chunks',
    css: 'css',
    font: 'media',
    image: 'media',
    svg: 'media',
    media: 'media',
    assets: 'media',
  };
  // As in Next, what a loader gives is code, and what a stylesheet's URL names is a file.
  const rules = config.bundler.rules.map((rule) => ({
    ...rule,
    type: 'javascript/auto',
    dependency: {not: 'url'},
  }));
  const isLinked = fs.lstatSync(path.resolve(root, distDir), {throwIfNoEntry: false})?.isSymbolicLink();
  return {
    server: {base: `${basePath}/`},
    dev: {
      assetPrefix: `${basePath}/`,
      watchFiles: {type: 'restart', paths: restartsOn},
    },
    output: {
      assetPrefix: assetPrefix.startsWith('.') ? 'auto' : (assetPrefix || basePath).replace(/\/?$/, '/'),
      // A host's rules for caching, and an upload to a CDN, name this folder.
      distPath: {
        ...Object.fromEntries(Object.entries(folders).map(([kind, name]) => [kind, `_next/static/${name}`])),
        root: distDir,
      },
      ...(!isDev && config.hasSourceMaps && {sourceMap: {js: 'source-map'}}),
      cleanDistPath: distDir === 'out' && !isLinked,
    },
    ...(react && {
      splitChunks: {cacheGroups: {nextReact: {test: NEXT_REACT, name: 'lib-react', priority: 1}}},
    }),
    performance: {removeConsole: config.removeConsole},
    source: {
      define: {
        ...Object.fromEntries(variables),
        [ENV_OBJECT]: '({})',
        __NEXT_URLS__: `(${JSON.stringify(urls)})`,
      },
      tsconfigPath: firstFile(root, [config.tsconfigPath, 'jsconfig.json']),
    },
    resolve: {alias: {...config.bundler.alias, ...aliasesOf(runtime, {...react, ...appFiles})}},
    tools: {
      // A root-relative URL names a public file, and stays as it is written.
      cssLoader: {url: {filter: (url: string) => !url.startsWith('/')}},
      rspack: {module: {rules: rules as Rspack.RuleSetRules}},
    },
  };
}
