import type {RsbuildConfig} from '@rsbuild/core';
import type {Options} from '../plugin/index.js';

export const DEFAULT_PAGES = 'src/pages';

/** Rsbuild's settings as a site needs them. What the project has set itself is left out. */
export function siteDefaults({server, dev, output}: RsbuildConfig, {siteUrl}: Options): RsbuildConfig {
  const base = [siteUrl && new URL(siteUrl).pathname, server?.base, output?.assetPrefix]
    .find((path) => path && /^\/[^/]/.test(path))
    ?.replace(/\/?$/, '/');
  return {
    server: unsetIn<NonNullable<RsbuildConfig['server']>>(server, {
      base,
      // Rsbuild prints an address only for the project's own entries.
      printUrls: ({urls, routes}) => (routes.length ? urls : urls.map((url) => url + (base ?? '/'))),
    }),
    // A page must link the styles of its lazy islands before anything asks for their code.
    dev: unsetIn(dev, {assetPrefix: base, lazyCompilation: false}),
    // A data URL would be repeated in each page, and is of no use in `og:image` or a feed.
    output: unsetIn(output, {assetPrefix: base, dataUriLimit: 0}),
  };
}

/** Named by content alone, one file serves all pages with the same styles, whatever their scripts. */
export function sharedStylesheets({output}: RsbuildConfig): RsbuildConfig {
  const hasOwnNames = output?.filename?.css !== undefined || (output?.filenameHash ?? true) !== true;
  return hasOwnNames ? {} : {output: {filename: {css: '[contenthash:10].css'}}};
}

function unsetIn<Settings extends object>(own: Settings | undefined, defaults: Settings): Settings {
  const unset = Object.entries(defaults).filter(([name]) => own?.[name as keyof Settings] === undefined);
  return Object.fromEntries(unset) as Settings;
}
