import {error, fatal, warning} from './diagnostic.js';

/** Problems with a Next app. */
export const nextProblems = {
  'next-needs-server': fatal(
    'A Next app uses something that needs a server, such as `cookies()`, an action or middleware',
    (feature: string) => ({
      what: `${feature} needs a server, and this site is only files.`,
      fix: 'Remove it, or do that work in the browser, in a client component.',
    }),
  ),
  'next-unsupported': fatal(
    'A Next app uses the pages router, parallel or intercepting routes, or something else that is [refused](migrating.md#what-is-refused)',
    (feature: string, fix: string) => ({what: `${feature} is not supported.`, fix}),
  ),
  'next-module': fatal(
    "A module of Next's is [not provided](migrating.md#what-is-refused), such as `next/router`",
    (name: string) => ({
      what: `The module \`${name}\` is not supported.`,
      fix: 'Use the modules of the app router, such as `next/navigation`, and `metadata` for the head.',
    }),
  ),
  'next-config': error(
    "`next.config` has a key that would change Next's result, and has no effect here",
    (key: string) => ({
      what: `Next's setting \`${key}\` has no effect here, so the site would differ from Next's.`,
      fix: "Remove it. Rsbuild's settings go under `rsbuild` in site.config.ts, and redirects under `redirects`.",
    }),
  ),
  'next-invalid': fatal(
    "A route, its parameters, a font or the config breaks one of Next's own rules",
    (cause: string, fix: string) => ({what: cause, fix}),
  ),
  'next-font-missing': fatal(
    'A font of `next/font/google` has no Fontsource package installed',
    (family: string, name: string, manager: string) => ({
      what: `The font ${family} is taken from the package ${name}, which is not installed.`,
      fix: `Run \`${manager} add -D ${name}\`. Nothing is fetched from Google.`,
    }),
  ),
  'next-no-effect': warning(
    'A Next app has something that the pages work without, such as `revalidate`',
    (feature: string, reason: string, fix: string = 'Remove it.') => ({
      what: `${feature} has no effect: ${reason}.`,
      fix,
    }),
  ),
  'next-base-missing': warning('Metadata has a relative image, and no `metadataBase`', () => ({
    what: 'The metadata has no `metadataBase`, so as under Next its images are at http://localhost:3000.',
    fix: "Add `metadataBase: new URL('https://…')` to the root layout's `metadata`.",
  })),
};
