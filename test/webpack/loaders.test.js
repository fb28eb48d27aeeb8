import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, page, USE_COUNTER} from '../support/sources.js';

const swc = (runtime) => ({
  loader: 'swc-loader',
  options: {jsc: {parser: {syntax: 'typescript', tsx: true}, transform: {react: {runtime}}}},
});
const esbuild = (jsx) => ({loader: 'esbuild-loader', options: {loader: 'tsx', jsx}});

test.for([
  ['babel-loader, classic', {jsx: 'classic'}],
  ['swc-loader, automatic', {scripts: swc('automatic')}],
  ['swc-loader, classic', {scripts: swc('classic')}],
  ['esbuild-loader, automatic', {scripts: esbuild('automatic')}],
  ['esbuild-loader, classic', {scripts: esbuild('transform')}],
])('a TSX page builds with %s', async ([, config], {site}) => {
  const top = `import React from 'react'; ${USE_COUNTER} import type {PageProps} from 'jsx-page-loader/injectors';
    enum Start {Four = 4} const key: string = 'SECRET';`;
  site.write({
    'package.json': '{"type": "module"}',
    'Counter.jsx': `import React from 'react'; ${COUNTER['Counter.jsx']}`,
    'page.tsx': page(`{key.length}${hydrated('<><Counter start={(Start.Four + extra) as number} /></>')}`, {
      top,
      props: '{extra}: PageProps<{extra: number}>',
    }),
  });
  await site.build({...config, devtool: 'source-map', entry: {index: reactEntry({extra: 1})('./page.tsx')}});
  expect(site.filesWith('SECRET')).toEqual([]);
  expect(await (await site.open()).count()).toBe('Count 6');
});

test("with esbuild-loader, a template has its own URL and an island's error has its line", async ({site}) => {
  const top = `import fs from 'node:fs'; const note = fs.readFileSync(new URL('./note.txt', import.meta.url), 'utf8');`;
  await site
    .write({'note.txt': 'noted', 'page.jsx': page('{note}', {top})})
    .build({scripts: esbuild('automatic')});
  expect(site.read()).toContain('noted');
  site.write({'page.jsx': page(hydrated('\n  {window.innerWidth}'))});
  expect(await site.errors({scripts: esbuild('automatic')})).toMatch(/page\.jsx:6:4/);
});
