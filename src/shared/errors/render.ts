import {error, fatal} from './diagnostic.js';

/** Problems that show while a page renders or is finished. */
export const renderProblems = {
  'no-default-export': fatal('A page or layout exports no component', (file: string) => ({
    what: `${file} has no default export that is a component.`,
    fix: 'Export the page: `export default function Page() { return <html>…</html>; }`',
  })),
  'template-threw': fatal('Code threw at build time', (cause: string) => ({
    what: cause,
    fix: 'This was thrown at build time, in Node. Correct the template, or the data that it was given.',
  })),
  'stray-error': fatal(
    "A timer or a promise that nothing awaits failed. It may be an earlier page's",
    (cause: string) => ({
      what: cause,
      fix: 'This came from a timer, or a promise that nothing awaits, which this page or an earlier one started. Await it in the template.',
    }),
  ),
  'not-a-component': fatal(
    'A page renders `undefined` or an object as a component, usually from a wrong import',
    (kind: string) => ({
      what: `The page renders ${kind} as a component.`,
      fix: "Check each import against its export: default or named. `Module`, `Scripts` and `Styles` come from 'jsx-page-loader/injectors'.",
    }),
  ),
  'browser-global': fatal('Code used `window`, `document` or the like at build time', (cause: string) => ({
    what: `${cause}: this code ran at build time, in Node, where there is no browser.`,
    fix: 'Put `// @client-only` above the statement or its import, move the code into an effect, or drop `hydratable`.',
  })),
  timeout: fatal('A page looped, or waited for ever', (milliseconds: number) => ({
    what: `The template timed out after ${milliseconds} ms.`,
    fix: "Look for an endless loop or a promise that never settles, or raise the plugin's `timeout` option.",
  })),
  'react-unloadable': fatal(
    'React fails as it loads, as where `react` and `react-dom` differ in version',
    (cause: string) => ({
      what: `React cannot be loaded to render the pages: ${cause}`,
      fix: 'Install the same version of `react` and `react-dom`.',
    }),
  ),
  'worker-died': fatal('A page called `process.exit` or ran out of memory', (cause: string) => ({
    what: `The template ended the thread that renders pages: ${cause}.`,
    fix: 'Look for a call of `process.exit` or for unbounded memory use.',
  })),
  'gave-up': fatal(
    'Five pages in a row timed out or died, so the rest were not tried',
    (failures: number) => ({
      what: `Not rendered, because ${failures} pages in a row timed out or crashed.`,
      fix: 'Correct those pages first.',
    }),
  ),
  'bad-island-prop': fatal('`when` or `as` is not valid', (prop: string, cause: string) => ({
    what: `The \`${prop}\` of this \`<Module>\` ${cause}.`,
    fix: "`when` is `load`, `idle`, `visible`, `interaction` or a media query, and `as` is a tag's name.",
  })),
  'island-prop-ignored': error(
    'A `<Module>` with `onLoad` has attributes, and no element for them',
    (prop: string) => ({
      what: `The \`${prop}\` of this \`<Module>\` has no effect, because with \`onLoad\` it writes no element.`,
      fix: 'Put it on an element around the `<Module>`, or drop `onLoad`.',
    }),
  ),
  'page-empty': error('A page rendered nothing', () => ({
    what: 'The page rendered nothing.',
    fix: 'Return its markup from the default export.',
  })),
  'container-misplaced': error(
    'An island writes a tag that the browser would move: a block in a paragraph, HTML in an SVG, or anything but rows and cells in a table',
    (tag: string, parent: string) => ({
      what: `This island writes a \`<${tag}>\` into ${parent}. The browser will move it, and the island may show twice.`,
      fix: 'Use tags that may stand there. The container of a `<Module>` is chosen with `as`: `as="span"`, `as="tbody"` or `as="g"`.',
    }),
  ),
  'bad-static-pages': fatal('`getStaticPages` gave something other than pages', (cause: string) => ({
    what: `\`getStaticPages\` ${cause}.`,
    fix: 'Return or yield `{output, props}` for each page.',
  })),
  'no-page-here': fatal(
    '`currentPage()` was called outside a component, `allPages()` in a data module, or either in an island',
    (name: string, where: string) => ({
      what: `\`${name}\` was used ${where}.`,
      fix: 'Use it in a component of the template. Its result can then be passed into a `<Module>`.',
    }),
  ),
  'url-unknown': fatal("A template encoded an asset's URL under `publicPath: 'auto'`", () => ({
    what: "The template encoded or cut an asset's URL, which under `publicPath: 'auto'` is known only when the page is written.",
    fix: 'Use the URL as it is, or set `output.publicPath`.',
  })),
  'link-needs-css-file': error(
    'A `<link media>` names a stylesheet that goes through style-loader',
    (url: string) => ({
      what: `\`${url}\` goes through style-loader, so there is no file to link, and the tag's \`media\` is lost.`,
      fix: 'Extract the CSS with mini-css-extract-plugin or native CSS, or put the media query in the file.',
    }),
  ),
  'not-html': error("A component's output ends in `.xml`, `.json` or the like", () => ({
    what: 'This output is rendered from a component, so it is written as an HTML page, whatever its extension.',
    fix: 'For any other kind of file, export a `GET` function that returns its content, and no component.',
  })),
  'prop-reserved': error("A page's data has `scripts` or `styles`", (prop: string) => ({
    what: `This page's data has a \`${prop}\`, but the template gets the page's emitted files under that name.`,
    fix: 'Rename it, or read it from `currentPage().props`.',
  })),
};
