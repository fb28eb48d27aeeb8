import fs from 'node:fs';
import type {RsbuildInstance, ServerConfig} from '@rsbuild/core';
import {fail, messageOf} from '../shared/errors/index.js';
import {displayPath} from '../shared/paths.js';
import type {Address, Site} from './arguments.js';
import {openSite} from './open-site.js';
import {printFailure} from './print-failure.js';

export async function dev({docs, ...address}: Address & Site): Promise<void> {
  endOnInterrupt();
  let server = serverAt(address);

  async function start(): Promise<void> {
    const rsbuild = await openSite('dev', {docs, server, restart});
    const {port} = await listen(() => rsbuild.startDevServer());
    // Open pages wait for the server to come back on this port.
    if (server.port === 0) server = {...server, port};
  }

  /** After a failure Rsbuild goes on watching the config, so the next save tries again. */
  async function restart(): Promise<boolean> {
    try {
      await start();
      return true;
    } catch (error) {
      printFailure(error);
      return false;
    }
  }

  await start();
}

export async function preview({docs, ...address}: Address & Site): Promise<void> {
  endOnInterrupt();
  const rsbuild = await openSite('preview', {docs, server: serverAt(address)});
  rsbuild.onBeforeStartPreviewServer(() => checkBuilt(rsbuild));
  await listen(() => rsbuild.preview({checkDistDir: false}));
}

/** With no port asked for, Rsbuild takes the next that is free. */
function serverAt({port, host}: Address): ServerConfig {
  return {host, port, strictPort: port === undefined ? undefined : true};
}

function checkBuilt({context: {rootPath, distPath}}: RsbuildInstance): void {
  if (!fs.existsSync(distPath) || !fs.readdirSync(distPath).length)
    fail('nothing-built', undefined, displayPath(rootPath, distPath));
}

async function listen<Server>(start: () => Promise<Server>): Promise<Server> {
  try {
    return await start();
  } catch (error) {
    const cause = (error as Error).cause ?? error;
    const {code, syscall, port = 0} = cause as NodeJS.ErrnoException & {port?: number};
    if (code === 'EADDRINUSE') fail('port-taken', undefined, port);
    if (syscall === 'listen' || syscall === 'getaddrinfo') fail('cannot-listen', undefined, messageOf(cause));
    throw error;
  }
}

/** Ctrl+C is how a server is meant to end, so it is no failure. Neither server has anything to save. */
function endOnInterrupt(): void {
  process.once('SIGINT', () => process.exit(0));
}
