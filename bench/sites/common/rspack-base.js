// The Rspack config, but for its pages.
export const base = {
  mode: 'production',
  stats: 'errors-warnings',
  performance: false,
  devtool: false,
  output: {filename: '[name].[contenthash].js', cssFilename: '[name].[contenthash].css'},
  module: {
    rules: [
      {
        test: /\.jsx$/,
        loader: 'builtin:swc-loader',
        options: {
          jsc: {
            target: 'es2022',
            parser: {syntax: 'ecmascript', jsx: true},
            transform: {react: {runtime: 'automatic'}},
          },
        },
      },
      {test: /\.css$/, type: 'css/auto', parser: {namedExports: false}},
    ],
  },
};
