import {execFile} from 'node:child_process';
import {stripVTControlCharacters} from 'node:util';
import {isRspack} from './config.js';

const PRELUDE = `import fs from 'node:fs';
import bundler from '${isRspack ? '@rspack/core' : 'webpack'}';
import Plugin from 'jsx-page-loader/plugin';
const config = (options, others) => ({
  mode: 'development',
  devtool: false,
  module: {rules: [{test: /\\.jsx$/, loader: 'esbuild-loader', options: {jsx: 'automatic'}}]},
  ...others,
  plugins: [new Plugin({pages: 'pages', ...options}), ...(others?.plugins ?? [])],
});
const build = (...given) => bundler(config(...given), (error, stats) => console.log(error ?? stats.toString({all: false, errors: true, logging: 'log'})));
`;

/**
 * Runs a script in a process of its own, with `fs`, `bundler`, `config` and `build`. Gives all that it prints,
 * without the colours that Rspack adds where `CI` is set.
 */
export function runApart(site, script, flags = []) {
  site.write({'run.mjs': PRELUDE + script});
  return new Promise((resolve, reject) =>
    execFile(process.execPath, [...flags, 'run.mjs'], {cwd: site.root}, (error, stdout, stderr) =>
      error ? reject(error) : resolve(stripVTControlCharacters(stdout + stderr)),
    ),
  );
}
