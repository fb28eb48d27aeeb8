// `npm run docs` builds the manual as a site in .cache/manual.
import fs from 'node:fs';
import {defineConfig} from 'jsx-page-loader/config';
import {docs} from 'jsx-page-loader/docs';

// The sidebar follows the README's table of pages.
const listed = fs.readFileSync('README.md', 'utf8').matchAll(/^\| \[(.+?)\]\(([^)#]+\.md)\)/gm);

export default defineConfig({
  pages: '{*.md,docs/*.md,bench/README.md,examples/*/README.md}',
  checkLinks: 'error',
  csp: true,
  integrations: [
    docs({
      title: 'jsx-page-loader',
      sidebar: [
        {label: 'Overview', link: 'README.md'},
        {label: 'Manual', items: Array.from(listed, ([, label, link]) => ({label, link}))},
        {label: 'Project', items: ['CHANGELOG.md', 'CONTRIBUTING.md', 'bench', 'examples']},
      ],
    }),
  ],
  rsbuild: {output: {distPath: '.cache/manual'}},
});
