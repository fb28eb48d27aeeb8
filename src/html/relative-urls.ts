// Warnings for a page whose relative URLs the browser would resolve to the wrong folder.
import path from 'node:path';
import {attributesOf, elementsIn, parseDocument} from '../shared/html.js';
import {encodePath} from '../shared/urls.js';
import {problem} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import type {PageAssets} from '../plugin/html/page-assets.js';

const ORIGIN = 'https://site.invalid';

/** Under `publicPath: 'auto'`, a `<base href>` may send URLs that are relative to the page somewhere else. */
export function checkBaseTag(html: string, output: string): Problem[] {
  const href = baseOf(html);
  return href && !keepsUrls(href, output) ? [problem('base-moves-urls', undefined, href)] : [];
}

/**
 * A `publicPath` such as `''` or `'../'` fits pages at one depth only. One that names a folder may be
 * mapped by the server, so nothing can be said of it.
 */
export function checkFixedPath(html: string, output: string, assets: PageAssets, folder: string): Problem[] {
  const {publicPath} = assets;
  if (!/^(\.\.?\/)*$/.test(publicPath)) return [];
  const reached = path.resolve(folder, path.dirname(output), publicPath);
  if (reached === path.resolve(folder) || baseOf(html)) return [];
  const loadsFiles = elementsIn(parseDocument(html)).some((element) =>
    element.tagName === 'link'
      ? assets.nameOf(element)
      : assets.nameAt(attributesOf(element).get('src') ?? ''),
  );
  return loadsFiles ? [problem('public-path-misses', undefined, publicPath)] : [];
}

function baseOf(html: string): string | undefined {
  const [head = ''] = html.split('<body', 1);
  if (!/<base\s/i.test(head)) return undefined;
  return elementsIn(parseDocument(head))
    .map((element) => (element.tagName === 'base' ? attributesOf(element).get('href') : undefined))
    .find((value) => value !== undefined);
}

function keepsUrls(href: string, output: string): boolean {
  const page = new URL(encodePath(output), ORIGIN);
  const base = URL.parse(href, page.href);
  // A browser ignores a base that is no URL.
  if (!base?.pathname.startsWith('/')) return true;
  const [own, given] = [page, base].map((url) => new URL('.', url).pathname) as [string, string];
  if (!/^\s*([a-z][\w+.-]*:|\/)/i.test(href)) return given === own;
  // The site may be served below any path, and `../` stops at the top of a host.
  return given.endsWith(own) || given === '/';
}
