import {attributesOf, elementsIn, parseDocument} from '../../common/html.js';
import {encodePath} from '../../common/urls.js';
import {problem} from '../../errors/index.js';
import type {Problem} from '../../errors/index.js';

const ORIGIN = 'https://site.invalid';

/** Warns if a `<base href>` would send URLs that are relative to the page somewhere else. */
export function checkBaseTag(html: string, output: string): Problem[] {
  const [head = ''] = html.split('<body', 1);
  if (!/<base\s/i.test(head)) return [];
  const href = elementsIn(parseDocument(head))
    .map((element) => (element.tagName === 'base' ? attributesOf(element).get('href') : undefined))
    .find((value) => value !== undefined);
  return href && !keepsUrls(href, output) ? [problem('base-moves-urls', undefined, href)] : [];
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
