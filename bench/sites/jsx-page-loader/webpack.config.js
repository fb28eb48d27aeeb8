import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';
import {base, extractCss, jsxRule} from './webpack-base.js';

export default {
  ...base,
  module: {rules: [jsxRule, {test: /\.css$/, use: extractCss}]},
  plugins: [...base.plugins, new ReactEntryLoaderPlugin({pages: 'pages'})],
};
