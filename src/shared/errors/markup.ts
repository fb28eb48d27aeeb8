import type {Explanation} from './explanation.js';

/** Problems with HTML pages, older set-ups and search. */
export const markupProblems = {
  'engine-unknown': (tag: string): Explanation => ({
    what: `\`${tag}\` belongs to a template engine that has not run, so it is published as it is.`,
    fix: 'Run that engine with the `preprocessor` option, or write the page as Handlebars or JSX. To show the text, put it in `<code>`.',
  }),
  'helper-skipped': (cause: string): Explanation => ({
    what: `This helper cannot be loaded, so no page can use it: ${cause}`,
    fix: "Correct it. A TypeScript helper goes through the config's rule for `.ts` files.",
  }),
  'post-build-failed': (cause: string): Explanation => ({
    what: `\`_post-build\` failed: ${cause}`,
    fix: "Its default export is called as `(pageName, html)`, and returns the page's HTML.",
  }),
  'import-not-bundled': (url: string): Explanation => ({
    what: `\`${url}\` is published as it is, because an \`@import\` in a page is not bundled. It is not plain CSS, or it names other files.`,
    fix: 'Load it with `<link rel="stylesheet">`.',
  }),
  'frame-not-bundled': (url: string): Explanation => ({
    what: `\`${url}\` stays as written, because scripts and stylesheets inside \`srcdoc\` are not bundled.`,
    fix: "Make the frame's document a page of its own, and name it in `src`.",
  }),
  'search-in-shard': (): Explanation => ({
    what: 'A shard has only some of the pages, so `search()` writes no index.',
    fix: 'Run Pagefind after the shards are joined: `npx pagefind --site <the output folder>`.',
  }),
};
