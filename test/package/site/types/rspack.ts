import type {Configuration} from '@rspack/core';
import reactEntry from 'jsx-page-loader/entry';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';

export const config: Configuration = {
  entry: {shop: reactEntry({output: 'shop.html', title: 'Shop'})('./page.tsx')},
  plugins: [new ReactEntryLoaderPlugin({pages: 'pages', filename: ({name}) => `${name}/index.html`})],
};
