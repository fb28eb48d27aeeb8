import {createRequire} from 'node:module';
import path from 'node:path';
import {inject} from 'vitest';

export const home = inject('home');
export const require = createRequire(path.join(home, 'package.json'));
export const isRspack = process.env.BUNDLER === 'rspack';
export const bundler = require(isRspack ? '@rspack/core' : 'webpack');
export const Plugin = require('jsx-page-loader/plugin');
export const reactEntry = require('jsx-page-loader/entry');
export const ExtractPlugin = isRspack ? bundler.CssExtractRspackPlugin : require('mini-css-extract-plugin');

function scriptLoader(jsx, refresh) {
  if (isRspack) {
    const react = {runtime: jsx, refresh, development: refresh};
    return {
      loader: 'builtin:swc-loader',
      options: {jsc: {parser: {syntax: 'typescript', tsx: true}, transform: {react}}},
    };
  }
  const presets = [['@babel/preset-react', {runtime: jsx}], '@babel/preset-typescript'];
  const plugins = refresh ? [['react-refresh/babel', {skipEnvCheck: true}]] : [];
  return {loader: 'babel-loader', options: {presets, plugins}};
}

function styleRules(css) {
  if (css === 'none') return [];
  if (css === 'native') return [{test: /\.css$/, type: 'css/auto'}];
  const use = [
    css === 'extract' ? ExtractPlugin.loader : 'style-loader',
    {loader: 'css-loader', options: {modules: {auto: true, namedExport: false}}},
  ];
  return [{test: /\.css$/, type: 'javascript/auto', use}];
}

function refreshPlugin() {
  if (isRspack) return new (require('@rspack/plugin-react-refresh').ReactRefreshRspackPlugin)();
  return new (require('@pmmmwh/react-refresh-webpack-plugin'))({overlay: false});
}

/**
 * An ordinary user's config. `options` goes to the plugin; `css` is `extract`, `inject`, `native` or `none`;
 * `scripts` replaces the JSX loader; `rules` and `plugins` are added. The rest is the bundler's own.
 * Nothing is minified unless `optimization.minimize` says so, as that takes seconds.
 */
export function createConfig(context, given = {}) {
  const {
    options,
    css = 'extract',
    cssFilename,
    jsx = 'automatic',
    refresh = false,
    scripts,
    ...others
  } = given;
  const {rules = [], plugins = [], output, optimization, experiments, resolve, ...rest} = others;
  return {
    context,
    mode: 'development',
    devtool: false,
    performance: false,
    infrastructureLogging: {level: 'error'},
    ...(options?.pages ? {} : {entry: {index: reactEntry()('./page.jsx')}}),
    output: {path: path.join(context, 'dist'), ...output},
    optimization: {minimize: false, ...optimization},
    experiments: {...(css === 'native' && !isRspack ? {css: true} : {}), ...experiments},
    resolve: {extensions: ['.tsx', '.ts', '.jsx', '...'], alias: {'@': context}, ...resolve},
    module: {
      rules: [
        {test: /\.[jt]sx?$/, exclude: /node_modules/, ...(scripts ?? scriptLoader(jsx, refresh))},
        ...styleRules(css),
        ...rules,
      ],
    },
    plugins: [
      new Plugin(options),
      ...(css === 'extract' ? [new ExtractPlugin(cssFilename ? {filename: cssFilename} : {})] : []),
      ...(refresh ? [refreshPlugin()] : []),
      ...plugins,
    ],
    ...rest,
  };
}
