import type {Explanation} from './explanation.js';

/** Problems that show while a page renders or is finished. */
export const renderProblems = {
  'no-default-export': (file: string): Explanation => ({
    what: `${file} has no default export that is a component.`,
    fix: 'Export the page: `export default function Page() { return <html>…</html>; }`',
  }),
  'template-threw': (cause: string): Explanation => ({
    what: cause,
    fix: 'This was thrown at build time, in Node. Correct the template, or the data that it was given.',
  }),
  'stray-error': (cause: string): Explanation => ({
    what: cause,
    fix: 'This came from a timer, or a promise that nothing awaits, which this page or an earlier one started. Await it in the template.',
  }),
  'not-a-component': (kind: string): Explanation => ({
    what: `The page renders ${kind} as a component.`,
    fix: "Check each import against its export: default or named. `Module`, `Scripts` and `Styles` come from 'jsx-page-loader/injectors'.",
  }),
  'browser-global': (cause: string): Explanation => ({
    what: `${cause}: this code ran at build time, in Node, where there is no browser.`,
    fix: 'Put `// @client-only` above the statement or its import, move the code into an effect, or drop `hydratable`.',
  }),
  timeout: (milliseconds: number): Explanation => ({
    what: `The template timed out after ${milliseconds} ms.`,
    fix: "Look for an endless loop or a promise that never settles, or raise the plugin's `timeout` option.",
  }),
  'worker-died': (cause: string): Explanation => ({
    what: `The template ended the thread that renders pages: ${cause}.`,
    fix: 'Look for a call of `process.exit` or for unbounded memory use.',
  }),
  'gave-up': (failures: number): Explanation => ({
    what: `Not rendered, because ${failures} pages in a row timed out or crashed.`,
    fix: 'Correct those pages first.',
  }),
  'value-cannot-travel': (path: string, kind: string): Explanation => ({
    what: `\`${path}\` is ${kind}, so it cannot travel from the build to the browser.`,
    fix: 'Import a function or component in this file, or declare it here, and it ships as code. State and other hooks belong in a component inside the `<Module>`. Of anything else, use only plain fields.',
  }),
  'values-large': (size: string): Explanation => ({
    what: `The islands capture ${size} of values, over the 128 kB that is advised. Every visitor downloads them with the page.`,
    fix: 'Pass only the fields that the islands use, or fetch the data in the browser.',
  }),
  'bad-island-prop': (prop: string, cause: string): Explanation => ({
    what: `The \`${prop}\` of this \`<Module>\` ${cause}.`,
    fix: '`when` is `load`, `idle`, `visible`, `interaction` or a media query. `as` and attributes need a `<Module>` with no `onLoad`.',
  }),
  'scripts-missing': (): Explanation => ({
    what: 'The page renders a `<Module>` but none of its scripts, so the client code never runs.',
    fix: 'Add `<Scripts />` to the page.',
  }),
  'styles-missing': (): Explanation => ({
    what: 'The page imports CSS but links none of its stylesheets.',
    fix: 'Add `<Styles />` to the head.',
  }),
  'page-empty': (): Explanation => ({
    what: 'The page rendered nothing.',
    fix: 'Return its markup from the default export.',
  }),
  'container-misplaced': (tag: string, parent: string): Explanation => ({
    what: `This island writes a \`<${tag}>\` into ${parent}. The browser will move it, and the island may show twice.`,
    fix: 'Use tags that may stand there. The container of a `<Module>` is chosen with `as`: `as="span"`, `as="tbody"` or `as="g"`.',
  }),
  'bad-static-pages': (cause: string): Explanation => ({
    what: `\`getStaticPages\` ${cause}.`,
    fix: 'Return or yield `{output, props}` for each page.',
  }),
  'no-page-here': (name: string, where: string): Explanation => ({
    what: `\`${name}\` was used ${where}.`,
    fix: 'Use it in a component of the template. Its result can then be passed into a `<Module>`.',
  }),
  'link-broken': (href: string): Explanation => ({
    what: `The link \`${href}\` leads to no page, so it stays as written.`,
    fix: 'Correct the path, which is relative to this file.',
  }),
  'url-unknown': (): Explanation => ({
    what: "The template encoded or cut an asset's URL, which under `publicPath: 'auto'` is known only when the page is written.",
    fix: 'Use the URL as it is, or set `output.publicPath`.',
  }),
  'base-moves-urls': (href: string): Explanation => ({
    what: `Under \`publicPath: 'auto'\`, the URLs of emitted files are relative to the page, but the browser will resolve them against \`<base href="${href}">\`.`,
    fix: 'Set `output.publicPath` to the address of the output folder, or remove the tag.',
  }),
  'public-path-misses': (publicPath: string): Explanation => ({
    what: `From this page's folder, \`publicPath: '${publicPath}'\` does not lead to the output folder, so the browser will not find the page's files.`,
    fix: "Set `output.publicPath` to `'auto'`, which suits pages at any depth, or to the address of the output folder.",
  }),
  'link-needs-css-file': (url: string): Explanation => ({
    what: `\`${url}\` goes through style-loader, so there is no file to link, and the tag's \`media\` is lost.`,
    fix: 'Extract the CSS with mini-css-extract-plugin or native CSS, or put the media query in the file.',
  }),
};
