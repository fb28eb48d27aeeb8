// Finds a page whose relative URLs the browser would resolve to the wrong folder.
import path from 'node:path';
import type {Context} from '../../core/context.js';
import type {FinishingPage, Hooks} from '../../core/feature.js';
import type {HtmlDocument} from '../../html/document.js';
import {problem} from '../../shared/errors/index.js';
import {isNotFoundPage} from '../../shared/outputs.js';
import {encodePath, isRooted} from '../../shared/urls.js';

const ORIGIN = 'https://site.invalid';

export function checkUrls({compilation, config: {locales}}: Context): Hooks {
  const {path: folder, publicPath: given} = compilation.outputOptions;
  const isAutomatic = given === 'auto';
  return {
    stage: 'check',
    html(_, page) {
      const {document, output, assets} = page;
      const {publicPath} = assets;
      if (isRooted(publicPath)) return;
      const href = baseOf(document);
      if (href) {
        if (isAutomatic && !keepsUrls(href, output)) page.report(problem('base-moves-urls', undefined, href));
        return;
      }
      // A `publicPath` such as `''` or `'../'` fits pages at one depth only. One that names a folder may be
      // mapped by the server, so nothing can be said of it.
      const misses =
        !isAutomatic &&
        /^(\.\.?\/)*$/.test(publicPath) &&
        path.resolve(folder, path.dirname(output), publicPath) !== path.resolve(folder);
      if (misses && loadsFiles(document, page))
        page.report(problem('public-path-misses', undefined, publicPath));
      else if (isNotFoundPage(output, locales) && loadsFiles(document, page))
        page.report(problem('not-found-unplaced', undefined));
    },
  };
}

function loadsFiles(document: HtmlDocument, {assets}: FinishingPage): boolean {
  return document
    .tags()
    .some(({name, attributes}) => assets.nameAt(attributes.get(name === 'link' ? 'href' : 'src') ?? ''));
}

function baseOf(document: HtmlDocument): string | undefined {
  if (!/<base\s/i.test(document.html)) return undefined;
  return document
    .headTags()
    .find(({name, attributes}) => name === 'base' && attributes.has('href'))
    ?.attributes.get('href');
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
