import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Parser from 'rss-parser';
import {expect} from 'vitest';
import {bundler, home, isRspack} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, USE_COUNTER} from '../support/sources.js';
import {watch} from '../support/watch.js';

const CONTENT = `import {collection, feed} from 'jsx-page-loader/content';`;
const LOG = `import fs from 'node:fs'; const log = (text) => fs.appendFileSync(LOG_FILE, text + ' ');`;
const post = (title, body = '', more = '') => `---\ntitle: ${title}\ndate: 2024-03-01\n${more}---\n${body}`;
const endpoint = (top, value) => `${top}\nexport const GET = async () => JSON.stringify(${value});`;

const POST_PAGE = page(`<h1>{post.data.title}</h1><post.Content />`, {
  props: '{post}',
  top: `import {posts} from '@/content';
export const getStaticPages = async () => (await posts.all()).map((post) => ({params: {id: post.id}, props: {post}}));`,
});

function configOf(site, options, overrides) {
  const plugins = [new bundler.DefinePlugin({LOG_FILE: JSON.stringify(`${site.root}.log`)})];
  return {options: {pages: 'pages', ...options}, plugins, ...overrides};
}

/** What has been logged since the last call. */
function takeLog(site) {
  const words = fs.readFileSync(`${site.root}.log`, 'utf8').split(' ').filter(Boolean);
  fs.writeFileSync(`${site.root}.log`, '');
  return words.toSorted().join(' ');
}

test('entries come from files, a data file or a function', async ({site}) => {
  site.write({
    'posts/b.md': post('B', '# Top\n\nTwo words.', 'cover: {src: ./pot.gif, note: ./no.txt}\n'),
    'posts/2024/v1.2 why?.md': '+++\ntitle = "Why"\ndate = 2024-01-02\n+++\n',
    'posts/a.mdx': post('A', '## Deep\n\nOne {1}.'),
    'posts/_notes.md': 'private',
    'posts/pot.gif': image(),
    'people/ann.yaml': 'age: 3',
    'people/bo.toml': 'age = 4',
    'list.json': '[{"id": 2, "icon": "./posts/pot.gif"}, {"id": "10"}]',
    'map.toml': '[__proto__]\na = 1',
    'make.js': `${CONTENT} export const make = (load) => collection(load);`,
    'first.js': `${LOG} import {make} from './make'; export default make(async () => (log('load'), [{id: 'first'}]));`,
    'second.js': `import {make} from './make'; export default make(() => ({second: {}}));`,
    'content.js': `${CONTENT} import {z} from 'zod'; import * as v from 'valibot';
export const posts = collection('./posts/**/*.{md,mdx}', {schema: z.object({title: z.string(), date: z.coerce.date(), cover: z.any().optional()})});
export const people = collection('./people/*', {schema: v.object({age: v.number(), role: v.optional(v.string(), 'guest')})});
export const list = collection('./list.json');
export const map = collection('./map.toml');`,
    'pages/all.json.js': endpoint(
      `import second from '../second'; import first from '../first'; import * as content from '../content';`,
      `Object.fromEntries(await Promise.all(Object.entries({...content, first, second}).map(async ([name, each]) => [name, await each.all()])))`,
    ),
    'pages/[id].jsx': page('{id}', {
      props: '{id}',
      top: `import first from '../first'; import second from '../second'; import {allPages} from 'jsx-page-loader/site';
export const getStaticPages = async () => (allPages(), [...(await first.all()), ...(await second.all())].map(({id}) => ({params: {id}, props: {id}})));`,
    }),
  });
  expect(await site.build(configOf(site, {}, {output: {publicPath: '/'}}))).toBe('');
  const pot = `/${site.files(/gif$/)[0]}`;
  expect(JSON.parse(site.read('all.json'))).toMatchObject({
    posts: [
      {id: '2024/v1.2 why?', data: {title: 'Why', date: '2024-01-02T00:00:00.000Z'}},
      {id: 'a', headings: [{depth: 2, id: 'deep', text: 'Deep'}]},
      {
        id: 'b',
        source: 'posts/b.md',
        excerpt: 'Two words.',
        words: 3,
        data: {cover: {src: pot, note: './no.txt'}},
      },
    ],
    people: [
      {id: 'ann', data: {age: 3, role: 'guest'}},
      {id: 'bo', data: {age: 4}},
    ],
    list: [{id: '10'}, {id: '2', source: 'list.json', data: {icon: pot}}],
    map: [{id: '__proto__', data: {a: 1}}],
    first: [{id: 'first'}],
    second: [{id: 'second'}],
  });
  expect(takeLog(site)).toBe('load');
});

