// Reads what Next's config tells its bundlers. A `webpack` function shows that by what it does to an empty config.
import {createRequire} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type Picomatch from 'picomatch';
import type {MarkdownOptions} from '../../../config/options.js';
import type {FrameworkProject} from '../../../core/framework.js';
import {requireLazily} from '../../../shared/packages.js';

type Use = string | {loader?: string; options?: MarkdownOptions & {recmaPlugins?: unknown[]}};

/** A rule that only names loaders. */
export interface LoaderRule {
  test: RegExp;
  use: Use[];
}

export interface BundlerSettings {
  webpack?: unknown;
  turbopack?: {rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown>};
}

export interface BundlerConfig {
  alias: Record<string, string>;
  rules: LoaderRule[];
  markdown: MarkdownOptions;
  /** The keys that say more than these. */
  refused: string[];
}

const MDX_LOADER = /@next[\\/]mdx[\\/]|@mdx-js[\\/]loader/;
const MDX_COMPONENTS = 'next-mdx-import-source-file';

const isMdx = (use: Use): boolean => MDX_LOADER.test(typeof use === 'string' ? use : (use.loader ?? ''));

export async function readBundlerConfig(
  given: BundlerSettings,
  project: FrameworkProject,
): Promise<BundlerConfig> {
  const webpack = readWebpack(given.webpack, project);
  const turbopack = readTurbopack(given.turbopack ?? {}, project.root);
  const mdx = [...turbopack.rules, ...webpack.rules].flatMap(({use}) => use).find(isMdx);
  const {
    remarkPlugins = [],
    rehypePlugins = [],
    recmaPlugins = [],
  } = (typeof mdx === 'object' && mdx.options) || {};
  const load = (plugins: unknown[]): Promise<unknown[]> =>
    Promise.all(plugins.map((each) => loadPlugin(each, project.root)));
  // An app that has rules for both bundlers says the same twice.
  const [first, second] = [turbopack, webpack].map(({rules}) => rules.filter(({use}) => !use.some(isMdx)));
  const {[MDX_COMPONENTS]: _components, ...alias} = {...webpack.alias, ...turbopack.alias};
  return {
    alias,
    rules: first!.length ? first! : second!,
    markdown: {
      ...(remarkPlugins.length > 0 && {remarkPlugins: await load(remarkPlugins)}),
      ...(rehypePlugins.length > 0 && {rehypePlugins: await load(rehypePlugins)}),
    },
    refused: [...webpack.refused, ...turbopack.refused, ...(recmaPlugins.length ? ['recmaPlugins'] : [])],
  };
}

type Read = Omit<BundlerConfig, 'markdown'>;

const emptyConfig = (context: string) => ({
  context,
  resolve: {alias: {} as Record<string, string>, fallback: {}, extensions: []},
  module: {rules: [] as Record<string, unknown>[]},
  plugins: [],
  externals: [],
  optimization: {},
  output: {},
});

function readWebpack(edit: unknown, {root, isDev}: FrameworkProject): Read {
  if (typeof edit !== 'function') return {alias: {}, rules: [], refused: []};
  try {
    const context = {dev: isDev, isServer: false, dir: root, defaultLoaders: {}};
    const {resolve, module, ...others} = edit(emptyConfig(root), context) as ReturnType<typeof emptyConfig>;
    const rules = module.rules.flatMap(
      ({test, loader, options, use = loader && {loader, options}, ...rest}) =>
        test instanceof RegExp && use && !Object.keys(rest).length
          ? {test, use: [use].flat().filter(Boolean) as Use[]}
          : [],
    );
    // `fallback` only keeps Node's modules out of the browser's code, where there are none here.
    const left = {
      ...emptyConfig(root),
      ...others,
      resolve: {...resolve, alias: {}, fallback: {}},
      module: {...module, rules: []},
    };
    const isAll =
      rules.length === module.rules.length && JSON.stringify(left) === JSON.stringify(emptyConfig(root));
    return {alias: resolve.alias, rules, refused: isAll ? [] : ['webpack']};
  } catch {
    // It has looked for something of Next's own, in order to change it.
    return {alias: {}, rules: [], refused: ['webpack']};
  }
}

function readTurbopack(
  {rules = {}, resolveAlias = {}}: NonNullable<BundlerSettings['turbopack']>,
  root: string,
): Read {
  const read: Read = {alias: {}, rules: [], refused: []};
  for (const [glob, given] of Object.entries(rules)) {
    const items = [given].flat();
    const isList = items.every((each) => typeof each === 'string' || 'loader' in (each as object));
    for (const item of isList ? [{loaders: items}] : items) {
      const {loaders = [], as: _as, ...rest} = item as {loaders?: Use[]; as?: string};
      const pattern = glob.includes('/') ? path.posix.join('**', glob) : `**/${glob}`;
      const test = (requireLazily('picomatch') as typeof Picomatch).makeRe(pattern, {
        dot: true,
        windows: true,
      });
      if (Object.keys(rest).length && !loaders.some(isMdx)) read.refused.push('turbopack.rules');
      else read.rules.push({test, use: loaders});
    }
  }
  for (const [name, target] of Object.entries(resolveAlias)) {
    if (typeof target === 'string')
      read.alias[name] = target.startsWith('.') ? path.resolve(root, target) : target;
    else if (name !== MDX_COMPONENTS) read.refused.push('turbopack.resolveAlias');
  }
  return read;
}

/** For Turbopack, a plugin is given by its package's name. */
async function loadPlugin(given: unknown, root: string): Promise<unknown> {
  const [name, ...options] = Array.isArray(given) ? (given as unknown[]) : [given];
  if (typeof name !== 'string') return given;
  const file = createRequire(path.join(root, 'package.json')).resolve(name);
  return [((await import(pathToFileURL(file).href)) as {default: unknown}).default, ...options];
}
