// What the plugin adds to webpack's or Rspack's development server, and reads from its config.
import type {IncomingMessage, ServerResponse} from 'node:http';
import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Middleware, Tool} from '../../config/config.js';
import type {OverlaySettings} from '../../render/dev/status.js';
import {hasServer, isRspack, isServing} from '../bundler/differences.js';
import {answerAndWait} from './not-found.js';

interface Named {
  name?: string;
  middleware?: unknown;
}

interface DevServer {
  setupMiddlewares?(middlewares: Named[], server: unknown): Named[];
  client?: false | {overlay?: boolean | {errors?: unknown; runtimeErrors?: unknown}};
}

const devServerOf = ({options}: Compiler): DevServer | undefined =>
  (options as {devServer?: DevServer | false}).devServer || undefined;

/** Has `before` run before the build's files are served, and calls `onJoined` if it will. */
export function joinServer(compiler: Compiler, before: Middleware, onJoined: () => void): void {
  const given = (compiler.options as {devServer?: DevServer | false}).devServer;
  if (given === false) return;
  const own = given ?? {};
  const setupMiddlewares: DevServer['setupMiddlewares'] = (builtIn, server) => {
    const middlewares = own.setupMiddlewares?.(builtIn, server) ?? builtIn;
    const place = middlewares.findIndex(({name}) => /dev-middleware/.test(name ?? ''));
    if (place >= 0) onJoined();
    return [
      ...middlewares.toSpliced(Math.max(place, 0), 0, {name: 'jsx-page-loader', middleware: before}),
      {name: 'jsx-page-loader-not-found', middleware: notFound},
    ];
  };
  if (given) Object.assign(compiler.options, {devServer: {...own, setupMiddlewares}});
  else offerIfAlone(compiler, {setupMiddlewares});
}

/** Of several configs, each that has a `devServer` is served. Whether there are several shows only when a server asks. */
function offerIfAlone({options, hooks}: Compiler, devServer: DevServer): void {
  const isAlone = (): boolean => !hooks.done.taps.some(({name}) => name === 'MultiCompiler');
  Object.defineProperty(options, 'devServer', {
    configurable: true,
    get: () => (hasServer() && isAlone() ? devServer : undefined),
    set(value: unknown) {
      Object.defineProperty(options, 'devServer', {value, writable: true, enumerable: true});
    },
  });
}

function notFound(request: IncomingMessage, response: ServerResponse, next: () => void): void {
  if (request.method === 'GET' && request.headers.accept?.includes('text/html'))
    answerAndWait(request, response);
  else next();
}

export function overlayOf(compiler: Compiler, tool: Tool | undefined): OverlaySettings {
  const {client} = devServerOf(compiler) ?? {};
  const given = (tool ? tool.overlay : client ? client.overlay : undefined) ?? true;
  const {errors = true, runtimeErrors = true} =
    typeof given === 'object' ? given : {errors: given, runtimeErrors: given};
  const server = `/${isRspack(compiler) ? 'rspack' : 'webpack'}-dev-server/open-editor?fileName=`;
  const route = tool ? '/__open-in-editor?file=' : isServing(compiler) ? server : undefined;
  return {
    build: errors === true,
    runtime: runtimeErrors === true,
    editor: route ? {route, root: `${compiler.context.replaceAll(path.sep, '/')}/`} : undefined,
  };
}
