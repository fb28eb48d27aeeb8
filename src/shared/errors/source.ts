import {error, fatal} from './diagnostic.js';

/** Problems found by reading a source file. */
export const sourceProblems = {
  syntax: fatal('A file that must be split cannot be parsed', (cause: string) => ({
    what: `Syntax error: ${cause}`,
    fix: 'Correct the file. Syntax beyond JSX, TypeScript and Flow needs its plugin in a Babel config file.',
  })),
  'import-missing': fatal("A template's import names no file or package", (request: string) => ({
    what: `Module not found: Can't resolve '${request}'.`,
    fix: 'Correct the path, or install the package.',
  })),
  'loader-missing': fatal(
    'No rule compiles a Sass, Less or Stylus file that a template imports',
    (language: string) => ({
      what: 'No rule of the bundler compiles this stylesheet.',
      fix: `Under the command line or Rsbuild, install \`@rsbuild/plugin-${language}\` and add it to Rsbuild's \`plugins\`. Otherwise add a rule with \`${language}-loader\`.`,
    }),
  ),
  'module-untraceable': fatal(
    '`Module` is used as a value, exported again, or given its client code by a spread',
    (cause: string) => ({
      what: `The split cannot follow this use of \`Module\`: ${cause}.`,
      fix: "Import `Module` from 'jsx-page-loader/injectors' in this file, and write `<Module>` with its `onLoad`, `hydratable`, `when` and children in place.",
    }),
  ),
  'side-unclear': fatal(
    'A top-level statement mentions code of [both sides](split.md)',
    (templateName: string, clientName: string) => ({
      what: `This statement mentions \`${templateName}\`, which only the template uses, and \`${clientName}\`, which the browser uses.`,
      fix: 'Say where it runs: put `// @template-only`, `// @client-only` or `// @shared` above it.',
    }),
  ),
  'bad-side-comment': fatal(
    'A side comment is not above a top-level statement, or contradicts another',
    (cause: string) => ({
      what: `This comment cannot choose a side: ${cause}.`,
      fix: 'Put one of `// @template-only`, `// @client-only` and `// @shared` on the line above a top-level statement.',
    }),
  ),
  'template-only-in-client': fatal(
    'Client code uses something marked `// @template-only`',
    (chain: string[]) => ({
      what: `Client code uses \`${chain.join('` → `')}\`, which is marked \`// @template-only\`.`,
      fix: 'Read the value into a local variable of the component, and it travels as data. Or remove the comment.',
    }),
  ),
  'node-in-client': fatal(
    'Client code needs a Node built-in or `__dirname`',
    (builtin: string, chain: string[]) => ({
      what: `Client code needs ${builtin}, which exists only in Node${chain.length ? `: \`${chain.join('` → `')}\`` : ''}.`,
      fix: 'Do that work in the component, outside `<Module>`, and use the result inside it: the value travels as data. If a file in the chain only exports others again, import from those directly.',
    }),
  ),
  'cannot-move': fatal(
    "Client code uses the template function's `await`, `yield`, `arguments`, `super` or private fields",
    (syntax: string) => ({
      what: `\`${syntax}\` belongs to the template's function, so client code cannot use it.`,
      fix: 'Put the value in a local variable above `<Module>`, and use the variable.',
    }),
  ),
  'page-in-client': fatal(
    "Client code imports a page with no `<Module>`, or a page's default export",
    (page: string, importer: string) => ({
      what: `${importer} is client code and imports the page ${page}, which would send its template to the browser.`,
      fix: 'Move what they share to a file of its own.',
    }),
  ),
  'template-in-bundle': error(
    "A [barrel file](split.md#barrels) takes template code into the browser's bundle",
    (files: string[], isTakenWhole: boolean) => ({
      what: `Client code imports this file, and so the browser's bundle takes in ${files.join(', ')}, which templates use and no client code names. ${isTakenWhole ? 'The import does not show which exports it uses' : 'A file with top-level effects is loaded for those'}, so its build-time code would be published.`,
      fix: 'Put `// @template-only` above each such export, or have client code import its components by name from their own files. If the browser needs a file, add a bare import of it to client code.',
    }),
  ),
  'template-in-barrel': error(
    'A [barrel file](split.md#barrels) that client code imports has template code of its own',
    (name: string) => ({
      what: `Only templates use \`${name}\`, which needs this code. Client code imports this file, so it would be published.`,
      fix: `Move \`${name}\` to a file of its own and export it from here, or put \`// @template-only\` above it.`,
    }),
  ),
  'client-code-unused': error(
    'A `@client-only` statement never runs, because the page has no island',
    () => ({
      what: 'A `@client-only` statement in this file never runs: the page has no island, so it gets no script.',
      fix: 'Add a `<Module>`, or load the code with `<script src="./file.js">`.',
    }),
  ),
  'state-doubled': error(
    'Client code imports a file whose own island uses the same variable, so there are two copies',
    (name: string) => ({
      what: `Client code imports this file, which also holds a \`<Module>\`, so the browser has two copies of \`${name}\`.`,
      fix: `Move \`${name}\` to a file with no \`<Module>\`.`,
    }),
  ),
  'shared-client-failed': fatal(
    'Names a page whose [shared client code](performance.md#shared-scripts) has an error',
    (page: string) => ({
      what: `The client code of ${page} did not compile.`,
      fix: 'The error in the `_client` module, which stands for that code, gives the cause.',
    }),
  ),
  'bundle-in-client': error(
    'A `<script>` or stylesheet `<link>` to a source file is in client code',
    (url: string) => ({
      what: `\`${url}\` is not bundled, because its tag is in client code.`,
      fix: 'Import the file here, or move the tag outside `<Module>`.',
    }),
  ),
};
