import type {Explanation} from './explanation.js';

const suggest = (near: string | undefined): string =>
  near === undefined ? '' : `Did you mean \`${near}\`? `;

/** Problems with routes, links, collections and integrations. */
export const siteProblems = {
  'bad-params': (cause: string): Explanation => ({
    what: `\`getStaticPages\` gave ${cause}.`,
    fix: "Give `params` a text or number for each `[name]` in the file's path. Only a `[...name]` may hold slashes or be left out.",
  }),
  'params-unfilled': (): Explanation => ({
    what: "This file's path has a `[parameter]`, but it exports no `getStaticPages`, so its page is named with the brackets.",
    fix: 'Export `getStaticPages`, and return `{params}` for each page.',
  }),
  'bad-route-prop': (prop: string, cause: string): Explanation => ({
    what: `The \`${prop}\` of this page ${cause}.`,
    fix: 'A `permalink` and each `redirectFrom` is a path such as `/team/`. A `slug` is one name, such as `team`.',
  }),
  'bad-pagination': (cause: string): Explanation => ({
    what: `\`paginate\` ${cause}.`,
    fix: 'Call `paginate(items, {size: 10})` in the `getStaticPages` of a file such as `blog/[...page].jsx`.',
  }),
  'bad-endpoint': (cause: string): Explanation => ({
    what: `\`GET\` ${cause}.`,
    fix: 'Export a function that returns a string, a `Uint8Array` or a successful `Response`.',
  }),
  'not-html': (): Explanation => ({
    what: 'This output is rendered from a component, so it is written as an HTML page, whatever its extension.',
    fix: 'For any other kind of file, export a `GET` function that returns its content, and no component.',
  }),
  'output-not-portable': (output: string): Explanation => ({
    what: `Windows cannot hold a file named ${output}.`,
    fix: 'Avoid `< > : " | ? *`, a dot or space at the end of a name, and device names such as `con` and `nul`.',
  }),
  'prop-reserved': (prop: string): Explanation => ({
    what: `This page's data has a \`${prop}\`, but the template gets the page's emitted files under that name.`,
    fix: 'Rename it, or read it from `currentPage().props`.',
  }),
  'not-found-unplaced': (): Explanation => ({
    what: "The not-found page is served at every depth, but its files' URLs are relative, because the site's base path is not known.",
    fix: "Set `siteUrl`, or a root-relative `output.publicPath` such as `'/'`.",
  }),
  'public-dir-missing': (folder: string, cause: string): Explanation => ({
    what: `The \`publicDir\` \`${folder}\` ${cause}.`,
    fix: "Name a folder of its own, relative to the config's `context`.",
  }),
  'draft-published': (): Explanation => ({
    what: 'This has `draft: true`, and is published.',
    fix: "Set the plugin's `drafts` option to `'hide'`, or to `'show'` if that is meant.",
  }),
  'layout-guessed': (layout: string): Explanation => ({
    what: `There is no layout named \`${layout}\`, so the nearest \`_layout\` serves.`,
    fix: `Add \`_layouts/${layout}.jsx\` to the pages folder, or remove \`layout\`.`,
  }),
  'schema-mismatch': (field: string, message: string): Explanation => ({
    what: `${field ? `\`${field}\`` : 'This data'} does not fit the schema: ${message}`,
    fix: 'Correct the value, or the schema.',
  }),
  'bad-schema': (name: string): Explanation => ({
    what: `\`${name}\` is not a Standard Schema.`,
    fix: 'Give a schema from Zod, Valibot or another library that implements Standard Schema.',
  }),
  'bad-collection': (cause: string): Explanation => ({
    what: `This collection ${cause}.`,
    fix: "Give `collection` a literal glob of Markdown or data files such as `'./posts/*.md'`, the literal path of a data file, or a function. Data is a list of objects with an `id` each, or a map by id.",
  }),
  'entry-repeated': (id: string, first: string, second: string): Explanation => ({
    what: `Two entries have the id \`${id}\`: ${first} and ${second}.`,
    fix: 'Give each its own id.',
  }),
  'entry-unknown': (id: string, near: string | undefined): Explanation => ({
    what: `The collection has no entry \`${id}\`.`,
    fix: `${suggest(near)}An entry's id is its path below the glob's fixed part, without extension.`,
  }),
  'content-in-client': (subject: string): Explanation => ({
    what: `Client code uses ${subject}, which exists only at build time.`,
    fix: 'Use it in the template, outside `<Module>`, and pass the island the fields or children that it needs.',
  }),
  'file-missing': (url: string): Explanation => ({
    what: `\`${url}\` does not exist.`,
    fix: 'Correct the path, which is relative to this page. For a file that only the server has, write it from the root, or skip it with `sources.urlFilter`.',
  }),
  'cache-unwritable': (cause: string): Explanation => ({
    what: `The cache cannot be written, so the next build will render every page: ${cause}`,
    fix: 'Make `node_modules/.cache` writable, or turn `incremental` off.',
  }),
  'link-private': (url: string, cause: string): Explanation => ({
    what: `\`${url}\` ${cause}, so it is not published, and the link stays as written.`,
    fix: 'To offer the file, put a copy in `publicDir` and link to that.',
  }),
  'link-dead': (url: string, cause: string, near: string | undefined): Explanation => ({
    what: `The link \`${url}\` ${cause}.`,
    fix: `${suggest(near)}Correct it, or add it to \`checkLinks.ignore\` if something else serves it.`,
  }),
  'redirect-loop': (paths: string[]): Explanation => ({
    what: `These redirects lead in a circle: ${paths.join(' → ')}.`,
    fix: 'Remove one of them.',
  }),
  'bad-redirect': (from: string, cause: string): Explanation => ({
    what: `The redirect from \`${from}\` ${cause}.`,
    fix: "Write it as `'/old/': '/new/'`, without the base path. It may also lead to an `https:` address.",
  }),
  'bad-locale': (locale: string, cause: string): Explanation => ({
    what: `The locale \`${locale}\` ${cause}.`,
    fix: 'List each language once in `locales`, by a tag such as `en` or `pt-BR`, and put its pages in a folder of that name.',
  }),
  'translation-repeated': (key: string, locale: string, first: string, second: string): Explanation => ({
    what: `${first} and ${second} are both the \`${locale}\` page of \`${key}\`.`,
    fix: 'Give one of them another `translationKey`.',
  }),
  'integration-failed': (name: string, hook: string, cause: string): Explanation => ({
    what: `The \`${hook}\` hook of the integration \`${name}\` failed: ${cause}`,
    fix: 'Correct the integration, or its options.',
  }),
  'integration-said': (name: string, message: string): Explanation => ({
    what: message,
    fix: `This comes from the integration \`${name}\`.`,
  }),
  'policy-blocks': (subject: string, directive: string): Explanation => ({
    what: `The page's policy blocks ${subject}.`,
    fix: `Allow that in the \`csp\` option, under \`${directive}\`, or take it out of the page.`,
  }),
};
