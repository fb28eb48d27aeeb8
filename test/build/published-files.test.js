// Which files a URL may publish, and in what state.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {expect} from 'vitest';
import {isRspack} from '../support/config.js';
import {locatedPhoto, sharp} from '../support/photos.js';
import {test} from '../support/site.js';
import {image, island, page} from '../support/sources.js';

const options = {pages: 'pages'};
const PRIVATE = {
  '.env': 'KEY=SECRET',
  '.git/config': 'SECRET',
  '.git/logo.gif': image('SECRET'),
  'deploy.pem': 'SECRET',
  'db.js': '// SECRET',
  'notes.txt': 'SECRET',
  'pages/soon.md': '---\ndraft: true\n---\nSECRET',
  'pages/soon.yaml': 'plan: SECRET',
  'pages/_notes.txt': 'SECRET',
  'pages/account.json': '{"private_key": "-----BEGIN PRIVATE KEY-----SECRET"}',
};

const urlOf = (name) => (name.startsWith('pages/') ? `./${name.slice(6)}` : `../${name}`);
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});

test.for([
  ['a Markdown image', 'md', (url) => `![](${url})\n\n`],
  ['a video in Markdown', 'md', (url) => `<video src="${url}"></video>\n\n`],
  ['a prefetch', 'html', (url) => `<link rel="prefetch" href="${url}">\n`],
  ['an object', 'html', (url) => `<object data="${url}"></object>\n`],
  ['a style', 'html', (url) => `<p style="background: url(${url})"></p>\n`],
  ['a tag in MDX', 'mdx', (url) => `<track src="${url}" />\n\n`],
])('%s publishes no private file', async ([, type, write], {site}) => {
  const urls = Object.keys(PRIVATE).map(urlOf);
  site.write({...PRIVATE, [`pages/index.${type}`]: urls.map(write).join('')});
  // In this mode the bundler writes in spite of errors.
  const errors = await site.errors({mode: 'none', options});
  const refused = errors.matchAll(/`([^`]+)`.*\W+pages\/index\.\w+:\d+[^]*?\(file-private\)/g);
  expect(Array.from(refused, ([, url]) => url)).toEqual(urls);
  expect(site.filesWith('SECRET')).toEqual([]);
});

test.for([
  ['JSX', page('<img src="../.env" />')],
  ['a script tag', page('<script src="../.env" />')],
  ['an image that is a link', page('<img src="./link.gif" />')],
  ['a stylesheet', page('', {top: `import '../look.css';`})],
  ['a URL that a template makes', page(`<a href={new URL('../.env', import.meta.url).href} />`)],
  ["the page's own URL", page('<a href={new URL("./index.jsx", import.meta.url).href} />')],
  [
    'a URL that an island makes',
    page(`<Module><a href={new URL('../deploy.pem', import.meta.url).href} /></Module>`),
  ],
  ["a manifest's icon", page('<link rel="manifest" href="../app.webmanifest" />')],
])('%s publishes no private file', async ([, source], {site}) => {
  site.write({
    ...PRIVATE,
    'look.css': 'p { background: url(./notes.txt) }',
    'app.webmanifest': '{"icons": [{"src": "./.env"}]}',
    'pages/index.jsx': source,
  });
  fs.symlinkSync('../.env', path.join(site.root, 'pages/link.gif'));
  expect(await site.errors({mode: 'none', options})).toContain('(file-private)');
  expect(site.filesWith('SECRET')).toEqual([]);
});

test('an image outside the project is refused', async ({site}) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'outside-'));
  site.cleanups.push(() => fs.rmSync(folder, {recursive: true}));
  fs.writeFileSync(path.join(folder, 'a.gif'), image('SECRET'));
  site.write({'pages/index.md': `![](${path.relative(path.join(site.root, 'pages'), folder)}/a.gif)`});
  expect(await site.errors({options})).toMatch(/index\.md:1[^]*\(file-private\)/);
});

test('a file of the kind that its place shows is published from anywhere in the project', async ({site}) => {
  const names = [
    '.github/logo.gif',
    'media/clip.mp4',
    'media/clip.vtt',
    'media/terms.pdf',
    'pages/prices.csv',
  ];
  site.write({
    ...Object.fromEntries(names.map((name) => [name, name])),
    'pages/index.md': `![](../.github/logo.gif) [Prices](./prices.csv)

<video src="../media/clip.mp4"><track src="../media/clip.vtt"></video><object data="../media/terms.pdf"></object>`,
  });
  expect(await site.build({options})).toBe('');
  expect(Object.values(site.output(/(?<!html)$/)).toSorted()).toEqual(names);
});

test('the public folder is copied without what tools leave in it', async ({site}) => {
  const kept = ['.htaccess', '.nojekyll', '.well-known/security.txt'];
  const stray = ['.env', 'a/.env.local', 'theme/.git/config', 'lib/.git', 'a/.DS_Store'];
  site.write({
    'pages/index.md': 'Hi',
    ...Object.fromEntries([...kept, ...stray].map((name) => [`public/${name}`, name])),
  });
  await site.build({options: {...options, publicDir: 'public'}});
  expect(site.files()).toEqual([...kept, 'index.html']);
});

test.for([false, true])(
  'a photograph loses its position on every route, with `images: %s`',
  async (images, {site}) => {
    const names = 'plain set source inline link poster style sheet import made client icon'.split(' ');
    for (const name of names) site.write({[`pages/${name}.jpg`]: await locatedPhoto(`SECRET ${name}`)});
    site.write({
      'pages/old.jfif': await locatedPhoto('SECRET'),
      'pages/odd!.webp': await locatedPhoto('SECRET', 'webp'),
      'pages/kept.jpg': await locatedPhoto('ORIGINAL'),
      'public/copied.jpg': await locatedPhoto('ORIGINAL'),
      'pages/_look.css': 'p { background: url(./sheet.jpg) }',
      'pages/_app.webmanifest': '{"icons": [{"src": "./icon.jpg"}]}',
      'pages/post.md': '[A photograph](./link.jpg) ![](./old.jfif) ![](./odd!.webp) ![](./kept.jpg?original)',
      'pages/index.jsx': page(
        `<img src="./plain.jpg" /><img srcSet="./set.jpg 2x" /><picture><source srcSet="./source.jpg" /></picture>
<img src="./inline.jpg?inline" /><video poster="./poster.jpg" /><p style={{background: 'url(./style.jpg)'}} />
<a href={imported} /><a href={new URL('./made.jpg', import.meta.url).href} /><link rel="manifest" href="./_app.webmanifest" />
${island(`<a href={new URL('./client.jpg', import.meta.url).href} />`).replace('hydratable', '')}`,
        {top: `import './_look.css'; import imported from './import.jpg';`},
      ),
    });
    const rules = [{test: /import\.jpg$/, type: 'asset/resource'}];
    expect(await site.build({rules, options: {...options, images, publicDir: 'public'}})).toBe('');
    expect([site.filesWith('SECRET'), site.filesWith('ORIGINAL').length]).toEqual([[], 2]);
    const photos = site.files(/\.(jpg|jfif|webp)$/);
    expect(photos.length).toBeGreaterThanOrEqual(names.length + 3);
    for (const name of photos) {
      const {autoOrient} = await sharp(path.join(site.dist, name)).metadata();
      expect([name, autoOrient]).toEqual([name, {width: 48, height: 64}]);
    }
  },
);

test("a file's name stays text", async ({site}) => {
  const names = ['a"+(6*7)+".gif', 'C#.gif', 'back\\slash.gif', '100%23.gif', "it's `${1}`.gif"];
  const imported = isRspack ? 'b"+(6*7)+".gif' : 'b.gif';
  site.write({
    ...Object.fromEntries([...names, imported].map((name) => [`pages/${name}`, image(name)])),
    'pages/_layout.jsx': page('{children}<img src={url} />', {
      props: '{children}',
      top: `import url from './${imported}';`,
    }),
    'pages/index.md': names.map((name) => `<img src="./${encodeURIComponent(name)}">`).join('\n'),
  });
  const rules = [{test: /\.gif$/, type: 'asset/resource'}];
  expect(
    await site.build({rules, output: {assetModuleFilename: 'files/[name].[contenthash][ext]'}, options}),
  ).toBe('');
  expect(await (await site.open()).imageWidths()).toEqual([1, 1, 1, 1, 1, 1]);
});

test('a file that only an attribute names is published only if a page holds its URL', async ({site}) => {
  site.write({
    'now.gif': image('now'),
    'soon.gif': image('SECRET soon'),
    'unused.gif': image('SECRET unused'),
    'soon.js': `import('./later.js'); console.log('SECRET');`,
    'later.js': `console.log('SECRET');`,
    'soon.css': '.SECRET { color: red }',
    'kept.txt': 'imported',
    'pages/index.jsx': page(
      '<img src="../now.gif" />{launched && <><img src="../soon.gif" /><script src="../soon.js" /><link rel="stylesheet" href="../soon.css" /></>}',
      {
        props: '{launched}',
        top: `import '../kept.txt'; export const Unused = () => <img src="../unused.gif" />;`,
      },
    ),
  });
  await site.build(folder({}, {devtool: 'source-map', rules: [{test: /\.txt$/, type: 'asset/resource'}]}));
  expect([site.filesWith('SECRET'), site.filesWith('imported').length]).toEqual([[], 1]);
  expect(await (await site.open()).imageWidths()).toEqual([1]);
});

test('a rule for every href publishes files, but no page', async ({site}) => {
  site.write({
    'pages/a.pdf': '%PDF',
    'pages/index.md': '[n](./next.md) [o](./other.jsx) [p](./a.pdf)',
    'pages/next.md': '---\nnote: SECRET\n---',
    'pages/other.jsx': page('<a href="./next.md#top" /><a href="./a.pdf" />', {top: '// SECRET'}),
  });
  await site.build(folder({sources: {list: ['...', {tag: 'a', attribute: 'href', type: 'src'}]}}));
  const [pdf] = site.files(/pdf$/);
  const links = (name) => Array.from(site.read(name).matchAll(/href="(.*?)"/g), ([, url]) => url);
  expect([links(), links('other.html')]).toEqual([
    ['/next.html', '/other.html', pdf],
    ['/next.html#top', pdf],
  ]);
  expect(site.filesWith('SECRET')).toEqual([]);
});
