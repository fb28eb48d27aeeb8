import type {Explanation} from './explanation.js';

/** Problems with the split of a file, and the values that islands capture. */
export const splitProblems = {
  'changed-by-template': (name: string): Explanation => ({
    what: `The template changes \`${name}\` here, and client code reads it. The browser has its own \`${name}\`, without this change.`,
    fix: `Read \`${name}\` into a local variable of the component and use that inside \`<Module>\`: it travels as data. If each side should have its own, put \`// @shared\` above the declaration of \`${name}\`.`,
  }),
  'change-left-behind': (name: string): Explanation => ({
    what: `This statement may change \`${name}\`, which client code reads. It does not run in the browser, because it would take template code along.`,
    fix: 'Put `// @shared` above it to run it in the browser too, with all that it uses, or `// @template-only` to keep it at build time.',
  }),
  'read-after-change': (name: string): Explanation => ({
    what: `This statement reads \`${name}\` as the file loads, and other code changes it later. For client code that imports this file, that change may come first.`,
    fix: 'Move both to a file with no `<Module>`.',
  }),
  'imported-whole': (): Explanation => ({
    what: 'This file holds a `<Module>`, and client code loads it in a way that does not show which exports it uses. All of them go to the browser, with their build-time code.',
    fix: 'Import by name from an ES module: `import {Logo} from …`, or `const {Logo} = await import(…)` with a literal path. Or put `// @template-only` above the exports that only templates use.',
  }),
  'file-url-in-client': (url: string): Explanation => ({
    what: `Client code has no file of its own, so \`import.meta.url\` is \`${url}\` there.`,
    fix: "For a file's URL write `new URL('./file.png', import.meta.url)`, and for the page's use `location.href`.",
  }),
  'secret-captured': (path: string): Explanation => ({
    what: `\`${path}\` looks like a secret, and it is published in the page's HTML because the island takes the whole object.`,
    fix: 'Give the island only the fields that it needs. If the field is public, pass it by name.',
  }),
  'field-lost': (path: string, kind: string): Explanation => ({
    what: `\`${path}\` is ${kind}, so it is missing from the value that the browser gets.`,
    fix: 'Give the island a plain copy, such as `[...rows]`, and pass what else it needs as plain data.',
  }),
};
