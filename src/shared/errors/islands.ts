import type {Explanation} from './explanation.js';

const MAKE_AN_ISLAND =
  "Write the component inside a `<Module hydratable>`, or start its file with `'use client'` and turn on the plugin's `useClient` option.";

/** Problems with how islands fit into a page. */
export const islandsProblems = {
  'handler-dead': (name: string, tag: string): Explanation => ({
    what: `This \`${name}\` never runs: its \`<${tag}>\` is rendered at build time only, outside every island.`,
    fix: `${MAKE_AN_ISLAND} An element that is made outside a \`<Module>\` and used inside it is static too.`,
  }),
  'page-is-client': (): Explanation => ({
    what: "`'use client'` has no effect here: a page or layout is never an island, so its state and effects never run.",
    fix: "Move the interactive part and the `'use client'` to a file of their own, and render that component from this one.",
  }),
  'widget-dead': (name: string, tag: string): Explanation => ({
    what: `This component renders a \`<${tag}>\` that needs its \`${name}\` handler, which never runs outside an island.`,
    fix: `${MAKE_AN_ISLAND} To use a package's components as they are, give \`useClient\` a function that accepts its path.`,
  }),
  'provider-lost': (name: string | undefined): Explanation => ({
    what: `This island reads ${name ? `the context \`${name}\`` : 'a context'} whose provider is in the template. An island does not see that provider, and gets another value.`,
    fix: "Move the provider into the module that the plugin's `providers` option names, or into an island around this one.",
  }),
  'captured-props-read': (name: string): Explanation => ({
    what: `This island reads \`props.${name}\` of an element that it captures. That element arrives as its HTML, which has no such prop.`,
    fix: "Write the element inside the `<Module>`, or start its component's file with `'use client'` and turn on the plugin's `useClient` option.",
  }),
  'captured-script-dead': (): Explanation => ({
    what: 'This island captures content with a `<script>`, and does not show that content at build time, so the script never runs.',
    fix: 'Render the content from the start, hidden if need be, in a `hydratable` island. Or move the script out of it.',
  }),
  'node-global': (code: string): Explanation => ({
    what: `Client code uses \`${code}\`, which the browser does not have and no plugin defines.`,
    fix: "Read the value in the template and use it inside the `<Module>`, or define it with the bundler's `DefinePlugin` or `ProvidePlugin`.",
  }),
  'bad-media-query': (query: string): Explanation => ({
    what: `\`${query}\` is not a media query that a browser can parse, so this island would never wake.`,
    fix: 'Write it as in CSS, with its colon and its unit: `(min-width: 60em)`.',
  }),
  'client-prop-cannot-travel': (component: string, path: string, kind: string): Explanation => ({
    what: `The prop \`${path}\` of \`<${component}>\` is ${kind}, so it cannot travel from the build to the browser.`,
    fix: "A `'use client'` component takes data and elements from a template. Write this element inside a `<Module hydratable>` or in another `'use client'` file, where functions ship as code.",
  }),
  'island-holds-document': (component: string): Explanation => ({
    what: `\`<${component}>\` is an island, because its file starts with \`'use client'\`, and it holds the page's \`<html>\`, \`<head>\` or \`<body>\`.`,
    fix: "Use it inside `<body>`, or take `'use client'` out of its file. What should wrap the whole page belongs in the plugin's `providers`.",
  }),
  'bad-providers': (file: string): Explanation => ({
    what: `${file}, which \`providers\` names, has no default export that is a component.`,
    fix: 'Export one: `export default function Providers({children}) { return <Theme>{children}</Theme>; }`',
  }),
  'providers-drop-children': (): Explanation => ({
    what: 'The `providers` component did not render its children at build time, so the page would be empty.',
    fix: 'Render `children` once, from the first render on. Effects do not run at build time.',
  }),
  'render-hook-failed': (name: string, cause: string): Explanation => ({
    what: `The \`render\` module of the integration \`${name}\` failed: ${cause}.`,
    fix: 'Its default export is a function that gives `{wrap(element), head()}`.',
  }),
  'styled-components-unstyled': (): Explanation => ({
    what: 'The page renders styled-components, but none of their styles are in its HTML.',
    fix: "Add `styledComponents()` from 'jsx-page-loader/integrations' to the plugin's `integrations`.",
  }),
  'styled-components-ids': (): Explanation => ({
    what: 'This island uses styled-components that are numbered as they load. The browser loads fewer than the build, so their class names will differ.',
    fix: 'Compile them with babel-plugin-styled-components, or with @swc/plugin-styled-components.',
  }),
};
