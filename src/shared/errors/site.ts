import {error, fatal, warning} from './diagnostic.js';

const suggest = (near: string | undefined): string =>
  near === undefined ? '' : `Did you mean \`${near}\`? `;

/** Problems with routes, links, collections and integrations. */
export const siteProblems = {
  'bad-params': fatal(
    'A route parameter is missing, is no text or number, or leaves its folder',
    (cause: string) => ({
      what: `\`getStaticPages\` gave ${cause}.`,
      fix: "Give `params` a text or number for each `[name]` in the file's path. Only a `[...name]` may hold slashes or be left out.",
    }),
  ),
  'params-unfilled': error("A file's path has a `[parameter]`, and it exports no `getStaticPages`", () => ({
    what: "This file's path has a `[parameter]`, but it exports no `getStaticPages`, so its page is named with the brackets.",
    fix: 'Export `getStaticPages`, and return `{params}` for each page.',
  })),
  'bad-route-prop': fatal(
    'A `permalink`, `slug` or `redirectFrom` is no path',
    (prop: string, cause: string) => ({
      what: `The \`${prop}\` of this page ${cause}.`,
      fix: 'A `permalink` and each `redirectFrom` is a path such as `/team/`. A `slug` is one name, such as `team`, or a path from the root.',
    }),
  ),
  'bad-pagination': fatal(
    '`paginate` has no list or size, or is used outside the `getStaticPages` of a `[...page]` file',
    (cause: string) => ({
      what: `\`paginate\` ${cause}.`,
      fix: 'Call `paginate(items, {size: 10})` in the `getStaticPages` of a file such as `blog/[...page].jsx`.',
    }),
  ),
  'bad-endpoint': fatal('`GET` gives neither text, bytes nor a successful response', (cause: string) => ({
    what: `\`GET\` ${cause}.`,
    fix: 'Export a function that returns a string, a `Uint8Array` or a successful `Response`.',
  })),
  'output-not-portable': warning("Windows cannot hold an output's name", (output: string) => ({
    what: `Windows cannot hold a file named ${output}.`,
    fix: 'Avoid `< > : " | ? *`, a dot or space at the end of a name, and device names such as `con` and `nul`.',
  })),
  'not-found-unplaced': error('The not-found page loads files, and the base path is not known', () => ({
    what: "The not-found page is served at every depth, but its files' URLs are relative, because the site's base path is not known.",
    fix: "Set `siteUrl`, or a root-relative `output.publicPath` such as `'/'`.",
  })),
  'public-dir-missing': fatal(
    '`publicDir` names no folder, or one that holds the output',
    (folder: string, cause: string) => ({
      what: `The \`publicDir\` \`${folder}\` ${cause}.`,
      fix: "Name a folder of its own, relative to the config's `context`.",
    }),
  ),
  'layout-guessed': warning('Front matter gives a bare name that no layout has', (layout: string) => ({
    what: `There is no layout named \`${layout}\`, so the nearest \`_layout\` serves.`,
    fix: `Add \`_layouts/${layout}.jsx\` to the pages folder, or remove \`layout\`.`,
  })),
  'schema-mismatch': fatal(
    "Data does not fit a collection's schema or a layout's `propsSchema`",
    (field: string, message: string) => ({
      what: `${field ? `\`${field}\`` : 'This data'} does not fit the schema: ${message}`,
      fix: 'Correct the value, or the schema.',
    }),
  ),
  'bad-date': fatal(
    'A [date](collections.md#dates) is empty, does not exist, or could be read in two ways',
    (field: string, cause: string) => ({
      what: `\`${field}\` is ${cause}.`,
      fix: 'Write a day that exists, such as `2024-03-01`, or a time such as `2024-03-01T09:30+01:00`.',
    }),
  ),
  'bad-schema': fatal('A schema does not implement Standard Schema', (name: string) => ({
    what: `\`${name}\` is not a Standard Schema.`,
    fix: 'Give a schema from Zod, Valibot or another library that implements Standard Schema.',
  })),
  'bad-collection': fatal(
    "A collection's path is computed or does not exist, or its data is no list or map",
    (cause: string) => ({
      what: `This collection ${cause}.`,
      fix: "Give `collection` a literal glob of Markdown or data files such as `'./posts/*.md'`, the literal path of a data file, or a function. Data is a list of objects with an `id` each, a map by id, or a CSV table.",
    }),
  ),
  'entry-repeated': fatal('Two entries have one id', (id: string, first: string, second: string) => ({
    what: `Two entries have the id \`${id}\`: ${first} and ${second}.`,
    fix: 'Give each its own id.',
  })),
  'entry-unknown': fatal(
    '`get` was given an id that no entry has',
    (id: string, near: string | undefined) => ({
      what: `The collection has no entry \`${id}\`.`,
      fix: `${suggest(near)}An entry's id is its path below the glob's fixed part, without extension.`,
    }),
  ),
  'content-in-client': fatal('Client code uses a collection or imports a `.md` file', (subject: string) => ({
    what: `Client code uses ${subject}, which exists only at build time.`,
    fix: 'Use it in the template, outside `<Module>`, and pass the island the fields or children that it needs.',
  })),
  'file-missing': fatal('A relative URL in an HTML or Handlebars page names no file', (url: string) => ({
    what: `\`${url}\` does not exist.`,
    fix: 'Correct the path, which is relative to this page. For a file that only the server has, write it from the root, or skip it with `sources.urlFilter`.',
  })),
  'cache-unwritable': warning('The cache of an incremental build cannot be written', (cause: string) => ({
    what: `The cache cannot be written, so the next build cannot use or remove what this one made: ${cause}`,
    fix: 'Make `node_modules/.cache` writable.',
  })),
  'file-private': fatal(
    'A URL names a file that may not be [published](assets.md#what-is-published)',
    (url: string, cause: string) => ({
      what: `\`${url}\` ${cause}, so it cannot be published.`,
      fix: 'Remove or correct the URL. To offer the file, put a copy in `publicDir` and name that.',
    }),
  ),
  'link-dead': warning(
    'The [link check](sites.md#the-link-check) found a dead target. It is a warning or an error, as set',
    (url: string, cause: string, near: string | undefined) => ({
      what: `The link \`${url}\` ${cause}.`,
      fix: `${suggest(near)}Correct it, or add it to \`checkLinks.ignore\` if something else serves it.`,
    }),
  ),
  'redirect-loop': fatal('Redirects lead in a circle', (paths: string[]) => ({
    what: `These redirects lead in a circle: ${paths.join(' → ')}.`,
    fix: 'Remove one of them.',
  })),
  'redirect-shadows': warning(
    'A redirect from `a.html` would hide the page `a/`, and is left out',
    (from: string, url: string) => ({
      what: `There is no redirect from \`${from}\`, because some hosts would serve it in place of \`${url}\`, and it could loop.`,
      fix: 'Remove it. Those hosts send such an address on by themselves, and on others a rule of the server can.',
    }),
  ),
  'bad-redirect': fatal(
    "A redirect's path or target is not valid, or its place is taken",
    (from: string, cause: string) => ({
      what: `The redirect from \`${from}\` ${cause}.`,
      fix: "Write it as `'/old/': '/new/'`, without the base path. It may also lead to an `https:` address.",
    }),
  ),
  'bad-locale': fatal('A locale is no language tag, or is listed twice', (locale: string, cause: string) => ({
    what: `The locale \`${locale}\` ${cause}.`,
    fix: 'List each language once in `locales`, by a tag such as `en` or `pt-BR`, and put its pages in a folder of that name.',
  })),
  'translation-repeated': fatal(
    'Two pages of one locale have the same `translationKey`',
    (key: string, locale: string, first: string, second: string) => ({
      what: `${first} and ${second} are both the \`${locale}\` page of \`${key}\`.`,
      fix: 'Give one of them another `translationKey`.',
    }),
  ),
  'integration-failed': fatal(
    "An integration's hook threw, timed out or gave a wrong result",
    (name: string, hook: string, cause: string) => ({
      what: `The \`${hook}\` hook of the integration \`${name}\` failed: ${cause}`,
      fix: 'Correct the integration, or its options.',
    }),
  ),
  'integration-said': warning("An integration's own warning or error", (name: string, message: string) => ({
    what: message,
    fix: `This comes from the integration \`${name}\`.`,
  })),
  'policy-blocks': error(
    'A page holds something that its `csp` blocks',
    (subject: string, directive: string) => ({
      what: `The page's policy blocks ${subject}.`,
      fix: `Allow that in the \`csp\` option, under \`${directive}\`, or take it out of the page.`,
    }),
  ),
  'base-moves-urls': error(
    "A `<base href>` would break the page-relative URLs of `publicPath: 'auto'`",
    (href: string) => ({
      what: `Under \`publicPath: 'auto'\`, the URLs of emitted files are relative to the page, but the browser will resolve them against \`<base href="${href}">\`.`,
      fix: 'Set `output.publicPath` to the address of the output folder, or remove the tag.',
    }),
  ),
  'public-path-misses': error(
    "A `publicPath` such as `''` or `'./'` does not lead from a page's folder to the output folder",
    (publicPath: string) => ({
      what: `From this page's folder, \`publicPath: '${publicPath}'\` does not lead to the output folder, so the browser will not find the page's files.`,
      fix: "Set `output.publicPath` to `'auto'`, which suits pages at any depth, or to the address of the output folder.",
    }),
  ),
  'asset-missing': warning(
    'A `./` or `../` URL names no file. It is an error for a `new URL()` that is written into a page',
    (url: string) => ({
      what: `\`${url}\` does not exist, so the URL stays as written.`,
      fix: 'Correct the path, which is relative to this file, or skip it with `sources.urlFilter`.',
    }),
  ),
};
