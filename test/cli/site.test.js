import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {BLUE, RED} from '../support/sources.js';
import {edit, refuse, serve, start, succeed} from './commands.js';

const page = (body, top = '') => `import {Module, Scripts, Styles} from 'jsx-page-loader/injectors';
import Counter from '@/Counter';
${top}
export default () => <html lang="en"><head><Styles /></head><body>${body}<Scripts /></body></html>;`;

const FILES = {
  'tsconfig.json': '{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}',
  '.env': 'PUBLIC_CITY=York\nAPI_KEY=MARK_KEY',
  'public/.well-known/note.txt': 'Hello',
  'src/look.module.css': '.big { color: red }',
  'src/Counter.tsx': `'use client';
import {useEffect, useState} from 'react';
export default function Counter() {
  const [count, setCount] = useState(0);
  const [live, setLive] = useState<string>();
  useEffect(() => setLive(String(import.meta.env.SSR)), []);
  return <button id="c" data-live={live} onClick={() => setCount(count + 1)}>Count {count}</button>;
}`,
  'src/pages/index.tsx': page(
    `<h1 className={look.big}>{import.meta.env.PUBLIC_CITY}</h1>
    <p>{String(import.meta.env.SSR)} {process.env.API_KEY!.length}</p><Counter />`,
    `import look from '@/look.module.css';`,
  ),
  'src/pages/about.md': '# About',
  'src/pages/404.md': '# Lost',
};

/** `fetch` would tidy the path before it sent it. */
async function get(address, rawPath) {
  const {hostname, port} = new URL(address);
  const [response] = await once(http.get({hostname, port, path: rawPath}), 'response');
  const text = (await response.setEncoding('utf8').toArray()).join('');
  return {status: response.statusCode, location: response.headers.location, text};
}

async function answersLikeAHost(site, address) {
  const base = new URL(address).pathname;
  const lost = {status: 404, text: expect.stringContaining('Lost')};
  expect(await get(address, `${base}about?a=1`)).toMatchObject({status: 302, location: `${base}about/?a=1`});
  expect(await get(address, `${base}.well-known/note.txt`)).toMatchObject({status: 200, text: 'Hello'});
  expect(await get(address, `${base}no/such/page`)).toMatchObject(lost);
  expect(await get(address, '/elsewhere/')).toMatchObject(lost);

  const tab = await site.tab(address);
  expect([await tab.textContent('h1'), await tab.textContent('p')]).toEqual(['York', 'true 8']);
  expect(await tab.style('h1', 'color')).toBe(RED);
  expect(await tab.count()).toBe('Count 1');
  expect(await tab.getAttribute('#c', 'data-live')).toBe('false');
  return tab;
}

test('build and preview need no config, and a failed build leaves the last', async ({site}) => {
  site.write({
    ...FILES,
    'dist/stale.html': '',
    'src/index.ts': 'export const helper = 1;',
    'src/pages/lazy.tsx': page('<Module hydratable when="interaction"><Counter /></Module>'),
  });
  const summary = await succeed(site, ['build']);
  expect(summary).toMatch(/Built 4 pages into dist in [\d.]+ s/);
  expect(summary).toMatch(/ \d\d\.\d kB {2}\/\n +\d\.\d kB {2}\/lazy\/\n +0 kB {2}2 pages/);
  expect(site.files(/html$/)).toEqual(['404.html', 'about/index.html', 'index.html', 'lazy/index.html']);
  expect(site.filesWith('MARK_KEY')).toEqual([]);
  expect(site.read('about/index.html')).not.toContain('<script');

  const before = site.output();
  site.write({'src/pages/bad.tsx': 'export default () => <p>{nothing}</p>;', 'public/new.txt': ''});
  expect(await refuse(site, ['build'])).toMatch(
    reported('template-threw', /nothing is not defined[^]*bad\.tsx:1/),
  );
  expect(site.output()).toEqual(before);

  fs.symlinkSync(path.join(site.root, 'src'), path.join(site.dist, 'link'), 'junction');
  const {address, stop} = await serve(site, 'preview');
  const tab = await answersLikeAHost(site, address);
  for (const outside of ['/../.env', '/..%2f.env', '/%2e%2e/.env', '/link/index.ts', '/%00', '/%'])
    expect([outside, (await get(address, outside)).status]).toEqual([outside, expect.toBeOneOf([400, 404])]);
  expect((await get(address, '//about')).location).toBeUndefined();

  tab.fetched.length = 0;
  await tab.goto(`${address}lazy/`, {waitUntil: 'networkidle'});
  expect(tab.fetched.join()).not.toContain('lib-react');
  await tab.focus('#c');
  expect(await tab.count()).toBe('Count 1');
  expect(tab.fetched.join()).toContain('lib-react');
  expect((await stop('SIGINT')).code).toBe(0);
});

test('a stylesheet is named by its content, unless the site turns hashes off', async ({site}) => {
  site.write({
    'src/a.css': 'p { color: red }',
    'src/pages/index.jsx': `import '../a.css';\nexport default () => <p>Home</p>;`,
  });
  await succeed(site, ['build']);
  expect(site.files(/css$/)).toEqual([expect.stringMatching(/\/[\da-f]{10}\.css$/)]);
  site.write({'site.config.js': 'export default {rsbuild: {output: {filenameHash: false}}};'});
  await succeed(site, ['build']);
  expect(site.files(/css$/)).toEqual([expect.stringMatching(/\/page-[a-z-]+\.css$/)]);
});

