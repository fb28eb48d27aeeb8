import fs from 'node:fs';
import path from 'node:path';
import {promisify} from 'node:util';
import {vi} from 'vitest';
import {bundler, isRspack, require} from './config.js';
import {messagesOf} from './site.js';

/** Files written just before a watcher starts count as changed, and would cause a build that no edit did. */
function backdate(root) {
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', ...fs.readdirSync(root, {recursive: true})])
    fs.utimesSync(path.join(root, name), past, past);
}

/** Watches a site. `last` has the latest build's messages, and `idle` waits until no build is under way. */
export async function watch(site, overrides) {
  backdate(site.root);
  const compiler = bundler(site.config(overrides));
  const session = {compiler, builds: 0, isBuilding: true};
  compiler.hooks.invalid.tap('test', () => void (session.isBuilding = true));
  session.watching = compiler.watch({aggregateTimeout: 20}, (error, stats) => {
    Object.assign(session, {
      builds: session.builds + 1,
      isBuilding: false,
      last: error ? {errors: error.stack} : messagesOf(stats),
    });
  });
  session.until = (check) =>
    vi.waitUntil(() => !session.isBuilding && check(), {timeout: 60_000, interval: 10});
  /** Makes a change, and waits for the build that follows. */
  session.after = async (change) => {
    const {builds} = session;
    change();
    await session.until(() => session.builds > builds);
  };
  site.cleanups.push(
    () => promisify(compiler.close.bind(compiler))(),
    () => promisify(session.watching.close.bind(session.watching))(),
  );
  await session.until(() => session.builds > 0);
  return session;
}

/** Starts the bundler's own development server, and gives its address. */
export async function serve(site, overrides) {
  backdate(site.root);
  const Server = isRspack ? require('@rspack/dev-server').RspackDevServer : require('webpack-dev-server');
  // A server marks the environment as it loads, which would make later watchers here count as served.
  const mark = isRspack ? 'RSPACK_SERVE' : 'WEBPACK_SERVE';
  process.env[mark] = 'true';
  const compiler = bundler(site.config({stats: 'none', devServer: {}, ...overrides}));
  const client = {webSocketURL: 'auto://0.0.0.0:0/ws'};
  const server = new Server(
    {
      ...compiler.options.devServer,
      host: '127.0.0.1',
      port: 0,
      static: false,
      setupExitSignals: false,
      client,
    },
    compiler,
  );
  await server.start();
  site.cleanups.push(async () => {
    await server.stop();
    await promisify(compiler.close.bind(compiler))();
    delete process.env[mark];
  });
  return `http://127.0.0.1:${server.server.address().port}/`;
}
