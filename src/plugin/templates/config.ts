import os from 'node:os';
import type {Compiler} from 'webpack';
import type {TemplateConfig} from '../../config/options.js';
import {IMPORT_FUNCTION, moduleUrl} from '../../prerender/protocol.js';
import {isPlainObject} from '../../shared/encode.js';
import {ownFile, PACKAGE_FILE, requestFor, SCRIPT_FILE} from '../../shared/paths.js';
import {templatePublicPath} from '../../shared/public-path.js';
import {siblingCache, singleChunkOptions} from '../bundler/differences.js';
import {adaptRules, STYLESHEET_LOADER} from './user-rules.js';

export const BUNDLE_FILE = 'templates.cjs';

const EXPOSE_MODULES = `!!${requestFor(ownFile('prerender/page/expose-modules.js'))}`;

const REUSED_PLUGINS =
  /^(Define|Provide|Environment|Ignore|NormalModuleReplacement|ContextReplacement|Dotenv)(Plugin)?$/;

// The split's rule is added later, and so runs before this one.
const RESTART_RULE = {
  test: SCRIPT_FILE,
  exclude: PACKAGE_FILE,
  loader: ownFile('loader/restart-loader.js'),
  enforce: 'pre' as const,
};

/** Options as the user wrote them. Defaults, which suit a browser, are filled in after plugins apply. */
export interface UserOptions {
  resolve: object;
  experiments: Record<string, unknown>;
  parser: Record<string, object | undefined>;
  generator: object;
}

export function copyUserOptions({options}: Compiler): UserOptions {
  const copy = <T>(value: T): T =>
    isPlainObject(value)
      ? (Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])) as T)
      : value;
  const {parser, generator} = options.module;
  // Defaults replace `resolve` with a new object, so this one shows what other plugins add later.
  return {
    resolve: options.resolve,
    ...copy({experiments: {...options.experiments}, parser: {...parser}, generator: {...generator}}),
  } as UserOptions;
}

/** The config that compiles templates for Node: the user's way to read source, and no optimisation. */
export function createTemplateConfig(
  compiler: Compiler,
  user: UserOptions,
  userRules: unknown[],
  variant: string,
): TemplateConfig {
  const {options} = compiler;
  const {outputModule: _module, lazyCompilation: _lazy, ...experiments} = user.experiments;
  const {uniqueName, hashFunction, hashDigest, hashDigestLength, hashSalt, assetModuleFilename} =
    options.output;
  const single = singleChunkOptions(compiler);
  const {dotenv, snapshot} = options as {dotenv?: unknown; snapshot?: unknown};
  return {
    name: `${options.name ?? 'pages'}-templates`,
    context: compiler.context,
    mode: options.mode ?? 'production',
    target: `node${process.versions.node.split('.').slice(0, 2).join('.')}`,
    // Each module is evaluated under its file's name, so that a stack trace says which files to map.
    devtool: 'eval',
    cache: siblingCache(compiler, variant),
    ...(snapshot ? {snapshot} : {}),
    ...(dotenv ? {dotenv} : {}),
    experiments,
    output: {
      // Nothing is written, but the bundler makes sure that the folder exists.
      path: os.tmpdir(),
      filename: BUNDLE_FILE,
      library: {type: 'commonjs2'},
      module: false,
      ...single.output,
      pathinfo: false,
      publicPath: templatePublicPath(options.output.publicPath),
      importFunctionName: IMPORT_FUNCTION,
      devtoolModuleFilenameTemplate: ({absoluteResourcePath}: {absoluteResourcePath: string}) =>
        moduleUrl(absoluteResourcePath),
      // Class names and asset names must come out as they do for the browser.
      uniqueName: uniqueName || undefined,
      hashFunction,
      hashDigest,
      hashDigestLength,
      hashSalt,
      assetModuleFilename,
    },
    resolve: {...user.resolve},
    resolveLoader: {...options.resolveLoader, alias: loaderAliases(options.resolveLoader.alias)},
    module: {
      rules: [...adaptRules(userRules), RESTART_RULE],
      generator: user.generator,
      // Left alone, `new URL('./x', import.meta.url)` names the source file, which `node:fs` can read.
      parser: {
        ...user.parser,
        javascript: {...user.parser.javascript, ...single.parser, url: false, worker: false},
      },
    },
    externals: [],
    plugins: [
      ...options.plugins.filter((plugin) => plugin && REUSED_PLUGINS.test(plugin.constructor.name)),
      ...single.plugins,
      // An entry with no name is put before every other.
      new compiler.webpack.EntryPlugin(compiler.context, EXPOSE_MODULES, {name: undefined}),
    ],
    optimization: {
      nodeEnv: options.optimization.nodeEnv,
      moduleIds: options.optimization.moduleIds || 'named',
      emitOnErrors: true,
      ...Object.fromEntries(
        [
          'minimize',
          'concatenateModules',
          'sideEffects',
          'usedExports',
          'mangleExports',
          'innerGraph',
          'splitChunks',
          'realContentHash',
        ].map((name) => [name, false]),
      ),
    },
    performance: false,
    infrastructureLogging: {level: 'error'},
  };
}

/** Covers `style-loader!css-loader!./a.css`, which no rule sees. */
function loaderAliases(given: Compiler['options']['resolveLoader']['alias']): unknown {
  const alias = `${STYLESHEET_LOADER}?injected`;
  return Array.isArray(given)
    ? [{name: 'style-loader', alias, onlyModule: true}, ...given]
    : {'style-loader$': alias, ...given};
}
