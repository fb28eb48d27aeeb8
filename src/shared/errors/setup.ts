import type {Explanation} from './explanation.js';

/** Problems in the configuration, the list of pages and their data. */
export const setupProblems = {
  'plugin-missing': (): Explanation => ({
    what: 'jsx-page-loader needs its plugin, and the config has none.',
    fix: "Add it:\n\n  import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';\n  plugins: [new ReactEntryLoaderPlugin()]",
  }),
  'plugin-twice': (): Explanation => ({
    what: 'The config has more than one ReactEntryLoaderPlugin.',
    fix: 'Keep one. It renders every entry, and its `pages` option takes a folder, a glob or a list of pages.',
  }),
  'loader-outside-entry': (): Explanation => ({
    what: 'This request names jsx-page-loader, but it is not an entry.',
    fix: "List the page under `entry` or in the plugin's `pages` option.",
  }),
  'bad-query': (query: string, cause: string): Explanation => ({
    what: `The loader query \`${query}\` cannot be read: ${cause}`,
    fix: 'Write the entry with `reactEntry(options)(source)`, which escapes every character.',
  }),
  'prop-cannot-travel': (path: string, kind: string): Explanation => ({
    what: `The prop \`${path}\` is ${kind}, so it cannot travel from the config to the template.`,
    fix: 'Pass plain data, and import functions and classes in the template.',
  }),
  'page-not-found': (request: string): Explanation => ({
    what: `The page \`${request}\` does not exist.`,
    fix: "Correct the path. It is relative to the config's `context`.",
  }),
  'not-a-page': (file: string): Explanation => ({
    what: `${file} is not a JavaScript or TypeScript file, so it cannot be this page's template.`,
    fix: 'Name a .jsx, .tsx, .js or .ts file. Markdown, HTML and Handlebars pages go in the `pages` option.',
  }),
  'bad-file-name': (): Explanation => ({
    what: 'The bundler cannot load a file with a `!` or `?` in its path.',
    fix: "Rename it. The `filename` option can put that character back in the page's output.",
  }),
  'no-pages': (pattern: string, cause: string): Explanation => ({
    what: `The \`pages\` option \`${pattern}\` ${cause}.`,
    fix: "Give a folder or a glob, relative to the config's `context`. Names that start with `_` or `.` are not pages.",
  }),
  'option-failed': (option: string, cause: string): Explanation => ({
    what: `The \`${option}\` option failed: ${cause}`,
    fix: 'Correct that function in the config.',
  }),
  'bad-output': (output: string, source: string, cause: string): Explanation => ({
    what: `The output ${output} of ${source} ${cause}.`,
    fix: 'Give a file name inside the output folder, such as `shop/index.html`.',
  }),
  'output-taken': (output: string, first: string, second: string): Explanation => ({
    what: `${output} is claimed twice: by ${first} and by ${second}.`,
    fix: 'Give each its own output. Names that differ only in letter case are one file on macOS and Windows.',
  }),
  'layout-missing': (layout: string): Explanation => ({
    what: `The layout \`${layout}\` does not exist.`,
    fix: 'Give its path relative to this file, or remove `layout` to use the nearest `_layout.jsx`.',
  }),
  'ambiguous-files': (role: string, files: string[]): Explanation => ({
    what: `${files.join(' and ')} are each ${role}.`,
    fix: 'Keep one of them.',
  }),
  'data-unreadable': (cause: string): Explanation => ({
    what: `This data cannot be read: ${cause}`,
    fix: 'Correct the file. Data is JSON, YAML or TOML in UTF-8 or UTF-16, or a module with a default export.',
  }),
  'data-not-an-object': (kind: string): Explanation => ({
    what: `This data is ${kind}, but props need names.`,
    fix: 'Put it under a key, such as `items`.',
  }),
  'over-limit': (subject: string, limit: string): Explanation => ({
    what: `${subject} is over the limit of ${limit}.`,
    fix: 'Split it up, or move the bulk to a file that is read or fetched where it is needed.',
  }),
  'peer-missing': (name: string, feature: string): Explanation => ({
    what: `${feature} needs the package ${name}, which is not installed.`,
    fix: `Run \`npm install --save-dev ${name}\`.`,
  }),
  'css-modules-unsupported': (bundler: string): Explanation => ({
    what: `A template imports this native CSS module, which needs webpack 5.104 or later, and this is ${bundler}.`,
    fix: 'Upgrade webpack, or load CSS modules with css-loader.',
  }),
  'partials-endless': (limit: string): Explanation => ({
    what: `This partial is included past the limit of ${limit}.`,
    fix: 'A partial that includes itself, directly or through others, needs a condition that ends it, such as `{{#if children}}`.',
  }),
  'engine-failed': (engine: string, cause: string): Explanation => ({
    what: `${engine} failed: ${cause}`,
    fix: 'Correct the template. Partials are in `_partials` and helpers in `_helpers`, unless the `handlebars` option says otherwise.',
  }),
};
