import {error, fatal} from './diagnostic.js';

const MAKE_AN_ISLAND =
  "Write the component inside a `<Module hydratable>`, or start its file with `'use client'`.";

/** Problems with how islands fit into a page. */
export const islandsProblems = {
  'handler-dead': error(
    'An event handler is on an element that no island owns',
    (name: string, tag: string) => ({
      what: `This \`${name}\` never runs: its \`<${tag}>\` is rendered at build time only, outside every island.`,
      fix: `${MAKE_AN_ISLAND} An element that is made outside a \`<Module>\` and used inside it is static too.`,
    }),
  ),
  'animation-dead': error('A component that Motion has made is outside every island', (name: string) => ({
    what: `This \`${name}\` never runs: its component is rendered at build time only, and stays as it starts.`,
    fix: "Call `motion.create` in a file that starts with `'use client'`, and export the component from there.",
  })),
  'page-is-client': fatal("A `'use client'` page exports `getStaticPages` or `GET`", (name: string) => ({
    what: `This page starts with \`'use client'\`, so its code is sent to the browser, and it exports \`${name}\`, which is for the build alone.`,
    fix: "Move the component and the `'use client'` to a file of their own, and render it from this one.",
  })),
  'server-only-in-client': fatal(
    'Client code imports a file that is marked `server-only`',
    (chain: string[]) => ({
      what: `This file imports \`server-only\`, and would be sent to the browser${chain.length ? `: \`${chain.join('` → `')}\`` : ''}.`,
      fix: 'Use it in a template, and give the island the result as a prop.',
    }),
  ),
  'client-only-in-template': error('A template imports a file that is marked `client-only`', () => ({
    what: 'This file imports `client-only`, and a template uses it outside every island.',
    fix: "Use it only inside a `<Module>`, or in a file that starts with `'use client'`.",
  })),
  'widget-dead': error(
    "A library's interactive component, such as tabs or a menu, is rendered outside every island",
    (name: string, tag: string) => ({
      what: `This component renders a \`<${tag}>\` that needs its \`${name}\` handler, which never runs outside an island.`,
      fix: `${MAKE_AN_ISLAND} For a package that has no such line, export the component again from a file that does.`,
    }),
  ),
  'provider-lost': error(
    'An island reads a context whose provider is in the template',
    (name: string | undefined) => ({
      what: `This island reads ${name ? `the context \`${name}\`` : 'a context'} whose provider is in the template. An island does not see that provider, and gets another value.`,
      fix: "Move the provider into the module that the plugin's `providers` option names, or into an island around this one.",
    }),
  ),
  'captured-props-read': error(
    'An island reads a prop of a captured element that its HTML does not have',
    (name: string) => ({
      what: `This island reads \`props.${name}\` of an element that it captures. That element arrives as its HTML, which has no such prop.`,
      fix: "Write the element inside the `<Module>`, or start its component's file with `'use client'`.",
    }),
  ),
  'captured-script-dead': error(
    'Captured content holds a `<script>` and is not prerendered, so the script never runs',
    () => ({
      what: 'This island captures content with a `<script>`, and does not show that content at build time, so the script never runs.',
      fix: 'Render the content from the start, hidden if need be, in a `hydratable` island. Or move the script out of it.',
    }),
  ),
  'bad-media-query': error('A `when` is a media query that a browser cannot parse', (query: string) => ({
    what: `\`${query}\` is not a media query that a browser can parse, so this island would never wake.`,
    fix: 'Write it as in CSS, with its colon and its unit: `(min-width: 60em)`.',
  })),
  'client-prop-cannot-travel': fatal(
    "A template gives a `'use client'` component a function or a class instance",
    (component: string, path: string, kind: string) => ({
      what: `The prop \`${path}\` of \`<${component}>\` is ${kind}, so it cannot travel from the build to the browser.`,
      fix: "A `'use client'` component takes data, elements, promises and other client components from a template. Write this element inside a `<Module hydratable>` or in another `'use client'` file, where functions ship as code.",
    }),
  ),
  'island-holds-document': fatal(
    "A `'use client'` component renders or wraps `<html>`, `<head>` or `<body>`",
    (component: string) => ({
      what: `\`<${component}>\` is an island, because its file starts with \`'use client'\`, and it holds the page's \`<html>\`, \`<head>\` or \`<body>\`.`,
      fix: "Use it inside `<body>`, or take `'use client'` out of its file. What should wrap the whole page belongs in the plugin's `providers`.",
    }),
  ),
  'bad-providers': fatal('The `providers` module has no component as its default export', (file: string) => ({
    what: `${file}, which \`providers\` names, has no default export that is a component.`,
    fix: 'Export one: `export default function Providers({children}) { return <Theme>{children}</Theme>; }`',
  })),
  'providers-drop-children': fatal(
    'The `providers` component does not render its children at build time',
    () => ({
      what: 'The `providers` component did not render its children at build time, so the page would be empty.',
      fix: 'Render `children` once, from the first render on. Effects do not run at build time.',
    }),
  ),
  'render-hook-failed': fatal(
    "An integration's `render` module threw, or gave something else than `{wrap, head}`",
    (name: string, cause: string) => ({
      what: `The \`render\` module of the integration \`${name}\` failed: ${cause}.`,
      fix: 'Its default export is a function that gives `{wrap(element), head()}`.',
    }),
  ),
  'styled-components-unstyled': error(
    'A page renders styled-components without the `styledComponents()` integration',
    () => ({
      what: 'The page renders styled-components, but none of their styles are in its HTML.',
      fix: "Add `styledComponents()` from 'jsx-page-loader/integrations' to the plugin's `integrations`.",
    }),
  ),
  'styled-components-ids': error(
    "An island uses styled-components that were compiled without the library's plugin",
    () => ({
      what: 'This island uses styled-components that are numbered as they load. The browser loads fewer than the build, so their class names will differ.',
      fix: 'Compile them with babel-plugin-styled-components, or with @swc/plugin-styled-components.',
    }),
  ),
};
