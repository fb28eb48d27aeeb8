// `npm run docs` builds the manual as a site in .cache/manual, with the layout of the docs starter.
import fs from 'node:fs';
import {defineConfig} from 'jsx-page-loader/config';
import {prefetch, search} from 'jsx-page-loader/integrations';

// The sidebar follows the README's table of pages.
const listed = fs.readFileSync('README.md', 'utf8').match(/(?<=^\| \[.+\]\()[^)#]+\.md/gm);

export default defineConfig({
  pages: '{*.md,docs/*.md,bench/README.md,examples/*/README.md}',
  filename: ({name}) => `${name}/index.html`.replace('README/', ''),
  data: {
    layout: 'starters/docs/src/pages/_layout.tsx',
    siteName: 'jsx-page-loader',
    readingOrder: ['README.md', ...listed],
  },
  checkLinks: 'error',
  csp: true,
  integrations: [search(), prefetch()],
  rsbuild: {
    output: {distPath: '.cache/manual'},
    // The starter has a package.json of its own, so it cannot import this package by name.
    resolve: {
      alias: {'jsx-page-loader/injectors': './dist/injectors', 'jsx-page-loader': './dist/injectors'},
    },
  },
});
