import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {image, island, page} from '../support/sources.js';
import {watch} from '../support/watch.js';

const CONTENT = `import {collection, feed} from 'jsx-page-loader/content'; import {z} from 'zod';`;
const configOf = (options, config) => ({
  ...config,
  options: {
    pages: 'pages',
    cleanUrls: true,
    siteUrl: 'https://a.example/blog',
    checkLinks: 'error',
    ...options,
  },
});
const endpoint = (top, value) => `${top}\nexport const GET = async () => JSON.stringify(${value});`;
const generates = (items, body = '') =>
  page(body, {
    props: 'props',
    top: `import {posts, teas} from '@/content'; import {slug} from 'jsx-page-loader/site';
export const getStaticPages = async () => ${items};`,
  });

test('an entry has the URL of its own page, wherever that is read', async ({site}) => {
  site.write({
    'posts/a.md': '---\ntitle: C#\n---\n',
    'posts/trip/index.md':
      '---\ntitle: Trip?\ncover: pot.gif\nicon: "@/posts/trip/pot.gif"\nname: none.gif\n---\n[a](../a.md)',
    'posts/trip/pot.gif': image(),
    'none/.gitkeep': '',
    'teas.csv': Buffer.from('\ufeffTeas\r\nID;name\r\nsencha;Grün\r\n', 'utf16le'),
    'rows.csv': `name\n${'abcdefghijk'.split('').join('\n')}`,
    'content.js': `${CONTENT} export const posts = collection('./posts/**/*.md'); export const teas = collection('./teas.csv');
export const none = collection('./none/*.md'); export const rows = collection('./rows.csv');`,
    'pages/blog/[name].jsx': generates(
      `(await posts.all()).map((post, at, all) => ({params: {name: slug(post.data.title)}, props: {previous: all[at - 1], post, next: all[at + 1]?.url.toUpperCase()}}))`,
      `{props.next}<props.post.Content />${island('<a href={props.post.url} />')}`,
    ),
    'pages/tea/[id].jsx': generates(
      `(await teas.all()).map((tea) => ({params: {id: tea.id}, props: {...tea, tea}}))`,
      '{props.url} {props.data.name}',
    ),
    'pages/all.json.js': endpoint(
      `import {none, posts, rows} from '@/content'; const urls = (await posts.all()).map(({url}) => url);`,
      `[urls, await none.all(), (await rows.all()).map(({data, url}) => url ?? data.name).join(''), (await posts.get('trip/index')).data]`,
    ),
    'pages/feed.xml.js': `${CONTENT} import {posts} from '@/content';
export const GET = async () => feed({title: 'T', description: 'D', items: ['/blog/trip/', (await posts.get('a')).url].map((url) => ({title: 'a', url, date: '2024-03-01'}))});`,
  });
  const session = await watch(site, configOf());
  expect(session.last.errors).toBe('');
  const gif = expect.stringMatching(/^\/blog\/\w+\.gif$/);
  expect(JSON.parse(site.read('all.json'))).toEqual([
    ['/blog/blog/c-sharp/', '/blog/blog/trip/'],
    [],
    'abcdefghijk',
    {title: 'Trip?', cover: gif, icon: gif, name: 'none.gif'},
  ]);
  expect(site.read('blog/c-sharp/index.html')).toMatch(
    /\/BLOG\/BLOG\/TRIP\/.*href="\/blog\/blog\/c-sharp\/"/,
  );
  expect(site.read('blog/trip/index.html')).toContain('<a href="/blog/blog/c-sharp/">a</a>');
  expect(site.read('tea/sencha/index.html')).toMatch(/\/blog\/tea\/sencha\/.*Grün/);
  expect(site.read('feed.xml').match(/(?<=<guid>https:\/\/a.example)[^<]+/g)).toEqual([
    '/blog/blog/trip/',
    '/blog/blog/c-sharp/',
  ]);

  await session.after(() => {
    fs.renameSync(path.join(site.root, 'pages/blog'), path.join(site.root, 'pages/notes'));
  });
  await session.until(() => site.read('all.json').includes('/blog/notes/trip/'));
  expect(site.read('feed.xml')).toContain('/blog/notes/c-sharp/');
  expect(site.read('notes/c-sharp/index.html')).toContain('/BLOG/NOTES/TRIP/');
});

