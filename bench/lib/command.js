// How a site is built: the same facts serve the harness and a rerun by hand.
import path from 'node:path';
import {inBench} from './paths.js';

const COMMANDS = {
  astro: ['node_modules/astro/bin/astro.mjs', 'build', '--silent'],
  docs: ['node_modules/jsx-page-loader/bin/jsx-page-loader.js', 'build', '--docs', 'docs'],
  hugo: ['lib/hugo.js'],
  'jsx-page-loader': ['node_modules/jsx-page-loader/bin/jsx-page-loader.js', 'build'],
  next: ['node_modules/next/dist/bin/next', 'build'],
  rspack: ['node_modules/@rspack/cli/bin/rspack.js', 'build'],
  webpack: ['node_modules/webpack-cli/bin/cli.js', 'build'],
};

/** `args` are Node's. `stale` is what must be removed from the site's folder before each run. */
export function commandFor({tool, bundler = tool, shape, watch, serve, cache, rebuild}) {
  const [script, ...args] = serve
    ? ['lib/serve.js', serve, tool, shape]
    : watch
      ? ['lib/watch.js']
      : COMMANDS[bundler];
  return {
    args: [inBench(script), ...args],
    env: {
      NODE_ENV: watch || serve ? 'development' : 'production',
      ASTRO_TELEMETRY_DISABLED: '1',
      NEXT_TELEMETRY_DISABLED: '1',
    },
    // Every tool keeps its caches in the site's own node_modules, and Astro and Next in a folder of their own too.
    stale: cache || rebuild ? ['dist'] : ['dist', 'node_modules', '.astro', '.next'],
  };
}

export function profilingCommand(site) {
  const {args, env, stale} = commandFor(site);
  const quote = (word) => (/^[\w./@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  // A worker with its own execArgv drops Node's flags, but still reads NODE_OPTIONS.
  const variables = Object.entries({...env, NODE_OPTIONS: '--cpu-prof'}).map((pair) => pair.join('='));
  const [script, ...rest] = args;
  const node = [process.execPath, path.relative(site.folder, script), ...rest].map(quote);
  return `(cd ${quote(site.folder)} && rm -rf ${stale.join(' ')} && ${[...variables, ...node].join(' ')})`;
}
