import path from 'node:path';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';
import MiniCssExtractPlugin from 'mini-css-extract-plugin';

export default {
  context: import.meta.dirname,
  output: {path: path.join(import.meta.dirname, 'dist'), clean: true},
  resolve: {extensions: ['.tsx', '.ts', '...']},
  module: {
    rules: [
      {
        test: /\.tsx?$/,
        loader: 'swc-loader',
        options: {jsc: {target: 'es2022', transform: {react: {runtime: 'automatic'}}}},
      },
      {
        test: /\.css$/,
        use: [
          MiniCssExtractPlugin.loader,
          {loader: 'css-loader', options: {importLoaders: 1, modules: {auto: true, namedExport: false}}},
          'postcss-loader',
        ],
      },
    ],
  },
  plugins: [
    new ReactEntryLoaderPlugin({
      // Clean URLs, the public folder, the link check, highlighting, images and hashed names.
      preset: 'site',
      pages: 'src/pages',
      data: 'src/site.yaml',
      siteUrl: 'https://tickwarden.example.com',
      checkLinks: 'error',
      markdown: {highlight: {theme: 'github-dark-default'}},
      csp: true,
      integrity: true,
    }),
    new MiniCssExtractPlugin(),
  ],
};
