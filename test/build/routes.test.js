import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, RED, USE_COUNTER} from '../support/sources.js';

const SITE = `import {allPages, currentPage, href, paginate} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const locations = (site) => Array.from(site.read('sitemap.xml').matchAll(/<loc>(.*?)</g), ([, url]) => url);

test('parameters and pagination go through `filename`, and an empty list publishes nothing', async ({
  site,
}) => {
  site.write({
    ...COUNTER,
    'soon.gif': image('SECRET'),
    'logo.gif': image('SECRET logo'),
    'pages/tags/[tag]/[...page].jsx': page('{JSON.stringify([params, page, word])}', {
      props: '{params, page, word}',
      top: `${SITE} export const getStaticPages = () => paginate([1, 2, 3], {size: 2, params: {tag: 'a b'}, props: {word: 'w'}});`,
    }),
    'pages/[none].jsx': page(`<img src="../soon.gif" /><img src={logo} />${island('<Counter />')}`, {
      top: `${USE_COUNTER} import logo from '../logo.gif'; export const getStaticPages = () => [];`,
    }),
  });
  const config = {output: {publicPath: '/m/'}, rules: [{test: /\.gif$/, type: 'asset/resource'}]};
  await site.build(folder({filename: ({name}) => `x/${name}.html`}, config));
  expect(site.files()).toEqual(['x/tags/a b/2.html', 'x/tags/a b/index.html']);
  const shown = (name) => JSON.parse(/<body>(.*)<\/body>/.exec(site.read(name))[1].replaceAll('&quot;', '"'));
  expect(site.files().map(shown)).toEqual([
    [{tag: 'a b', page: '2'}, {items: [3], number: 2, count: 2, total: 3, previous: '/m/x/tags/a%20b/'}, 'w'],
    [{tag: 'a b'}, {items: [1, 2], number: 1, count: 2, total: 3, next: '/m/x/tags/a%20b/2.html'}, 'w'],
  ]);
});

test('one base path serves links, href, redirects, og: tags, the sitemap and the not-found page', async ({
  site,
}) => {
  const head = `<link rel="canonical" href={currentPage().url} /><meta property="og:url" content={currentPage().url} /><meta property="og:image" content="../a.gif" />`;
  site.write({
    'a.gif': image(),
    'a.css': 'h1 { color: red }',
    'Link.jsx': `import {href} from 'jsx-page-loader/site'; export default () => <a id="live" href={href('/next/')}>next</a>;`,
    'pages/index.jsx': page(`<a href={href('/next/')} /><Module><Link /></Module>`, {
      head,
      top: `${SITE} import Link from '../Link';`,
    }),
    'pages/next.md':
      '---\nupdated: 2024-03-01\nredirectFrom: /older\n---\n# Next\n[home](/) [again](/next/#next)',
    'pages/hidden.jsx': page('', {head: '<meta name="robots" content="nofollow, NOINDEX" />'}),
    'pages/quiet.md': '---\nnoindex: true\n---',
    'pages/404.jsx': page('<h1>Lost</h1>', {top: `import '../a.css';`}),
  });
  const options = {
    siteUrl: 'https://a.example/manual',
    cleanUrls: true,
    checkLinks: true,
    redirects: {'/old/': '/next/#next'},
  };
  expect(await site.build(folder(options))).toBe('');
  expect(locations(site)).toEqual(['https://a.example/manual/', 'https://a.example/manual/next/']);
  expect(site.read('sitemap.xml')).toContain('next/</loc><lastmod>2024-03-01</lastmod>');
  expect(site.read().match(/"https:\/\/a\.example\/manual\/(\w+\.gif)?"/g)).toHaveLength(3);
  expect(site.read('next/index.html')).toContain('<a href="/manual/">home</a> <a href="/manual/next/#next">');
  expect(await (await site.open('', {base: '/manual/'})).getAttribute('#live', 'href')).toBe('/manual/next/');
  for (const from of ['old/', 'older/'])
    await expect
      .poll((await site.open(from, {base: '/manual/', javaScriptEnabled: false})).text('h1'))
      .toBe('Next');

  fs.cpSync(path.join(site.dist, '404.html'), path.join(site.dist, 'a/b/index.html'));
  expect(await (await site.open('a/b/', {base: '/manual/'})).style('h1', 'color')).toBe(RED);

  await site.build(
    folder({siteUrl: 'https://a.example', filename: '[name]/index.html'}, {output: {publicPath: '/m/'}}),
  );
  expect(locations(site)).toEqual(['https://a.example/m/index/', 'https://a.example/m/next/']);
  expect(await site.errors(folder())).toMatch(/404\.html[^]*not-found-unplaced/);
});

test('bad outputs are each named, and a failed production build leaves the last one', async ({site}) => {
  const generates = (params) => page('', {top: `export const getStaticPages = () => [{params: ${params}}];`});
  const options = {cleanUrls: true, publicDir: 'public'};
  site.write({'public/.well-known/a.js': 'let  a = 1; // as it is', 'pages/new.md': 'old'});
  const config = {mode: 'production', optimization: {minimize: true}, output: {clean: true}};
  await site.build(folder(options, config));
  const before = site.output();
  expect(before['.well-known/a.js']).toBe('let  a = 1; // as it is');

  site.write({
    'public/new/index.html': 'clash',
    'pages/new.md': 'new',
    'pages/a/[slug].jsx': generates(`{slug: '..'}`),
    'pages/b/[slug].jsx': generates('{id: 1}'),
    'pages/none.txt.js': 'export const GET = () => ({});',
    'pages/gone.txt.js': `export const GET = () => new Response('', {status: 404});`,
    'pages/paged.jsx': page('{paginate([], {size: 1})}', {top: SITE}),
  });
  const redirects = {
    '/x/': '/y/',
    '/y': '/x/',
    '/z/': 'javascript:alert(1)',
    '/../up/': '/new/',
    '/new/': '/',
  };
  const integrations = [
    {name: 'sour', pages: () => Promise.reject(new Error('no pages'))},
    {name: 'slow', done: () => new Promise(() => {})},
    {name: 'wild', done: ({emit}) => emit('../out.txt', '')},
  ];
  const errors = await site.errors(folder({...options, redirects, integrations, timeout: 5000}, config));
  for (const pattern of [
    reported(
      'output-taken',
      /new\/index\.html is claimed twice: by pages\/new\.md and by the public file public\/new\/index\.html/,
    ),
    reported('bad-params', /leaves its folder[^]*a\/\[slug\]\.jsx/),
    reported('bad-params', /`slug` no value[^]*b\/\[slug\]\.jsx/),
    reported('bad-endpoint', /`GET` returned an object[^]*none\.txt\.js/),
    reported('bad-endpoint', /status 404[^]*gone\.txt\.js/),
    reported('bad-pagination', /outside `getStaticPages`[^]*paged\.jsx:5/),
    reported('redirect-loop', /circle: \/x\/ → \/y → \/x\//),
    reported('bad-redirect', /`\/z\/` leads to `javascript/),
    reported('bad-redirect', /`\/\.\.\/up\/` is not a path/),
    reported('output-taken', /by pages\/new\.md and by the redirect from \/new\//),
    reported('integration-failed', /`pages` hook of the integration `sour` failed: no pages/),
    reported('integration-failed', /`done` hook of the integration `slow` failed: it gave no result/),
    reported('bad-output', /of the integration `wild` leaves the output folder/),
  ])
    expect.soft(errors).toMatch(pattern);
  expect(site.output()).toEqual(before);
});

test('outputs that would be wrong are errors', async ({site}) => {
  site.write({
    'pages/feed.jsx': `export const getStaticPages = () => [{output: 'feed.xml'}, {output: 'con.html'}]; export default () => 'x';`,
    'pages/[slug].jsx': page(''),
    'pages/wide.md': '---\nstyles: wide\nredirectFrom: {not: a path}\n---',
    'pages/toml.md': '+++\ntitle = SECRET\n+++\nbody',
    'pages/twice.md': '',
    'pages/twice.json': '{\n"a": 1,\n"a": 2}',
  });
  const {errors, warnings} = await site.run(site.config(folder({}, {mode: 'production'})));
  expect(warnings).toMatch(/con\.html[^]*\(output-not-portable\)/);
  for (const pattern of [
    reported('not-html', /feed\.xml[^]*`GET`/),
    /params-unfilled/,
    reported('prop-reserved', /has a `styles`[^]*wide\.md/),
    reported('bad-route-prop', /`redirectFrom`/),
    reported('data-unreadable', /twice\.json:3/),
    reported('data-unreadable', /toml\.md:2/),
  ])
    expect.soft(errors).toMatch(pattern);
});
