import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {serve} from '../support/watch.js';

const {prefetch, search} = require('jsx-page-loader/integrations');

// As text, because the test runner would rewrite the `import()`.
const find = (tab, base, word) =>
  tab.evaluate(`import('${base}pagefind/pagefind.js')
    .then((pagefind) => pagefind.search('${word}'))
    .then(({results}) => Promise.all(results.map(async (result) => (await result.data()).url)))`);

test('search finds the pages of a locale, under a base path and a policy', async ({site}) => {
  site.write({
    'pages/index.html': `<!doctype html><html><head><link rel="stylesheet" href="/shop/pagefind/pagefind-component-ui.css">
      <script src="/shop/pagefind/pagefind-component-ui.js"></script></head>
      <body><pagefind-config bundle-path="/shop/pagefind/"></pagefind-config>
      <pagefind-modal-trigger></pagefind-modal-trigger><pagefind-modal></pagefind-modal></body></html>`,
    'pages/tea pot.md': '# Kettles\n\nDescaling takes vinegar.',
    'pages/bare.html': '<!doctype html><title>Bare</title><p>Chips take vinegar.',
    'pages/de/index.md': '# Essig\n\nAuf Englisch vinegar.',
    'pages/404.md': 'No vinegar here.',
    'pages/de/404.md': 'Kein vinegar.',
    'pages/prop.md': '---\nnoindex: true\n---\nHidden vinegar.',
    'pages/tag.html': '<html><meta name="robots" content="noindex"><p>Hidden vinegar.</p></html>',
  });
  const options = {
    pages: 'pages',
    siteUrl: 'https://site.example/shop/',
    locales: ['en', 'de'],
    cleanUrls: true,
    checkLinks: 'error',
    csp: true,
    integrations: [search()],
  };
  expect(await site.build({options, mode: 'production'})).toBe('');
  const tab = await site.open('', {base: '/shop/'});
  expect((await find(tab, '/shop/', 'vinegar')).toSorted()).toEqual(['/shop/bare/', '/shop/tea%20pot/']);
  await tab.click('pagefind-modal-trigger button');
  await tab.fill('pagefind-modal input', 'descaling');
  expect(await tab.getAttribute('pagefind-modal a', 'href')).toBe('/shop/tea%20pot/');
  expect(await find(await site.open('de/', {base: '/shop/'}), '/shop/', 'vinegar')).toEqual(['/shop/de/']);

  const bytes = () =>
    site.files(/^pagefind/).map((name) => [name, fs.readFileSync(path.join(site.dist, name), 'base64')]);
  const first = bytes();
  fs.rmSync(site.dist, {recursive: true});
  await site.build({options, mode: 'production'});
  expect(bytes()).toEqual(first);

  fs.rmSync(site.dist, {recursive: true});
  const warnings = await site.build({options: {...options, checkLinks: false, shard: '1/2'}});
  expect(warnings).toMatch(reported('search-in-shard', /Run Pagefind after the shards are joined/));
  expect(site.files(/^pagefind/)).toEqual([]);
});

test('the development server has an index that follows edits', async ({site}) => {
  // So many words that a rebuild does not wait for the index.
  const words = Array.from({length: 20_000}, (_, index) => `w${index}`).join(' ');
  site.write({'pages/index.md': '# Home', 'pages/long.md': words, 'pages/kettle.md': 'Use vinegar.'});
  const address = await serve(site, {options: {pages: 'pages', integrations: [search()]}});
  expect(await find(await site.tab(address), '/', 'vinegar')).toEqual(['/kettle.html']);
  const entry = async () => (await fetch(`${address}pagefind/pagefind-entry.json`)).text();
  const before = await entry();
  site.write({'pages/kettle.md': 'Use lemon.'});
  await expect.poll(entry).not.toBe(before);
  expect(await find(await site.tab(address), '/', 'lemon')).toEqual(['/kettle.html']);
});

test('the development server of a large site comes to have all of it in the index', async ({site}) => {
  const pages = Array.from({length: 205}, (_, index) => [`pages/p${index + 100}.md`, `word${index}`]);
  site.write(Object.fromEntries(pages));
  const address = await serve(site, {options: {pages: 'pages', integrations: [search()]}});
  const entry = async () => (await fetch(`${address}pagefind/pagefind-entry.json`)).json();
  await expect.poll(async () => Object.values((await entry()).languages)[0].page_count).toBe(205);
});

test('prefetch fetches the pages of the site that are pointed at, and nothing else', async ({site}) => {
  const skipped = ['/other/a.html', 'big.zip', 'b.html" download="', 'c.html" data-no-prefetch="'];
  const links = [...skipped, '../next/?from=a#top'].map((url) => `<p><a href="${url}">link</a></p>`);
  site.write({
    'pages/deep/index.html': `<!doctype html><title>Home</title>${links.join('')}`,
    'pages/next/index.md': '# Next',
  });
  const options = {pages: 'pages', csp: {'default-src': "'self'"}, integrations: [prefetch()]};
  await site.build({options, mode: 'production', output: {publicPath: '/c++/'}});
  expect(site.files()).toEqual(['deep/index.html', 'next/index.html']);

  const tab = await site.open('deep/', {base: '/c++/'});
  const session = await tab.context().newCDPSession(tab);
  const candidates = [];
  const fetched = [];
  const pathOf = ({key}) => new URL(key.url).pathname;
  session.on('Preload.preloadingAttemptSourcesUpdated', (event) =>
    candidates.push(...event.preloadingAttemptSources.map(pathOf)),
  );
  session.on(
    'Preload.prefetchStatusUpdated',
    (event) => event.status === 'Ready' && fetched.push(pathOf(event)),
  );
  await session.send('Preload.enable');
  await tab.reload();
  await expect.poll(() => new Set(candidates)).toEqual(new Set(['/c++/next/']));
  expect(fetched).toEqual([]);
  await tab.locator('a').last().hover();
  await expect.poll(() => fetched).toContain('/c++/next/');
});

test('a selector that Pagefind cannot use is an error', async ({site}) => {
  site.write({'pages/index.md': '# Tea'});
  const errorsOf = async (given) => {
    const errors = await site.errors({options: {pages: 'pages', integrations: [search(given)]}});
    return Array.from(
      errors.matchAll(/`(\w+)` of `search\(\)` has `(.*?)`[^]*?\(search-selector\)/g),
      (match) => match.slice(1).join(' '),
    );
  };
  const excludeSelectors = ['nav > a, [title="a, b"]', 'a:has(b)', ''];
  expect(await errorsOf({rootSelector: 'main, nav', excludeSelectors})).toEqual([
    'rootSelector main, nav',
    'excludeSelectors a:has(b)',
    'excludeSelectors ',
  ]);
  expect(await errorsOf({rootSelector: '#absent'})).toEqual(['rootSelector #absent']);
});
