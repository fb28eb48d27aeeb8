import {error, fatal, warning} from './diagnostic.js';

/** Problems with HTML pages, older set-ups and search. */
export const markupProblems = {
  'engine-unknown': error(
    'An HTML or Handlebars page holds a tag of another engine, such as `<%= title %>`',
    (tag: string) => ({
      what: `\`${tag}\` belongs to a template engine that has not run, so it is published as it is.`,
      fix: 'Run that engine with the `preprocessor` option, or write the page as Handlebars or JSX. To show the text, put it in `<code>`.',
    }),
  ),
  'post-build-failed': fatal(
    'The `_post-build` module of a micro-ssg project fails or returns no string',
    (cause: string) => ({
      what: `\`_post-build\` failed: ${cause}`,
      fix: "Its default export is called as `(pageName, html)`, and returns the page's HTML.",
    }),
  ),
  'import-not-bundled': error(
    "An `@import` in a page's `<style>` names a stylesheet that needs bundling",
    (url: string) => ({
      what: `\`${url}\` is published as it is, because an \`@import\` in a page is not bundled. It is not plain CSS, or it names other files.`,
      fix: 'Load it with `<link rel="stylesheet">`.',
    }),
  ),
  'frame-not-bundled': error(
    'A `srcdoc` attribute names a script or stylesheet by a relative URL',
    (url: string) => ({
      what: `\`${url}\` stays as written, because scripts and stylesheets inside \`srcdoc\` are not bundled.`,
      fix: "Make the frame's document a page of its own, and name it in `src`.",
    }),
  ),
  'search-selector': fatal(
    '`search()` was given a selector that Pagefind cannot use',
    (option: string, selector: string, cause: string) => ({
      what: `The \`${option}\` of \`search()\` has \`${selector}\`, which ${cause}.`,
      fix: 'Use tags, classes, ids and attributes, joined by a space or `>`. Or mark the elements with `data-pagefind-body` and `data-pagefind-ignore`.',
    }),
  ),
  'docs-page-unknown': error(
    'The sidebar of the docs theme names a page or folder that does not exist',
    (path: string, nearest: string | undefined) => ({
      what: `The sidebar names \`${path}\`, which is no page and no folder of pages.`,
      fix: nearest ? `Did you mean \`${nearest}\`?` : 'Give its path inside the pages folder, or remove it.',
    }),
  ),
  'docs-peer-missing': warning(
    'The docs theme leaves out search or diagrams, because their package is not installed',
    (name: string, effect: string, manager: string) => ({
      what: `${name} is not installed, so ${effect}.`,
      fix: `Run \`${manager} add -D ${name}\`.`,
    }),
  ),
  'search-in-shard': warning('`search()` runs under `shard`, where it cannot see the whole site', () => ({
    what: 'A shard has only some of the pages, so `search()` writes no index.',
    fix: 'Run Pagefind after the shards are joined: `npx pagefind --site <the output folder>`.',
  })),
};
