import {installCommand} from './package-manager.js';
import {fatal, warning} from './diagnostic.js';

/** Problems in the configuration, the list of pages and their data. */
export const setupProblems = {
  'plugin-missing': fatal('The loader is used, and the config has no plugin', () => ({
    what: 'jsx-page-loader needs its plugin, and the config has none.',
    fix: "Add it:\n\n  import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';\n  plugins: [new ReactEntryLoaderPlugin()]",
  })),
  'plugin-twice': fatal('The config has more than one instance of the plugin', () => ({
    what: 'The config has more than one ReactEntryLoaderPlugin.',
    fix: 'Keep one. It renders every entry, and its `pages` option takes a folder, a glob or a list of pages.',
  })),
  'loader-outside-entry': fatal('An `import` names the loader. Pages are entries', () => ({
    what: 'This request names jsx-page-loader, but it is not an entry.',
    fix: "List the page under `entry` or in the plugin's `pages` option.",
  })),
  'bad-query': fatal('A `?{…}` query is not JSON5', (query: string, cause: string) => ({
    what: `The loader query \`${query}\` cannot be read: ${cause}`,
    fix: 'Write the entry with `reactEntry(options)(source)`, which escapes every character.',
  })),
  'prop-cannot-travel': fatal(
    'A prop in the config is a function, a symbol or a class instance',
    (path: string, kind: string) => ({
      what: `The prop \`${path}\` is ${kind}, so it cannot travel from the config to the template.`,
      fix: 'Pass plain data, and import functions and classes in the template.',
    }),
  ),
  'page-not-found': fatal('An entry, page or data module names no file', (request: string) => ({
    what: `The page \`${request}\` does not exist.`,
    fix: "Correct the path. It is relative to the config's `context`.",
  })),
  'not-a-page': fatal("An entry's page is not a script", (file: string) => ({
    what: `${file} is not a JavaScript or TypeScript file, so it cannot be this page's template.`,
    fix: 'Name a .jsx, .tsx, .js or .ts file. Markdown, HTML and Handlebars pages go in the `pages` option.',
  })),
  'bad-file-name': fatal(
    'The path of a script or MDX page has a `!` or `?`, which bundlers read as syntax',
    () => ({
      what: 'The bundler cannot load a file with a `!` or `?` in its path.',
      fix: "Rename it. The `filename` option can put that character back in the page's output.",
    }),
  ),
  'no-pages': fatal('`pages` names no folder, or matches no page', (pattern: string, cause: string) => ({
    what: `The \`pages\` option \`${pattern}\` ${cause}.`,
    fix: "Give a folder or a glob, relative to the config's `context`. Names that start with `_` or `.` are not pages.",
  })),
  'option-failed': fatal(
    'A function in the options threw, or returned no result',
    (option: string, cause: string) => ({
      what: `The \`${option}\` option failed: ${cause}`,
      fix: 'Correct that function in the config.',
    }),
  ),
  'bad-option': fatal('An option has a value that it does not take', (name: string, cause: string) => ({
    what: `The option \`${name}\` is not valid. ${cause}`,
    fix: 'Correct it. The reference lists what each option takes.',
  })),
  'bad-allow': fatal(
    '`allow` names no error, or a fatal one',
    (name: string, isFatal: boolean, near: string | undefined) => ({
      what: `The \`allow\` option names \`${name}\`, which ${isFatal ? 'is fatal and cannot be allowed' : 'is not the name of an error'}.`,
      fix: near && !isFatal ? `Did you mean \`${near}\`?` : 'Take it out of the list.',
    }),
  ),
  'bad-draft': fatal('A `draft` is neither true nor false', (key: string, value: string) => ({
    what: `\`${key}\` is ${value}, which is neither true nor false.`,
    fix: 'Write `draft: true` to keep this out of the site, or `draft: false` to publish it.',
  })),
  'bad-output': fatal(
    'An output is missing, names a folder or leaves the output folder',
    (output: string, source: string, cause: string) => ({
      what: `The output ${output} of ${source} ${cause}.`,
      fix: 'Give a file name inside the output folder, such as `shop/index.html`.',
    }),
  ),
  'output-taken': fatal(
    'Two pages, or a page and another file, want one place',
    (output: string, first: string, second: string) => ({
      what: `${output} is claimed twice: by ${first} and by ${second}.`,
      fix: 'Give each its own output. Names that differ only in letter case are one file on macOS and Windows.',
    }),
  ),
  'output-holds-source': fatal(
    'The output folder holds the pages, the public folder, or a source that the build would harm',
    (folder: string, source: string) => ({
      what: `The build cannot write to ${folder} without harm to ${source}, which it is made from. Nothing was written.`,
      fix: 'Give the site a folder of its own, such as `dist`.',
    }),
  ),
  'output-unwritable': fatal(
    'The site cannot be written, as on a full disk',
    (folder: string, cause: string) => ({
      what: `The site cannot be written to ${folder}: ${cause}.`,
      fix: 'Make room on the disk, or move what is in the way, and build again.',
    }),
  ),
  'output-kept': warning(
    'A file that is no longer part of the site was edited in the output folder, so it stays',
    (name: string) => ({
      what: `${name} is no longer part of the site. It stays in the output folder, because it was changed there.`,
      fix: 'Delete it, unless it is yours.',
    }),
  ),
  'layout-missing': fatal('Front matter names a layout that does not exist', (layout: string) => ({
    what: `The layout \`${layout}\` does not exist.`,
    fix: 'Give its path relative to this file, or remove `layout` to use the nearest `_layout.jsx`.',
  })),
  'ambiguous-files': fatal(
    'A page has two data files, or a folder two `_shared` files or layouts',
    (role: string, files: string[]) => ({
      what: `${files.join(' and ')} are each ${role}.`,
      fix: 'Keep one of them.',
    }),
  ),
  'data-unreadable': fatal(
    'A data file or front matter has bad syntax, or repeats a key',
    (cause: string) => ({
      what: `This data cannot be read: ${cause}`,
      fix: 'Correct the file. Data is JSON, YAML or TOML, or a module with a default export.',
    }),
  ),
  'bad-encoding': fatal('A file is neither UTF-8 nor UTF-16 with a byte order mark', (isUtf16: boolean) => ({
    what: isUtf16
      ? 'This file seems to be UTF-16 with no byte order mark.'
      : 'This file is not valid UTF-8 here. It may be in an older encoding, such as Windows-1252.',
    fix: 'Save it as UTF-8.',
  })),
  'data-not-an-object': fatal('Data is a list or a single value', (kind: string) => ({
    what: `This data is ${kind}, but props need names.`,
    fix: 'Put it under a key, such as `items`.',
  })),
  'over-limit': fatal(
    'Something is past a [limit](performance.md#limits)',
    (subject: string, limit: string) => ({
      what: `${subject} is over the limit of ${limit}.`,
      fix: 'Split it up, or move the bulk to a file that is read or fetched where it is needed.',
    }),
  ),
  'peer-missing': fatal(
    'A feature needs a package that is not installed',
    (name: string, feature: string) => ({
      what: `${feature} needs the package ${name}, which is not installed.`,
      fix: `Run \`${installCommand(name)}\`.`,
    }),
  ),
  'pnp-needs-newer-node': fatal(
    "Yarn's Plug'n'Play runs on [too old a Node](compatibility.md#package-managers)",
    (name: string, node: string) => ({
      what: `Node ${node} cannot load ${name} under Yarn's Plug'n'Play.`,
      fix: 'Use the latest Node 22 or 24, or put `nodeLinker: node-modules` in .yarnrc.yml and run `yarn install`.',
    }),
  ),
  'css-modules-unsupported': fatal(
    'A template imports a native CSS module on [too old a webpack](compatibility.md)',
    (bundler: string) => ({
      what: `A template imports this native CSS module, which needs webpack 5.104 or later, and this is ${bundler}.`,
      fix: 'Upgrade webpack, or load CSS modules with css-loader.',
    }),
  ),
  'partials-endless': fatal(
    'Handlebars partials include each other more than 200 levels deep',
    (limit: string) => ({
      what: `This partial is included past the limit of ${limit}.`,
      fix: 'A partial that includes itself, directly or through others, needs a condition that ends it, such as `{{#if children}}`.',
    }),
  ),
  'engine-failed': fatal(
    'Handlebars met bad syntax, or a missing partial or helper',
    (engine: string, cause: string) => ({
      what: `${engine} failed: ${cause}`,
      fix: 'Correct the template. Partials are in `_partials` and helpers in `_helpers`, unless the `handlebars` option says otherwise.',
    }),
  ),
};
