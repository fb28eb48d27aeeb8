// Makes the development and preview servers answer as a static host does.
import fs from 'node:fs';
import type {IncomingMessage, ServerResponse} from 'node:http';
import path from 'node:path';
import type {EnvironmentContext, RequestHandler, RsbuildPluginAPI} from '@rsbuild/core';
import type {Middleware} from '../config/config.js';
import {answerAndWait, NOT_FOUND_PAGE} from '../plugin/dev/not-found.js';
import {isInside} from '../shared/paths.js';
import {decodePath, splitUrl} from '../shared/urls.js';
import {compilerWithPages} from './environment.js';
import type {HasPages} from './environment.js';

/** The disk, or the memory in which the development server keeps its files. */
interface FileSystem {
  readFile(file: string, done: (error: unknown, content?: string | Buffer) => void): void;
}

interface Site {
  /** With a slash at both ends. */
  base: string;
  folder: string;
  /** Whether pages may yet be made. */
  isLive: boolean;
  /** The file for a path below the base, if there is one. */
  read(url: string): Promise<string | Buffer | undefined>;
}

/** Gives a list, whose middlewares run before a file is served. */
export function serveLikeAHost(api: RsbuildPluginAPI, hasPages: HasPages): Middleware[] {
  const before: Middleware[] = [];
  let files = (): FileSystem => fs;
  api.onAfterCreateCompiler(({compiler}) => {
    files = () => compilerWithPages(compiler, hasPages)?.outputFileSystem ?? fs;
  });

  function siteOf(
    {distPath: folder}: EnvironmentContext,
    whenBuilt: () => Promise<unknown> | undefined,
  ): Site {
    return {
      base: api.getNormalizedConfig().server.base.replace(/\/?$/, '/'),
      folder,
      isLive: api.context.action === 'dev',
      async read(url) {
        const file = fileAt(folder, url);
        if (!file) return undefined;
        await whenBuilt();
        return new Promise((resolve) =>
          files().readFile(file, (error, content) => resolve(error ? undefined : content)),
        );
      },
    };
  }

  api.modifyRsbuildConfig((config, {mergeRsbuildConfig}) =>
    mergeRsbuildConfig(config, {
      server: {
        setup({server, environments}) {
          const environment = Object.values(environments).find(hasPages);
          if (!environment) return undefined;
          const live = 'environments' in server ? server.environments[environment.name] : undefined;
          const site = siteOf(environment, () => live?.getStats());
          const {proxy, htmlFallback, historyApiFallback} = api.getRsbuildConfig('original').server ?? {};
          const fallsBack = Boolean(historyApiFallback || (htmlFallback ?? 'index' in environment.entry));
          server.middlewares.use(guardBase(site, Boolean(proxy)));
          if (!live) server.middlewares.use(guardLinks(site));
          server.middlewares.use(addSlashes(site));
          server.middlewares.use((request, response, next) => {
            const run = (index: number): void =>
              before[index] ? before[index](request, response, () => run(index + 1)) : next();
            run(0);
          });
          // This comes after Rsbuild has served the files that exist, and has taken the base off the URL.
          return () => {
            if (!fallsBack)
              server.middlewares.use(
                (request, response) => void notFound(site, request.url!, request, response),
              );
          };
        },
      },
    }),
  );
  return before;
}

function fileAt(folder: string, url: string): string | undefined {
  const file = path.join(folder, decodePath(url));
  return isInside(folder, file) && !file.includes('\0') ? file : undefined;
}

/** Rsbuild leads from `/` to the base path. Another address outside it may be a proxy's. */
function guardBase(site: Site, hasProxy: boolean): RequestHandler {
  return (request, response, next) => {
    const [url, rest] = splitUrl(request.url!);
    if (`${url}/` === site.base) redirect(response, site.base + rest);
    else if (url === '/' || url.startsWith(site.base) || hasProxy || request.method !== 'GET') next();
    else void notFound(site, '/', request, response);
  };
}

/** Rsbuild would follow a symbolic link out of the folder. */
function guardLinks(site: Site): RequestHandler {
  const leadsOut = (file: string): boolean =>
    fs.existsSync(file) && !isInside(fs.realpathSync(site.folder), fs.realpathSync(file));
  return (request, response, next) => {
    const file = fileAt(site.folder, splitUrl(request.url!)[0].slice(site.base.length));
    const served = file ? [file, `${file}.html`, path.join(file, 'index.html')] : [];
    if (!file || served.some(leadsOut)) void notFound(site, '/', request, response);
    else next();
  };
}

/** Rsbuild would serve `about/index.html` at `/about`, where its relative links lead elsewhere. */
function addSlashes(site: Site): RequestHandler {
  return async (request, response, next) => {
    const [url, rest] = splitUrl(request.url!);
    const below = url.slice(site.base.length);
    // A second slash after the base could make the address that of another host.
    const mayBeFolder = url.startsWith(site.base) && /^[^/\\](.*[^/])?$/.test(below);
    if (mayBeFolder && (await site.read(`${below}/index.html`))) redirect(response, `${url}/${rest}`);
    else next();
  };
}

/** Answers with the nearest `404.html`, so that a locale may have its own. */
async function notFound(
  site: Site,
  url: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const folders = splitUrl(url)[0].split('/');
  let page: string | Buffer | undefined;
  while (page === undefined && folders.pop() !== undefined)
    page = await site.read([...folders, '404.html'].join('/'));
  if (site.isLive) return answerAndWait(request, response, page?.toString());
  response.writeHead(404, {'content-type': 'text/html; charset=utf-8'});
  response.end(page ?? NOT_FOUND_PAGE);
}

/** A browser would remember a permanent one for the next project on this port. */
function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, {location}).end();
}
