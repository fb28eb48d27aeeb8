import path from 'node:path';
import reactEntry from 'jsx-page-loader/entry';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';
import MiniCssExtractPlugin from 'mini-css-extract-plugin';

export default {
  context: import.meta.dirname,
  entry: {
    rendered: reactEntry({output: 'index.html', title: 'Rendered'})('./src/rendered.jsx'),
    hydrated: reactEntry({output: 'hydrated.html', title: 'Hydrated'})('./src/hydrated.jsx'),
    static: reactEntry({output: 'static.html', title: 'Static'})('./src/static.jsx'),
  },
  output: {path: path.join(import.meta.dirname, 'dist'), clean: true},
  module: {
    rules: [
      {
        test: /\.jsx$/,
        loader: 'babel-loader',
        options: {presets: [['@babel/preset-react', {runtime: 'automatic'}]]},
      },
      {
        test: /\.css$/,
        use: [MiniCssExtractPlugin.loader, {loader: 'css-loader', options: {modules: {namedExport: false}}}],
      },
      {test: /\.svg$/, type: 'asset/resource'},
    ],
  },
  plugins: [new ReactEntryLoaderPlugin(), new MiniCssExtractPlugin()],
};
