// Writes `theme/site-parts.js`: the module that holds what the site adds to the theme.
import path from 'node:path';
import type {LoaderContext} from 'webpack';
import {urlRequest} from '../../loader/assets/url-loader.js';
import {relativeRequest, requestFor} from '../../shared/paths.js';
import {isRooted} from '../../shared/urls.js';
import type {DocsOptions} from './model/types.js';

export interface SiteParts extends Pick<DocsOptions, 'logo' | 'styles' | 'components'> {
  /** The site's own `markdown.components`. */
  mdx?: string;
}

export default function sitePartsLoader(this: LoaderContext<SiteParts>): string {
  const {logo, styles = [], components = {}, mdx} = this.getOptions();
  const root = this.rootContext;
  const from = (file: string): string =>
    JSON.stringify(relativeRequest(this.context, requestFor(path.resolve(root, file))));
  const isFile = logo !== undefined && (!isRooted(logo) || logo.startsWith(root));
  const parts = Object.entries(components).filter(([, file]) => file);
  return [
    ...[styles].flat().map((file) => `import ${from(file)};`),
    ...parts.map(([name, file]) => `import ${name} from ${from(file)};`),
    mdx ? `import * as own from ${from(mdx)};` : 'const own = {};',
    isFile
      ? `export {default as logo} from ${JSON.stringify(urlRequest(root, path.resolve(root, logo), ''))};`
      : `export const logo = ${JSON.stringify(logo)};`,
    `export const parts = {${parts.map(([name]) => name).join(', ')}};`,
    'const all = {...own};',
    'export const mdxComponents = all.default ?? all;',
  ].join('\n');
}
