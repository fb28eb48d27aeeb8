import {error, fatal, warning} from './diagnostic.js';

/** Problems with the split of a file, and the values that islands capture. */
export const splitProblems = {
  'changed-by-template': error(
    'The template changes a top-level variable as it renders, and [it cannot travel](split.md#values-that-travel) to the client code that reads it',
    (name: string) => ({
      what: `The template changes \`${name}\` here, and client code reads it. The browser has its own \`${name}\`, without this change.`,
      fix: `Read \`${name}\` into a local variable of the component and use that inside \`<Module>\`: it travels as data. If each side should have its own, put \`// @shared\` above the declaration of \`${name}\`.`,
    }),
  ),
  'change-left-behind': error(
    'A statement [changes](split.md#what-counts-as-a-change) what client code reads, and runs only at build time',
    (name: string) => ({
      what: `This statement may change \`${name}\`, which client code reads. It does not run in the browser, because it would take template code along.`,
      fix: 'Put `// @shared` above it to run it in the browser too, with all that it uses, or `// @template-only` to keep it at build time.',
    }),
  ),
  'await-in-client': error(
    'The code of a [top-level `await`](split.md#values-that-travel) that templates run would ship to the browser',
    () => ({
      what: 'This `await` runs at build time, and client code needs it too. Its result cannot travel from here, so its code would ship, with any token in it.',
      fix: 'Keep the result in a top-level variable, and read that inside a `<Module>` or pass it as a prop from a template. Move what else client code imports from this file to another. To run it in the browser too, put `// @shared` above the statement.',
    }),
  ),
  'value-read-early': fatal(
    'Client code reads a [value that travels](split.md#values-that-travel) as its file loads',
    (name: string) => ({
      what: `This statement uses \`${name}\` as the file loads in the browser. That needs a value from the build, which arrives later, with an island.`,
      fix: "Move the statement into a component or an island's `onLoad`. To compute the value in the browser too, put `// @shared` above its declaration.",
    }),
  ),
  'read-after-change': error(
    'In such a file, a declaration reads a variable that other code may have changed first',
    (name: string) => ({
      what: `This statement reads \`${name}\` as the file loads, and other code changes it later. For client code that imports this file, that change may come first.`,
      fix: 'Move both to a file with no `<Module>`.',
    }),
  ),
  'imported-whole': error(
    'Client code [imports a file with a `<Module>`](split.md#files-that-client-code-imports) without showing which exports it uses',
    () => ({
      what: 'This file holds a `<Module>`, and client code loads it in a way that does not show which exports it uses. All of them go to the browser, with their build-time code.',
      fix: 'Import by name from an ES module: `import {Logo} from …`, or `const {Logo} = await import(…)` with a literal path. Or put `// @template-only` above the exports that only templates use.',
    }),
  ),
  'file-url-in-client': error('Client code reads `import.meta.url`', (url: string) => ({
    what: `Client code has no file of its own, so \`import.meta.url\` is \`${url}\` there.`,
    fix: "For a file's URL write `new URL('./file.png', import.meta.url)`, and for the page's use `location.href`.",
  })),
  'secret-captured': error(
    'A field that looks like a secret travels with its object, though client code never names it',
    (path: string) => ({
      what: `\`${path}\` looks like a secret, and it is published in the page's HTML because the island takes the whole object.`,
      fix: 'Give the island only the fields that it needs. If the field is public, pass it by name.',
    }),
  ),
  'secret-imported': error(
    'Client code imports a JSON file with a field that looks like a secret, and never names that field',
    (path: string, line: number) => ({
      what: `\`${path}\`, on line ${line}, looks like a secret, and it is published in a script because client code imports this file.`,
      fix: 'Read the data into a local variable of the component and use that inside `<Module>`: only the fields that the island reads travel. Or move the field to another file.',
    }),
  ),
  'secret-published': error(
    "The value of a [private variable](split.md#secrets) with a secret-looking name is in a script, a source map or an island's data",
    (name: string, place: string) => ({
      what: `The value of the environment variable \`${name}\` is in ${place}, where every visitor could read it.`,
      fix: 'Use it only in templates, and give islands what you compute with it. If it is meant for the browser, start its name with `PUBLIC_`.',
    }),
  ),
  'env-in-client': error(
    'Client code reads an [environment variable](split.md#secrets) that the bundler does not define',
    (code: string) => ({
      what: `Client code reads \`${code}\`. The build would print its value into the page, and the browser has no such value.`,
      fix: 'If the value is public, read it into a local variable of the template and use that inside `<Module>`, or define it: as `import.meta.env.PUBLIC_NAME` under the command line, or with `DefinePlugin`. If only templates run this code, put `// @template-only` above it.',
    }),
  ),
  'lost-field-read': error(
    'Client code names an extra property of an array, a map, a set or a date that cannot travel',
    (field: string) => ({
      what: `Client code reads \`${field}\`, and this value arrives without it: an extra property travels only if it is plain data.`,
      fix: 'Pass what the island needs of it as plain data.',
    }),
  ),
  'field-lost': warning(
    'An extra property of an array, or a symbol key, cannot travel and is left out. No client code names it',
    (path: string, kind: string) => ({
      what: `\`${path}\` is ${kind}, so it is missing from the value that the browser gets.`,
      fix: 'Give the island a plain copy, such as `[...rows]`, and pass what else it needs as plain data.',
    }),
  ),
  'node-global': error(
    'Client code uses `process`, `Buffer` or `setImmediate`, and no plugin defines it',
    (code: string) => ({
      what: `Client code uses \`${code}\`, which the browser does not have and no plugin defines.`,
      fix: "Read the value in the template and use it inside the `<Module>`, or define it with the bundler's `DefinePlugin` or `ProvidePlugin`.",
    }),
  ),
  'values-large': warning('A page captures more than 128 kB', (size: string) => ({
    what: `The islands capture ${size} of values, over the 128 kB that is advised. Every visitor downloads them with the page.`,
    fix: 'Pass only the fields that the islands use, or fetch the data in the browser.',
  })),
  'value-cannot-travel': fatal(
    'An island [captures](islands.md#captured-values) a function or a class instance',
    (path: string, kind: string) => ({
      what: `\`${path}\` is ${kind}, so it cannot travel from the build to the browser.`,
      fix: 'Import a function or component in this file, or declare it here, and it ships as code. State and other hooks belong in a component inside the `<Module>`. Of anything else, use only plain fields. To compute a top-level value in the browser too, put `// @shared` above it.',
    }),
  ),
};
