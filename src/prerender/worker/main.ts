import childProcess from 'node:child_process';
import {syncBuiltinESMExports} from 'node:module';
import {parentPort} from 'node:worker_threads';
import {BATCH_TIME} from '../protocol.js';
import type {Method, Reply} from '../protocol.js';
import {Api} from './api.js';
import {cacheFetches} from './cached-fetch.js';
import {recordFileReads} from './file-reads.js';
import {intercept} from './intercept.js';
import {offerNativeImports} from './native-imports.js';
import {settings} from '../worker-settings.js';
import {toThrown} from './thrown.js';
import {recordUnrepeatable} from './unrepeatable.js';

/** A thread cannot be ended while it waits for a child process, so the child must end soon after the timeout. */
function limitChildProcess(args: unknown[]): void {
  const position = Array.isArray(args[1]) || (args[1] === undefined && args[2]) ? 2 : 1;
  const given = args[position] as {timeout?: number} | undefined;
  const timeout = Math.min(settings.timeout + 4 * BATCH_TIME, 2 ** 31 - 1);
  if (!given?.timeout || given.timeout > timeout) args[position] = {...given, timeout, killSignal: 'SIGKILL'};
}

for (const name of ['execSync', 'execFileSync', 'spawnSync'])
  intercept(childProcess, name, limitChildProcess);
cacheFetches();
offerNativeImports();
// While watching, a page that fetches is still rendered only when its files change.
if (settings.keeps === 'on-disk') recordUnrepeatable();
if (settings.keeps !== 'never') recordFileReads();
if (settings.keeps === 'on-disk') (await import('./outside-reads.js')).recordOutsideReads();
syncBuiltinESMExports();

const api = new Api();

// Deep enough to reach the user's own code from inside a library.
Error.stackTraceLimit = 40;
for (const event of ['uncaughtException', 'unhandledRejection'])
  process.on(event, (error: unknown) => api.onStrayError(error));

parentPort?.on('message', ({method, argument}: {method: Method; argument: never}) => {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  api[method](argument)
    .then((result) => reply({result}))
    .catch((error: unknown) => reply({crash: toThrown(error)}));
});