test('dev follows edits, errors and the config, under a base path', async ({site}) => {
  site.write({
    ...FILES,
    'address.ts': `export const siteUrl: string = 'https://site.example/shop';`,
    'site.config.ts': `import {defineConfig} from 'jsx-page-loader/config';
import {siteUrl} from './address';
export default defineConfig({siteUrl});`,
  });
  const {address, printed, stop} = await serve(site, 'dev');
  expect(address).toMatch(/^http:\/\/localhost:\d+\/shop\/$/);
  expect(await get(address, '/shop')).toMatchObject({status: 302, location: '/shop/'});
  const tab = await answersLikeAHost(site, address);
  await tab.waitForLoadState('networkidle');

  edit(site, 'src/Counter.tsx', '>Count', '>Total');
  await expect.poll(tab.text('#c')).toBe('Total 1');
  edit(site, 'src/look.module.css', 'red', 'blue');
  await expect.poll(() => tab.style('h1', 'color')).toBe(BLUE);
  expect(await tab.textContent('#c')).toBe('Total 1');

  edit(site, 'src/pages/index.tsx', '<p>', '<p>{nothing}');
  await tab.locator('html > pre').getByText('nothing is not defined').waitFor();
  edit(site, 'src/pages/index.tsx', '{nothing}', 'Mended ');
  await expect.poll(tab.text('p')).toBe('Mended true 8');
  expect(await tab.locator('html > pre').count()).toBe(0);

  edit(site, '.env', 'York', 'Leeds');
  await expect.poll(tab.text('h1')).toBe('Leeds');
  await tab.close();

  edit(site, 'site.config.ts', '{siteUrl})', '{siteUrl, draft: "show"})');
  await expect.poll(printed).toContain('Did you mean `drafts`?');
  edit(site, 'site.config.ts', 'draft:', 'drafts:');
  const status = (url) => () => get(address, url).then((response) => response.status, String);
  await expect.poll(status('/shop/about/')).toBe(200);
  edit(site, 'address.ts', '/shop', '/store');
  await expect.poll(status('/store/about/')).toBe(200);

  expect((await stop('SIGINT')).code).toBe(0);
  expect(fs.existsSync(site.dist)).toBe(false);
  // The browser reports the broken page, and the server that was away and has no update for it.
  site.problems = site.problems.filter(
    (text) => !/nothing is not|ERR_CONNECTION|WebSocket|hot-update|status of 404/.test(text),
  );
});

test('pluginPages builds beside the entries of an Rsbuild project, with its transforms', async ({site}) => {
  site.write({
    ...FILES,
    'dist/kept.txt': '',
    'dist/stale.txt': '',
    'src/admin.ts': `document.body.append('Admin');`,
    'src/pages/word.tsx': page('<p>OLD_WORD {GREETING}</p>'),
    'rsbuild.config.mjs': `import {pluginPages} from 'jsx-page-loader/rsbuild';
const swap = {name: 'swap', setup: (api) => api.transform({test: /word/}, ({code}) => code.replace('OLD_', 'NEW_'))};
export default {
  source: {entry: {admin: './src/admin.ts'}, define: {GREETING: '"Hello"'}},
  server: {base: '/app'},
  dev: {hmr: false},
  output: {cleanDistPath: {keep: [/dist\\/kept/]}},
  plugins: [swap, pluginPages({csp: true, integrity: true})],
};`,
  });
  await succeed(site, ['build'], {program: 'rsbuild'});
  expect(site.read('word/index.html')).toMatch(/NEW_WORD .*Hello/);
  expect(site.files(/^\w+\.txt/)).toEqual(['kept.txt']);
  expect(site.read('admin.html').match(/<script/g)).toHaveLength(1);

  const {address} = await serve(site, 'preview', {program: 'rsbuild'});
  const tab = await answersLikeAHost(site, new URL('/app/', address).href);
  await tab.goto(new URL('/app/admin', address).href);
  expect(await tab.textContent('body')).toContain('Admin');

  await tab.goto(new URL('/app/about/', (await serve(site, 'dev', {program: 'rsbuild'})).address).href);
  edit(site, 'src/pages/about.md', 'About', 'Us');
  await expect.poll(tab.text('h1')).toBe('Us');
});

test.for([
  [
    'several environments',
    "environments: {web: {}, node: {source: {entry: {job: './job.js'}}, output: {target: 'node'}}}",
  ],
  ['a public folder that is named to Rsbuild', "server: {publicDir: {name: 'public'}}"],
])(
  'with %s too, a build removes stale files, and a failed one leaves the last',
  async ([, settings], {site}) => {
    site.write({
      'rsbuild.config.mjs': `import {pluginPages} from 'jsx-page-loader/rsbuild';
export default {plugins: [pluginPages()], ${settings}};`,
      'job.js': 'console.log(1);',
      'public/a.txt': 'a',
      'public/.env': 'SECRET',
      'src/pages/stale.md': '',
      'src/pages/index.jsx': 'export default () => <p>Home</p>;',
    });
    await succeed(site, ['build'], {program: 'rsbuild'});
    fs.rmSync(path.join(site.root, 'src/pages/stale.md'));
    await succeed(site, ['build'], {program: 'rsbuild'});
    expect(site.files(/html|txt|env/)).toEqual(['a.txt', 'index.html']);

    const before = site.output();
    site.write({'src/pages/bad.jsx': 'export default () => <p>{nothing}</p>;', 'public/a.txt': 'b'});
    const {code, output} = await start(site, ['build'], {program: 'rsbuild'}).done;
    expect([code, output]).toEqual([1, expect.stringContaining('nothing is not defined')]);
    expect(site.output()).toEqual(before);
  },
);