test('a blog has links, styles, islands and feeds, and keeps drafts and unused fields to itself', async ({
  site,
}) => {
  const items = `(await posts.all()).map((post) => ({...post.data, url: '/blog/' + post.id + '/', content: post}))`;
  site.write({
    ...COUNTER,
    'posts/pot.gif': image('pot'),
    'posts/menu.pdf': '%PDF',
    'posts/soon.gif': image('SECRET'),
    'posts/soon.pdf': 'SECRET',
    'posts/tea.md': post(
      'Tea & <b>',
      '[Live](./live.mdx#c) [About](/about.md) [Menu](./menu.pdf) ![](./pot.gif)\n\n> [!TIP]',
      'note: SECRET\n',
    ),
    'posts/live.mdx': post(
      'Live',
      `import {Module} from 'jsx-page-loader/injectors';\n${USE_COUNTER}\n\n[Tea](./tea) ![](./pot.gif)\n\n${island('<Counter start={frontMatter.start} />')}`,
      'note: SECRET\nstart: 4\n',
    ),
    'posts/soon.md': post('SECRET', '![](./soon.gif) [a](./soon.pdf)', 'draft: true\ncover: ./soon.gif\n'),
    'posts/later.mdx': post('SECRET', `${USE_COUNTER}\n\n![](./soon.gif)`, 'draft: true\n'),
    'authors.yaml': 'ann: {name: Ann, pin: SECRET}\nbo: {draft: true, face: ./posts/soon.gif}',
    'content.js': `${CONTENT} export const posts = collection('./posts'); export const authors = collection('./authors.yaml');`,
    'pages/about.md': '# About\n\n[Tea](../posts/tea.md) ![](../posts/pot.gif)',
    'pages/blog/[id].jsx': POST_PAGE,
    'pages/all.jsx': page(island(`<p>{tea.data.title} {authors.map(({data}) => data.name)}</p>`), {
      props: '{tea, authors}',
      top: `import * as content from '@/content';
export const getStaticPages = async () => [{output: 'all/index.html', props: {tea: await content.posts.get('tea'), authors: await content.authors.all()}}];`,
    }),
    'pages/feed.xml.js': `${CONTENT} import {posts} from '@/content'; import {allPages} from 'jsx-page-loader/site';
const about = () => allPages().find(({source}) => source === 'pages/about.md');
export const GET = async () => feed({title: 'Blog', description: 'Posts', items: [...${items}, {title: 'About', url: about().url, date: 0, content: about()}]});`,
  });
  const options = {cleanUrls: true, checkLinks: true, drafts: 'hide', siteUrl: 'https://site.example/docs/'};
  expect(await site.build(configOf(site, options, {mode: 'production'}))).toBe('');
  expect(site.filesWith('SECRET')).toEqual([]);
  expect(site.read('blog/tea/index.html')).toMatch(/rel="stylesheet"/);
  expect(site.read('blog/tea/index.html')).not.toMatch(/<script/);
  const tab = await site.open('blog/live/', {base: '/docs/'});
  expect([await tab.count(), await tab.imageWidths()]).toEqual(['Count 5', [1]]);

  const feed = await new Parser().parseString(site.read('feed.xml'));
  const [pot, menu] = [/gif$/, /pdf$/].map((pattern) => site.files(pattern)[0]);
  const urls = feed.items.map((item) =>
    Array.from(item['content:encoded'].matchAll(/(?:src|href)="(.*?)"/g), ([, url]) =>
      url.replace(options.siteUrl, '~'),
    ),
  );
  expect(urls).toEqual([
    ['~blog/tea/', `~${pot}`],
    ['~blog/live/#c', '~about/', `~${menu}`, `~${pot}`],
    ['~blog/tea/', `~${pot}`],
  ]);
  expect(site.read('feed.xml')).not.toContain('&lt;script');
});

