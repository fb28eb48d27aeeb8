import path from 'node:path';
import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';
import MiniCssExtractPlugin from 'mini-css-extract-plugin';

// Hot updates of CSS need file names that stay the same, so only production has hashes.
const assetName = (mode) => (mode === 'development' ? 'assets/[name]' : 'assets/[name].[contenthash]');

export default (_env, {mode}) => ({
  context: import.meta.dirname,
  output: {
    path: path.join(import.meta.dirname, 'dist'),
    publicPath: '/',
    filename: `${assetName(mode)}.js`,
    assetModuleFilename: 'assets/[name].[contenthash][ext]',
    clean: true,
  },
  // Pages with islands share one copy of React.
  optimization: {splitChunks: {chunks: 'all'}},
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
          {loader: 'css-loader', options: {modules: {auto: true, namedExport: false}}},
        ],
      },
    ],
  },
  plugins: [
    new ReactEntryLoaderPlugin({
      pages: 'src/pages',
      data: 'src/site.yaml',
      siteUrl: 'https://tickwarden.example.com',
      csp: true,
      integrity: true,
    }),
    new MiniCssExtractPlugin({filename: `${assetName(mode)}.css`}),
  ],
});
