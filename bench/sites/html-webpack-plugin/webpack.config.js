import fs from 'node:fs';
import path from 'node:path';
import HtmlWebpackPlugin from 'html-webpack-plugin';
import {base, cssLoader, extractCss, jsxRule} from './webpack-base.js';

const TEMPLATE_COMPILER = 'HtmlWebpackCompiler';
const names = fs.readdirSync('pages').map((file) => path.basename(file, '.jsx'));

// Without this, every template bundles and evaluates its own copy of React's server renderer.
function loadReactOnce(compiler) {
  compiler.hooks.thisCompilation.tap('loadReactOnce', (compilation) => {
    compilation.hooks.childCompiler.tap('loadReactOnce', (child, name) => {
      if (name === TEMPLATE_COMPILER)
        new compiler.webpack.ExternalsPlugin('commonjs', /^react(-dom)?(\/|$)/).apply(child);
    });
  });
}

export default {
  ...base,
  entry: Object.fromEntries(names.map((name) => [name, `./client/${name}.jsx`])),
  module: {
    rules: [
      jsxRule,
      {
        test: /\.css$/,
        oneOf: [{compiler: TEMPLATE_COMPILER, use: [cssLoader({exportOnlyLocals: true})]}, {use: extractCss}],
      },
    ],
  },
  optimization: {
    ...base.optimization,
    // React writes no spare whitespace, so the HTML is spared both webpack's minifier and the plugin's.
    minimizeOptions: {html: false},
    runtimeChunk: 'single',
    splitChunks: {cacheGroups: {shared: {name: 'shared', chunks: 'all', minChunks: 2, enforce: true}}},
  },
  plugins: [
    ...base.plugins,
    loadReactOnce,
    ...names.map(
      (name) =>
        new HtmlWebpackPlugin({
          template: `./pages/${name}.jsx`,
          filename: `${name}.html`,
          chunks: [name],
          minify: false,
        }),
    ),
  ],
};
