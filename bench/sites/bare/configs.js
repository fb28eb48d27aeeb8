// The least that a bundler and React must do for these pages. Nothing is split or checked, and the client is written by hand.
import {createRequire} from 'node:module';
import path from 'node:path';

const FOLDER = path.resolve('node_modules/.bare');
const UNOPTIMIZED = {
  minimize: false,
  concatenateModules: false,
  usedExports: false,
  sideEffects: false,
  innerGraph: false,
  realContentHash: false,
};

const render = (compiler) =>
  compiler.hooks.done.tap('render', () => createRequire(import.meta.url)(path.join(FOLDER, 'render.cjs')));

export const configsOf = (base) => [
  {...base, name: 'client', entry: './client.jsx'},
  {
    ...base,
    dependencies: ['client'],
    target: 'node',
    entry: './render.jsx',
    externals: /^react/,
    externalsType: 'commonjs',
    optimization: UNOPTIMIZED,
    output: {path: FOLDER, filename: 'render.cjs'},
    plugins: [...(base.plugins ?? []), render],
  },
];
