// The part of the webpack config that jsx-page-loader and html-webpack-plugin have in common.
import MiniCssExtractPlugin from 'mini-css-extract-plugin';
import MinimizerPlugin from 'minimizer-webpack-plugin';
import settings from './settings.js';

const TRANSPILERS = {
  babel: {loader: 'babel-loader', options: {presets: [['@babel/preset-react', {runtime: 'automatic'}]]}},
  swc: {
    loader: 'swc-loader',
    options: {
      jsc: {
        target: 'es2022',
        parser: {syntax: 'ecmascript', jsx: true},
        transform: {react: {runtime: 'automatic'}},
      },
    },
  },
};

export const jsxRule = {test: /\.jsx$/, ...TRANSPILERS[settings.transpiler]};

export const cssLoader = (modules) => ({
  loader: 'css-loader',
  options: {modules: {namedExport: false, ...modules}},
});

export const extractCss = [MiniCssExtractPlugin.loader, cssLoader()];

const name = settings.watch ? '[name]' : '[name].[contenthash]';

export const base = {
  mode: settings.watch ? 'development' : 'production',
  stats: 'errors-warnings',
  performance: false,
  output: {filename: `${name}.js`},
  optimization: {
    minimizer: [
      settings.transpiler === 'swc' ? new MinimizerPlugin({minify: MinimizerPlugin.swcMinify}) : '...',
    ],
  },
  plugins: [new MiniCssExtractPlugin({filename: `${name}.css`})],
  ...(settings.cache && {cache: {type: 'filesystem'}}),
};
