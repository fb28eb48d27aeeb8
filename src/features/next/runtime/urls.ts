import type {UrlSettings} from './host.js';

/** The bundler defines this. */
declare const __NEXT_URLS__: UrlSettings;

export const urlSettings = (): UrlSettings => __NEXT_URLS__;

export interface UrlObject {
  protocol?: string;
  host?: string;
  hostname?: string;
  port?: string;
  pathname?: string;
  search?: string;
  query?: string | Record<string, unknown>;
  hash?: string;
}

function format({
  protocol,
  hostname,
  port,
  host = hostname && hostname + (port ? `:${port}` : ''),
  pathname = '',
  search,
  query = {},
  hash,
}: UrlObject): string {
  const pairs =
    typeof query === 'string'
      ? query
      : Object.entries(query).flatMap(([name, values]) =>
          [values].flat().map((value) => [name, String((value as string | undefined) ?? '')]),
        );
  const marked = (mark: string, text = ''): string => (!text || text.startsWith(mark) ? text : mark + text);
  const origin = host ? `${protocol?.replace(/:?$/, ':') ?? ''}//${host}` : '';
  return origin + pathname + marked('?', search ?? String(new URLSearchParams(pairs))) + marked('#', hash);
}

/** The address of one of the app's paths. Any other URL stays as it is. */
export function addressOf(
  to: string | UrlObject,
  {basePath, trailingSlash}: UrlSettings = urlSettings(),
): string {
  const url = typeof to === 'string' ? to : format(to);
  if (!/^\/(?!\/)/.test(url)) return url;
  return url.replace(/^[^?#]*/, (path) => {
    const bare = (basePath + path).replace(/\/$/, '');
    return !bare || (trailingSlash && !/\.[^/]+\/?$/.test(path)) ? `${bare}/` : bare;
  });
}
