import {expect} from 'vitest';
import {isRspack} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, island, page, USE_COUNTER} from '../support/sources.js';
import {serve} from '../support/watch.js';

const CMS = {
  ...COUNTER,
  'cms.js': `export const load = async (token) => [{title: 'Tea', size: token.length, draft: 'SECRET draft'}];`,
  'data/posts.js': `import {load} from '../cms';
export const posts = await load('SECRET token');
export const count = posts.length;
export const first = () => posts[0].title;
export default await load('SECRET default');`,
  'data/index.js': `export * from './posts'; export {default as others} from './posts';`,
};
const OWN = `${USE_COUNTER} import {memo} from 'react'; import {load} from '@/cms';
const posts = await load('SECRET token');
const titles = posts.map(({title}) => title.toUpperCase());
const List = memo(() => <p><Counter start={posts[0].size} /></p>);`;

test.for([
  ['development', 'eval-source-map'],
  ['production', 'source-map'],
])('an awaited value travels, and its code stays behind, in %s', async ([mode, devtool], {site}) => {
  const imported = island('{posts[0].title} {count} {others[0].size} {data.count} <Counter />');
  site.write({
    ...CMS,
    'pages/index.jsx': page(`<main><Module>{titles}</Module></main>${island('<List />', 'when="idle"')}`, {
      top: OWN,
    }),
    'pages/imported.jsx': page(`<main>${imported}</main>`, {
      top: `${USE_COUNTER} import {count, others, posts} from '../data'; import * as data from '../data/posts';`,
    }),
  });
  expect(await site.build({mode, devtool, options: {pages: 'pages'}})).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  await expect.poll(tab.text('main')).toBe('TEA');
  expect(await tab.count()).toBe('Count 13');
  const other = await site.open('imported.html');
  await other.count();
  await expect.poll(other.text('main')).toBe('Tea 1 14 1 Count 1');
});

test.for([
  ['a function of that file', island('{first()}'), `import {first} from './data';`],
  [`a 'use client' file`, '<Title />', `import Title from './Title';`],
])('an awaited value that client code reaches through %s is an error', async ([, body, top], {site}) => {
  site.write({
    ...CMS,
    'Title.jsx': `'use client'; import {posts} from './data'; export default () => posts[0].title;`,
    'page.jsx': page(body, {top}),
  });
  expect(await site.errors({mode: 'production'})).toMatch(reported('await-in-client', 'data/posts.js:2'));
  expect(site.filesWith('SECRET')).toEqual([]);
});

test('a file may wait in the browser if it says so, or if only the browser loads it', async ({site}) => {
  site.write({
    'both.js': `// @shared\nconst ready = await Promise.resolve('both'); export const both = () => ready;`,
    'browser.js': `export const width = await Promise.resolve(typeof window.innerWidth);`,
    'pages/index.jsx': page(`<main>${island('{both()}')}<Module>{width}</Module></main>`, {
      top: `import {both} from '../both'; import {width} from '../browser';`,
    }),
    'pages/static.jsx': page('{both()}', {top: `import {both} from '../both';`}),
  });
  expect(await site.build({options: {pages: 'pages'}})).toBe('');
  await expect.poll((await site.open()).text('main')).toBe('bothnumber');
});

test('an awaited value that is no data is an error', async ({site}) => {
  site.write({
    'page.jsx': page(island('{format(1)}'), {top: 'const format = await Promise.resolve(String);'}),
  });
  expect(await site.errors()).toMatch(reported('value-cannot-travel', 'page.jsx:5'));
});

test('under the dev server, a component that reads an awaited value keeps its state over an edit', async ({
  site,
}) => {
  const source = page(island('<List />'), {top: OWN});
  site.write({...CMS, 'pages/index.jsx': source});
  const tab = await site.tab(await serve(site, {options: {pages: 'pages'}, refresh: true}));
  await tab.waitForLoadState('networkidle');
  expect(await tab.count()).toBe('Count 13');
  site.write({'pages/index.jsx': source.replace('</p>', '!</p>')});
  await expect.poll(tab.text('p')).toBe('Count 13!');
});

test('a warm cache knows of an await once a template comes to load its file', async ({site}) => {
  const cache = isRspack
    ? {type: 'persistent', storage: {type: 'filesystem', directory: `${site.root}/cache`}}
    : {type: 'filesystem', cacheDirectory: `${site.root}/cache`};
  const top = `import {first} from './data';`;
  await site.write({...CMS, 'page.jsx': page('<Module>{first()}</Module>', {top})}).build({cache});
  site.write({'page.jsx': page('{first()}<Module>{first()}</Module>', {top})});
  expect(await site.errors({cache})).toMatch(reported('await-in-client', 'data/posts.js:2'));
});