test.for(['extract', 'native'])('a public file gets the base path, with %s CSS', async (css, {site}) => {
  site.write({
    'public/img/a b.gif': image(),
    'public/demo/index.html': '',
    'public/a.js': '',
    'look.css': 'body {background: url("/img/a%20b.gif?v=1#x")}',
    'pages/_layout.jsx': page(
      `{children}<img src={cover} /><img src={href(cover)} /><iframe src="/demo/" /><a href="/a.js" />${island(`<img srcSet="/img/a%20b.gif 2x" style={{background: 'url(/img/a%20b.gif)'}} />`)}`,
      {
        props: '{children, cover}',
        top: `import '../look.css'; import {href} from 'jsx-page-loader/site'; const card = '/img/a b.gif';`,
        head: '<meta property="og:image" content={card} />',
      },
    ),
    'pages/index.md':
      '---\ncover: /img/a b.gif\n---\n![](</img/a b.gif>) [demo](/demo/)\n\n<script src="/a.js"></script>',
    'pages/plain.html': '<!doctype html><script src="/a.js"></script><img src="/img/a b.gif">',
    'pages/feed.xml.js': `${CONTENT} export const GET = () => feed({title: 'T', description: 'D', items: [{title: 'a', url: '/', date: '2024-03-01', content: '<p style="background:url(/img/a%20b.gif)">'}]});`,
  });
  const checkLinks = {level: 'error', ignore: [/^\/a\.js$/]};
  expect(
    await site.build(
      configOf(
        {publicDir: 'public', checkLinks},
        {css, cssFilename: 'css/[name].css', output: {publicPath: '/blog/'}},
      ),
    ),
  ).toBe('');
  expect(site.files(/gif$/)).toEqual(['img/a b.gif']);
  expect(site.read(site.files(/css$/)[0])).toMatch(/url\("?\/blog\/img\/a%20b\.gif\?v=1#x"?\)/);
  expect(site.read()).toContain('<a href="/a.js">');
  for (const name of ['index.html', 'feed.xml'])
    expect(site.read(name)).toContain('https://a.example/blog/img/a%20b.gif');
  const tab = await site.open('', {base: '/blog/'});
  expect(
    await tab.evaluate(() => [...document.images].map(({currentSrc}) => new URL(currentSrc).pathname)),
  ).toEqual(Array(4).fill('/blog/img/a%20b.gif'));
});

test('a redirect keeps the query and the fragment, and hides no page', async ({site}) => {
  site.write({'pages/about.md': '---\nredirectFrom: [/old/, /about.html]\n---\n## Part'});
  const warnings = await site.build(configOf({csp: true, redirects: {'/own/': '/about/?a=1#part'}}));
  expect(warnings).toMatch(/about\.md:2[^]*\(redirect-shadows\)/);
  expect(site.files(/html$/)).toEqual(['about/index.html', 'old/index.html', 'own/index.html']);
  for (const [from, to, javaScriptEnabled] of [
    ['old/?b=2#top', 'about/?b=2#top', true],
    ['own/?b=2#top', 'about/?a=1&b=2#part', true],
    ['old/', 'about/', false],
  ]) {
    const tab = await site.open(from, {base: '/blog/', javaScriptEnabled});
    await expect.poll(() => tab.url().replace(/.*\/blog\//, '')).toBe(to);
  }
});

test('what is no date is an error at its line', async ({site}) => {
  site.write({
    'posts/a.md': '---\ntitle: A\ndate:\n---',
    'days.csv': 'id,date\na,2024-02-29\nb,2024-02-30',
    'pages/page.md': '---\ndate: 2024-04-31\nupdated: soon\n---',
    'pages/a.json.js': endpoint(
      `${CONTENT} const schema = z.object({date: z.coerce.date()});`,
      `await collection('../posts/*.md', {schema}).all()`,
    ),
    'pages/b.json.js': endpoint(
      `${CONTENT} const schema = z.object({date: z.coerce.date()});`,
      `await collection('../days.csv', {schema}).all()`,
    ),
    'pages/feed.xml.js': `${CONTENT} import {allPages} from 'jsx-page-loader/site';
export const GET = () => feed({title: 'T', description: 'D', items: allPages().map(({url, props}) => ({title: 'a', url, date: props.date}))});`,
  });
  const reports = (await site.errors(configOf())).split(/(?<=\([a-z-]+\)\n)/);
  const found = reports.map((report) => /([\w.]+:\d+)[^]*\(([a-z-]+)\)\s*$/.exec(report).slice(1).join(' '));
  expect(found.toSorted()).toEqual([
    'a.md:3 bad-date',
    'days.csv:3 bad-date',
    'page.md:2 bad-feed',
    'page.md:3 bad-date',
  ]);
});

test('folders may be links', async ({site}) => {
  site.write({
    'real/pages/index.md': '[a](./guide/a.mdx) [post](../posts/one.md)',
    'real/pages/[...id].jsx': generates(
      `(await posts.all()).map((post) => ({params: {id: post.id}, props: {post}}))`,
      '<props.post.Content />',
    ).replace('posts, teas', 'posts'),
    'real/guide/a.mdx': '![](./pot.gif) [b](./b.md) [menu](./menu.pdf)',
    'real/guide/b.md': '![](./pot.gif) [a](./a.mdx) [menu](./menu.pdf)',
    'real/guide/pot.gif': image(),
    'real/guide/menu.pdf': 'PDF',
    'real/notes/one.md': '![](./pot.gif) [two](./two.mdx) [menu](./menu.pdf)',
    'real/notes/two.mdx': '![](./pot.gif) [one](./one.md) [menu](./menu.pdf)',
    'real/notes/pot.gif': image('b'),
    'real/notes/menu.pdf': 'PDF 2',
    'content.js': `${CONTENT} export const posts = collection('./posts/*.{md,mdx}');`,
  });
  for (const [link, target] of [
    ['pages', 'real/pages'],
    ['real/pages/guide', 'real/guide'],
    ['posts', 'real/notes'],
  ])
    fs.symlinkSync(path.join(site.root, target), path.join(site.root, link), 'junction');
  expect(await site.build(configOf())).toBe('');
  expect(site.files(/html$/)).toEqual([
    'guide/a/index.html',
    'guide/b/index.html',
    'index.html',
    'one/index.html',
    'two/index.html',
  ]);
  expect(site.files(/(gif|pdf)$/)).toHaveLength(4);
});
