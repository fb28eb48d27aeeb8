// One config for every corner. VARIANT chooses what to build, and BUNDLER with what.
import {createRequire} from 'node:module';
import path from 'node:path';
import reactEntry from 'jsx-page-loader/entry';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';

const require = createRequire(import.meta.url);
const {BUNDLER, VARIANT, PORT} = process.env;
const isRspack = BUNDLER === 'rspack';
const Extract = isRspack
  ? require('@rspack/core').CssExtractRspackPlugin
  : require('mini-css-extract-plugin');

const entry = {
  shop: reactEntry({output: 'shop/index.html', title: 'Tea & cake!?#'})('./src/shop.jsx'),
  help: 'jsx-page-loader?output=help.html&topics[]=pay&topics[]=ship!./src/help.jsx',
};
const pages = {pages: 'src/pages', data: {brand: 'Acme'}};
const cache = {type: isRspack ? 'persistent' : 'filesystem'};

const {options, nativeCss, ...variant} = {
  site: {mode: 'production', entry, cache, options: {...pages, integrity: true, csp: true}},
  'native-css': {mode: 'production', entry, nativeCss: true, optimization: {minimize: false}},
  serve: {entry, options: pages, devServer: {host: '127.0.0.1', port: Number(PORT), static: false}},
  markup: {mode: 'production', options: {...pages, pages: 'src/markup', integrity: true, minify: true}},
  composed: {
    options: {pages: 'src/composed/pages', useClient: true, providers: './src/composed/providers.jsx'},
  },
  broken: {options: {pages: 'src/broken'}},
}[VARIANT];

const jsx = isRspack
  ? {
      loader: 'builtin:swc-loader',
      options: {jsc: {parser: {syntax: 'ecmascript', jsx: true}, transform: {react: {runtime: 'automatic'}}}},
    }
  : {
      loader: 'babel-loader',
      options: {presets: [['@babel/preset-react', {runtime: 'automatic', development: false}]]},
    };

const css = nativeCss
  ? {type: 'css/auto'}
  : {
      type: 'javascript/auto',
      use: [Extract.loader, {loader: 'css-loader', options: {modules: {auto: true, namedExport: true}}}],
    };

export default {
  mode: 'development',
  devtool: false,
  performance: false,
  output: {
    path: path.resolve('dist', VARIANT),
    filename: VARIANT === 'serve' ? '[name].js' : 'js/[name].[contenthash:8].js',
  },
  experiments: nativeCss && !isRspack ? {css: true} : {},
  module: {
    rules: [
      {test: /\.jsx$/, use: [path.resolve('log-loader.cjs'), jsx]},
      {test: /\.css$/, ...css},
    ],
  },
  plugins: [new ReactEntryLoaderPlugin(options), ...(nativeCss ? [] : [new Extract()])],
  ...variant,
};