test('every fault is reported in one build, with its file and line', async ({site}) => {
  const top = `${CONTENT} import {z} from 'zod'; import * as v from 'valibot';\nconst schema = z.object({title: z.string()});`;
  const uses = (call, use = 'all()') =>
    endpoint(`${top}\nconst items = collection(${call});`, `await items.${use}`);
  site.write({
    'posts/a.md': '---\nnote: a\ntitle: 1\n---',
    'posts/b.md': 'No front matter.',
    'posts/c.md': '---\ntitle: a: b\n---',
    'twice/a.md': '',
    'twice/a.mdx': '',
    'one/tea.md': '---\ntitle: Tea\n---',
    'list.yaml': '- id: a\n  tags: [b]\n- id: c\n  tags:\n    - d\n    - 5',
    'ids.json': '[\n{"id": "a"},\n{"id": "a"},\n{}\n]',
    'pages/posts.json.js': uses(`'../posts/*.md', {schema}`),
    'pages/list.json.js': uses(`'../list.yaml', {schema: v.object({tags: v.array(v.string())})}`),
    'pages/twice.json.js': uses(`'../twice/*'`),
    'pages/ids.json.js': uses(`'../ids.json'`),
    'pages/glob.json.js': uses(`'../none/*.md'`),
    'pages/file.json.js': uses(`'../none.yaml'`),
    'pages/load.json.js': uses(`async () => { throw new Error('Shop closed'); }`),
    'pages/empty.json.js': uses(`async () => {}`),
    'pages/id.json.js': uses(`'../one/*.md'`, `get('tee')`),
    'pages/thrown.json.js': uses(
      `'../one/*.md', {schema: schema.transform(() => { throw new Error('No pot'); })}`,
    ),
    'pages/schema.json.js': uses(`'../one/*.md', {schema: {title: z.string()}}`),
  });
  const errors = await site.errors(configOf(site));
  const reports = errors.split(/(?<=\([a-z-]+\)\n)/);
  const missing = [
    reported('schema-mismatch', /`title` does not fit[^]*a\.md:3/),
    /`title` does not fit[^]*b\.md:1/,
    /cannot be read[^]*c\.md:2/,
    /`c\.tags\[1]` does not fit[^]*list\.yaml:6/,
    reported('entry-repeated', /id `a`: twice\/a\.md and twice\/a\.mdx/),
    reported('entry-repeated', /id `a`[^]*ids\.json:3/),
    /no `id`[^]*ids\.json:4/,
    reported('bad-collection', /none, which does not exist[^]*glob\.json\.js:3/),
    /none\.yaml[^]*file\.json\.js:3/,
    /Shop closed[^]*load\.json\.js:3/,
    /not a list or a map[^]*empty\.json\.js:\d/,
    reported('entry-unknown', /no entry `tee`[^]*id\.json\.js:4[^]*`tea`/),
    /No pot[^]*tea\.md/,
    reported('bad-schema', /not a Standard Schema[^]*schema\.json\.js:\d/),
  ].filter((pattern) => !reports.some((report) => pattern.test(report)));
  expect(missing).toEqual([]);
});

