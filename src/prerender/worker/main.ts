import {parentPort} from 'node:worker_threads';
import type {Method, Reply} from '../protocol.js';
import {api, onStrayError, toThrown} from './api.js';

// Deep enough to reach the user's own code from inside a library.
Error.stackTraceLimit = 40;
process.on('uncaughtException', onStrayError).on('unhandledRejection', onStrayError);

parentPort?.on('message', ({method, argument}: {method: Method; argument: never}) => {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  api[method](argument).then(
    (result) => reply({result}),
    (error: unknown) => reply({crash: toThrown(error)}),
  );
});
