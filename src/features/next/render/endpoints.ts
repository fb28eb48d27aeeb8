// The routes that give a file of their own kind: handlers, the sitemap and its kin, and images.
import {pathToFileURL} from 'node:url';
import type {ReactNode} from 'react';
import {settings} from '../../../prerender/worker-settings.js';
import {fail} from '../../../shared/errors/index.js';
import {resolveFromProject} from '../../../shared/packages.js';
import {partsOf} from '../runtime/route.js';
import type {AppRoute, Params} from '../runtime/route.js';
import type {UrlSettings} from '../runtime/host.js';
import {writeRobots, writeSitemap} from './crawler-files.js';
import type {Fields} from './fields.js';
import {asProp, call, paramsOf, pathOf} from './params.js';

export async function respond(
  route: AppRoute,
  {params: given = {}, id}: {params?: Params; id?: string},
  {basePath}: UrlSettings,
  readRequest: (feature: string) => void,
): Promise<unknown> {
  const {kind, leaf, segments} = route;
  const params = paramsOf(segments, given);
  const name = kind === 'handler' ? 'GET' : 'default';
  if (typeof leaf!.code[name] !== 'function') {
    if (kind === 'handler') fail('next-needs-server', {file: pathOf(leaf!)}, 'A route with no `GET`');
    fail('no-default-export', undefined, leaf!.file);
  }
  if (kind === 'handler') {
    const url = `http://localhost:3000${basePath}/${partsOf(segments, params).join('/')}`;
    return call(leaf!, name, requestAt(url, readRequest), {params: asProp(route, params)});
  }
  const result = await call(leaf!, name, {
    params: asProp(route, params),
    id: route.hasPlainParams ? id : Promise.resolve(id),
  });
  if (kind === 'sitemap') return writeSitemap(result as Fields[]);
  if (kind === 'robots') return writeRobots(result as Fields);
  return kind === 'manifest' ? JSON.stringify(result) : result;
}

/** Whatever is read of it would differ from one visitor to the next. */
function requestAt(url: string, readRequest: (feature: string) => void): Request {
  const request = Object.assign(new Request(url), {nextUrl: new URL(url), cookies: new Map()});
  return new Proxy(request, {
    get(target, name): unknown {
      if (/^(url|nextUrl|headers|cookies)$/.test(String(name)))
        readRequest(`A request's \`${String(name)}\``);
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

/** `next/og` is this package, of which Next has a copy. On Node 20 its version 1.0.0, which npm would choose, does not load. */
const DRAWERS = ['next/dist/compiled/@vercel/og/index.node.js', '@vercel/og'];

export function drawImage(element: ReactNode, options: object): Promise<Uint8Array> {
  const [file] = DRAWERS.flatMap((name) => {
    try {
      return resolveFromProject(settings.root, name);
    } catch {
      return [];
    }
  });
  if (!file) fail('peer-missing', undefined, '@vercel/og@0.11', '`next/og`');
  const loading = import(pathToFileURL(file).href) as Promise<{
    ImageResponse: new (...args: unknown[]) => Response;
  }>;
  return loading.then(
    async ({ImageResponse}) => new Uint8Array(await new ImageResponse(element, options).arrayBuffer()),
  );
}
