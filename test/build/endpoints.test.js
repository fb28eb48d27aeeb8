import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {image} from '../support/sources.js';
import {serve, watch} from '../support/watch.js';

const SITE = `import {allPages, currentPage, href, paginate} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const locations = (site) => Array.from(site.read('sitemap.xml').matchAll(/<loc>(.*?)</g), ([, url]) => url);

test('endpoints write their text and bytes unchanged, and are no pages', async ({site}) => {
  site.write({
    'a.css': 'p { color: red }',
    'a.gif': image(),
    'pages/index.md': 'home',
    'pages/list.json.js': `${SITE} import '../a.css'; export const GET = ({word}) => JSON.stringify([word, allPages().map(({url}) => url)]);`,
    'pages/bytes.bin.ts': 'export const GET = async () => new Response(new Uint8Array([0, 255, 10]));',
    'pages/old.txt.cjs': `exports.GET = () => Buffer.from('old');`,
    'pages/deep/image.txt.js': `import url from '../../a.gif'; export const GET = () => new Response(url);`,
    'pages/notes/[name].txt.js': `export const getStaticPages = () => [{params: {name: 'a'}, props: {n: 1}}]; export const GET = ({params, n}) => params.name + n;`,
  });
  const options = {
    siteUrl: 'https://a.example/shop',
    data: {word: '<&>'},
    cleanUrls: true,
    csp: true,
    minify: true,
  };
  expect(await site.build(folder(options, {rules: [{test: /\.gif$/, type: 'asset/resource'}]}))).toBe('');
  expect(site.output(/txt|json|css|js$/)).toEqual({
    'deep/image.txt': `/shop/${site.files(/gif$/)}`,
    'list.json': '["<&>",["/shop/"]]',
    'notes/a.txt': 'a1',
    'old.txt': 'old',
  });
  expect([...fs.readFileSync(path.join(site.dist, 'bytes.bin'))]).toEqual([0, 255, 10]);
  expect(locations(site)).toEqual(['https://a.example/shop/']);
});

test('public files, endpoints, redirects and the link check follow edits', async ({site}) => {
  site.write({
    'public/a.txt': 'one',
    'note.txt': 'one',
    'pages/a.md': '[b](/b/#x)',
    'pages/b.md': '---\nredirectFrom: /old/\n---\n# X',
  });
  site.write({
    'pages/note.txt.js': `import fs from 'node:fs'; export const GET = () => fs.readFileSync(__dirname + '/../note.txt');`,
  });
  const session = await watch(site, folder({cleanUrls: true, publicDir: 'public', checkLinks: true}));
  expect(session.last).toEqual({errors: '', warnings: ''});
  await session.after(() =>
    site.write({'public/a.txt': 'two', 'public/new/b.txt': 'new', 'note.txt': 'two'}),
  );
  await expect
    .poll(() => site.output(/txt$/))
    .toEqual({'a.txt': 'two', 'new/b.txt': 'new', 'note.txt': 'two'});
  await session.after(() => {
    fs.rmSync(path.join(site.root, 'public/a.txt'));
    site.write({'pages/b.md': '# Y'});
  });
  await expect.poll(() => site.files()).toEqual(['a/index.html', 'b/index.html', 'new/b.txt', 'note.txt']);
  expect(session.last.warnings).toMatch(reported('link-dead', /a\/index\.html[^]*#x/));
});

test('a development server serves them, drafts too', async ({site}) => {
  site.write({
    'public/a.txt': 'public',
    'pages/a.json.js': `export const GET = () => '{}';`,
    'pages/soon.md': '---\ndraft: true\n---\nsoon',
  });
  const address = await serve(site, folder({preset: 'site'}));
  const texts = await Promise.all(
    ['a.txt', 'a.json', 'soon/'].map(async (name) => (await fetch(address + name)).text()),
  );
  expect(texts).toEqual(['public', '{}', expect.stringContaining('<p>soon</p>')]);
});
