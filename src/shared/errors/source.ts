import type {Explanation} from './explanation.js';

/** Problems found by reading a source file. */
export const sourceProblems = {
  syntax: (cause: string): Explanation => ({
    what: `Syntax error: ${cause}`,
    fix: 'Correct the file. Syntax beyond JSX, TypeScript and Flow needs its plugin in a Babel config file.',
  }),
  'import-missing': (request: string): Explanation => ({
    what: `Module not found: Can't resolve '${request}'.`,
    fix: 'Correct the path, or install the package.',
  }),
  'loader-missing': (language: string): Explanation => ({
    what: 'No rule of the bundler compiles this stylesheet.',
    fix: `Under the command line or Rsbuild, install \`@rsbuild/plugin-${language}\` and add it to Rsbuild's \`plugins\`. Otherwise add a rule with \`${language}-loader\`.`,
  }),
  'module-untraceable': (cause: string): Explanation => ({
    what: `The split cannot follow this use of \`Module\`: ${cause}.`,
    fix: "Import `Module` from 'jsx-page-loader/injectors' in this file, and write `<Module>` with its `onLoad`, `hydratable`, `when` and children in place.",
  }),
  'side-unclear': (templateName: string, clientName: string): Explanation => ({
    what: `This statement mentions \`${templateName}\`, which only the template uses, and \`${clientName}\`, which the browser uses.`,
    fix: 'Say where it runs: put `// @template-only`, `// @client-only` or `// @shared` above it.',
  }),
  'bad-side-comment': (cause: string): Explanation => ({
    what: `This comment cannot choose a side: ${cause}.`,
    fix: 'Put one of `// @template-only`, `// @client-only` and `// @shared` on the line above a top-level statement.',
  }),
  'template-only-in-client': (chain: string[]): Explanation => ({
    what: `Client code uses \`${chain.join('` → `')}\`, which is marked \`// @template-only\`.`,
    fix: 'Read the value into a local variable of the component, and it travels as data. Or remove the comment.',
  }),
  'node-in-client': (builtin: string, chain: string[]): Explanation => ({
    what: `Client code needs ${builtin}, which exists only in Node${chain.length ? `: \`${chain.join('` → `')}\`` : ''}.`,
    fix: 'Do that work in the component, outside `<Module>`, and use the result inside it: the value travels as data. If a file in the chain only exports others again, import from those directly.',
  }),
  'cannot-move': (syntax: string): Explanation => ({
    what: `\`${syntax}\` belongs to the template's function, so client code cannot use it.`,
    fix: 'Put the value in a local variable above `<Module>`, and use the variable.',
  }),
  'page-in-client': (page: string, importer: string): Explanation => ({
    what: `${importer} is client code and imports the page ${page}, which would send its template to the browser.`,
    fix: 'Move what they share to a file of its own.',
  }),
  'template-in-bundle': (files: string[]): Explanation => ({
    what: `Client code imports this file, and so the browser's bundle takes in ${files.join(', ')}, which no client code uses. Build-time code may show in the bundle or its source map.`,
    fix: 'Put `// @template-only` above each such export, or have client code import its components from their own files. If the browser needs a file for its effects, add a bare import of it to client code.',
  }),
  'client-code-unused': (): Explanation => ({
    what: 'A comment in this file sends code to the browser, but the page has no `<Module>`, so it gets no script.',
    fix: 'Add a `<Module>`, or load the code with `<script src="./file.js">`.',
  }),
  'state-doubled': (name: string): Explanation => ({
    what: `Client code imports this file, which also holds a \`<Module>\`, so the browser has two copies of \`${name}\`.`,
    fix: `Move \`${name}\` to a file with no \`<Module>\`.`,
  }),
  'shared-client-failed': (page: string): Explanation => ({
    what: `The client code of ${page} did not compile.`,
    fix: 'The error in the `_client` module, which stands for that code, gives the cause.',
  }),
  'asset-missing': (url: string): Explanation => ({
    what: `\`${url}\` does not exist, so the URL stays as written.`,
    fix: 'Correct the path, which is relative to this file, or skip it with `sources.urlFilter`.',
  }),
  'bundle-in-client': (url: string): Explanation => ({
    what: `\`${url}\` is not bundled, because its tag is in client code.`,
    fix: 'Import the file here, or move the tag outside `<Module>`.',
  }),
};
