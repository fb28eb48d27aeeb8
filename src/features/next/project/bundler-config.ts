// Finds out what a `webpack` function in Next's config does, by giving it an empty config to edit.
import {createRequire} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type {MarkdownOptions} from '../../../config/options.js';
import type {FrameworkProject} from '../../../core/framework.js';

interface BundlerConfig {
  /** It adds only aliases, empty stand-ins for Node's modules, and the rule of `@next/mdx`. */
  isUnderstood: boolean;
  hasMdx: boolean;
  alias: Record<string, string>;
  markdown: MarkdownOptions;
}

interface Rule {
  use?: {loader?: string; options?: MarkdownOptions & {recmaPlugins?: unknown[]}}[];
}

const MDX_LOADER = /@next[\\/]mdx[\\/]|@mdx-js[\\/]loader/;

const emptyConfig = (context: string) => ({
  context,
  resolve: {alias: {} as Record<string, string>, fallback: {}, extensions: [] as string[]},
  module: {rules: [] as Rule[]},
  plugins: [],
  externals: [],
  optimization: {},
  output: {},
});

export async function readBundlerConfig(
  edit: unknown,
  {root, isDev}: FrameworkProject,
): Promise<BundlerConfig> {
  const none = {hasMdx: false, alias: {}, markdown: {}};
  if (typeof edit !== 'function') return {...none, isUnderstood: true};
  let edited: ReturnType<typeof emptyConfig>;
  try {
    edited = edit(emptyConfig(root), {
      dev: isDev,
      isServer: false,
      dir: root,
      defaultLoaders: {babel: {}},
    }) as typeof edited;
  } catch {
    // It has looked for something of Next's own, in order to change it.
    return {...none, isUnderstood: false};
  }
  const loaderOf = ({use = []}: Rule) => [use].flat().find((each) => MDX_LOADER.test(each?.loader ?? ''));
  const mdx = edited.module.rules.map(loaderOf).find(Boolean);
  const {'next-mdx-import-source-file': _components, ...alias} = edited.resolve.alias;
  const rest = {
    ...edited,
    resolve: {...edited.resolve, alias: {}, fallback: {}},
    module: {...edited.module, rules: edited.module.rules.filter((rule) => !loaderOf(rule))},
  };
  const {remarkPlugins = [], rehypePlugins = [], recmaPlugins = []} = mdx?.options ?? {};
  const load = (plugins: unknown[]): Promise<unknown[]> =>
    Promise.all(plugins.map((each) => loadPlugin(each, root)));
  return {
    isUnderstood: !recmaPlugins.length && JSON.stringify(rest) === JSON.stringify(emptyConfig(root)),
    hasMdx: mdx !== undefined,
    alias,
    markdown: {
      ...(remarkPlugins.length > 0 && {remarkPlugins: await load(remarkPlugins)}),
      ...(rehypePlugins.length > 0 && {rehypePlugins: await load(rehypePlugins)}),
    },
  };
}

/** For Turbopack, a plugin is given by its package's name. */
async function loadPlugin(given: unknown, root: string): Promise<unknown> {
  const [name, ...options] = Array.isArray(given) ? (given as unknown[]) : [given];
  if (typeof name !== 'string') return given;
  const file = createRequire(path.join(root, 'package.json')).resolve(name);
  return [((await import(pathToFileURL(file).href)) as {default: unknown}).default, ...options];
}