test('an edit to an entry renders only the pages that use it, and entries may come and go', async ({
  site,
}) => {
  const logged = (code, name) => `${LOG}${code.replace('  return <html>', `  log(${name}); return <html>`)}`;
  const listing = (name, list) =>
    logged(
      page('{shown}', {
        props: '{shown}',
        top: `import * as content from '@/content';
export const getStaticPages = async () => [{output: '${name}.html', props: {shown: ${list}}}];`,
      }),
      `'${name}'`,
    );
  site.write({
    'posts/a.md': post('A', 'one'),
    'posts/b.md': post('B', 'two'),
    'posts/c.mdx': post('C', 'three'),
    'posts/pot.gif': image(),
    'authors.yaml': 'ann: {}',
    'content.js': `${CONTENT} import {z} from 'zod';
export const posts = collection('./posts/*', {schema: z.object({title: z.string()})});
export const authors = collection('./authors.yaml');`,
    'pages/[id].jsx': logged(POST_PAGE, 'post.id'),
    'pages/titles.jsx': listing('titles', '(await content.posts.all()).map(({data}) => data.title).join()'),
    'pages/names.jsx': listing('names', '(await content.authors.all()).map(({id}) => id).join()'),
  });
  const session = await watch(site, configOf(site));
  takeLog(site);
  const write = (name, text) => () => site.write({[name]: text});
  for (const [change, output, shown, rendered] of [
    [write('posts/a.md', post('A', 'uno')), 'a.html', 'uno', 'a'],
    [write('posts/c.mdx', post('C', 'tres')), 'c.html', 'tres', 'c'],
    [write('posts/b.md', post('Be', 'two')), 'titles.html', 'A,Be,C', 'b titles'],
    [write('posts/a.md', post('A', '![](./pot.gif)')), 'a.html', '.gif', 'a'],
    [write('authors.yaml', 'ann: {}\nbo: {}'), 'names.html', 'ann,bo', 'names'],
    [write('posts/d.md', post('D')), 'titles.html', 'A,Be,C,D', 'd titles'],
    [write('posts/e.mdx', post('E', 'five')), 'e.html', 'five', 'e titles'],
    [() => fs.rmSync(path.join(site.root, 'posts/c.mdx')), 'titles.html', 'A,Be,D,E', 'titles'],
  ]) {
    await session.after(change);
    await session.until(
      () => session.last.errors || (site.files().includes(output) && site.read(output).includes(shown)),
    );
    expect([shown, session.last.errors, takeLog(site)]).toEqual([shown, '', rendered]);
  }
  await session.after(write('posts/b.md', post('[2]')));
  await session.until(() => /b\.md:2/.test(session.last.errors));
  await session.after(write('posts/b.md', post('Mended')));
  await session.until(() => !session.last.errors);
  expect(site.read('titles.html')).toContain('A,Mended,D,E');
});

test.skipIf(isRspack)('entries are typed by their schema or their function', ({site}) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'preserve',
    target: 'es2022',
    jsx: 'react-jsx',
    skipLibCheck: true,
  };
  site.write({
    'tsconfig.json': JSON.stringify({compilerOptions}),
    'content.tsx': `${CONTENT} import type {EntryOf} from 'jsx-page-loader/content';
import {z} from 'zod'; import * as v from 'valibot';
interface Product { id: number; price: number }
declare function fetchProducts(): Promise<Product[]>;
const posts = collection('./*.md', {schema: z.object({title: z.string(), date: z.coerce.date()})});
const people = collection('./people.yaml', {schema: v.object({role: v.optional(v.string(), 'guest')})});
const post: EntryOf<typeof posts> = await posts.get('a');
export const known: [Date, string, number, number, string] = [
  post.data.date,
  (await people.get('a')).data.role,
  (await collection(fetchProducts).get('a')).data.price,
  (await collection(() => ({tea: {price: 1}})).all())[0].data.price,
  post.headings[0].id,
];
export const body = <post.Content components={{h2: 'h3'}} />;
await feed({title: 'a', description: 'b', items: [{...post.data, url: '/a/', content: post}]});
// @ts-expect-error
post.data.titel;
// @ts-expect-error
(await collection('./*.md').get('a')).data.title.length;
// @ts-expect-error
collection('./*.md', {schema: {title: z.string()}});
// @ts-expect-error
await feed({title: 'a', description: 'b', items: [{title: 'a', url: '/a/'}]});`,
  });
  const tsc = path.join(home, 'node_modules/typescript/bin/tsc');
  const {stdout, status} = spawnSync(process.execPath, [tsc], {cwd: site.root, encoding: 'utf8'});
  expect({stdout, status}).toEqual({stdout: '', status: 0});
});

test('entries and pages are highlighted alike on any number of threads', async ({site}) => {
  const code = (language) => post('A', `\`\`\`${language}\n["a", 1]\n\`\`\``);
  site.write({
    'posts/a.md': code('json'),
    'posts/b.mdx': code('json'),
    'posts/c.md': code('jsno'),
    'pages/d.md': code('json'),
    'pages/e.md': code('toml'),
    'content.js': `${CONTENT} export const posts = collection('./posts');`,
    'pages/[id].jsx': POST_PAGE,
  });
  const build = async (workers) => [
    await site.build(configOf(site, {markdown: {highlight: true}, workers})),
    site.output(),
  ];
  const alone = await build(1);
  expect(alone).toMatchObject([
    expect.stringContaining('c.md:5'),
    {'a.html': expect.stringContaining('class="sl')},
  ]);
  expect(await build(2)).toEqual(alone);
});
