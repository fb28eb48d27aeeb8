import {fail} from './errors/index.js';

const UNKNOWN = 'jsx-page-root-7c1e94b2';

/** An asset's module is evaluated once for pages at every depth, so its URL starts with this in place of a path. */
export const PUBLIC_PATH_MARK = `/${UNKNOWN}/`;

/** Puts a page's own way to the output folder in place of each mark. */
export function fillPublicPath(text: string, publicPath: string): string {
  if (!text.includes(UNKNOWN)) return text;
  const filled = text.replaceAll(PUBLIC_PATH_MARK, (_, offset: number) => {
    // After a site's address, as in `${site}${image}`, a relative path would be wrong.
    const address = /\/\/[\w.:-]+(\/[^\s"'()<>,;&]*)?$/.exec(
      text.slice(Math.max(0, offset - 300), offset),
    )?.[0];
    if (!address || /^(\w+:)?\//.test(publicPath)) return publicPath;
    return address.endsWith('/') ? '' : '/';
  });
  return filled.includes(UNKNOWN) ? fail('url-unknown', undefined) : filled;
}

/** What the URLs of assets start with in templates. */
export function templatePublicPath(publicPath: unknown): string {
  return typeof publicPath === 'string' && publicPath !== 'auto' && !publicPath.includes('[')
    ? publicPath
    : PUBLIC_PATH_MARK;
}
