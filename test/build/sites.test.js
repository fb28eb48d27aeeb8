import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, image, IMPORTS, island, page, USE_COUNTER} from '../support/sources.js';

const folder = (options) => ({options: {pages: 'pages', ...options}});
const SHOW = `export default ({scripts, styles, ...rest}) => <html><body dangerouslySetInnerHTML={{__html: JSON.stringify(rest)}} /></html>;`;
const propsIn = (site, file) => JSON.parse(/<body>(.*)<\/body>/.exec(site.read(file))[1]);
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test('props merge from the site down to the page, however the files were saved', async ({site}) => {
  site.write({
    'site.ts': `export default {a: 'site' as string, b: 'site', c: 'site', d: 'site'};`,
    'pages/_shared.YML': utf16('b: корень\r\nc: root\r\nday: 2024-03-01\r\n'),
    'pages/news/_shared.json': '\uFEFF{"c": "news", "d": "news", "__proto__": {"polluted": true}}',
    'pages/news/today.yaml': 'd: own',
    'pages/news/today.tsx': SHOW,
    'pages/index.json': '',
    'pages/index.jsx': `${SHOW} if ({}.polluted) throw new Error('polluted');`,
    ...Object.fromEntries(
      ['_part.jsx', '.draft/a.jsx', '_lib/a.js', 'a.test.jsx', 'types.d.ts'].map((name) => [
        `pages/${name}`,
        'broken(',
      ]),
    ),
    'extra.jsx': SHOW,
  });
  await site.build({...folder({data: 'site.ts'}), entry: {extra: reactEntry({d: 'entry'})('./extra.jsx')}});
  expect(site.files()).toEqual(['extra.html', 'index.html', 'news/today.html']);
  expect(propsIn(site, 'index.html')).toEqual({
    a: 'site',
    b: 'корень',
    c: 'root',
    d: 'site',
    day: '2024-03-01',
  });
  expect(propsIn(site, 'news/today.html')).toMatchObject({a: 'site', b: 'корень', c: 'news', d: 'own'});
  expect(propsIn(site, 'extra.html')).toMatchObject({a: 'site', d: 'entry'});
});

test.for([
  [{pages: {'x/one': {import: 'v/a.jsx', data: {n: 1}}, two: './v/[b]/c.jsx'}}, ['two.html', 'x/one.html']],
  [
    {pages: [{import: 'v/a.jsx'}, {import: 'v/a.jsx', filename: 'again/[name].htm'}]},
    ['a.html', 'again/a.htm'],
  ],
  [
    {
      pages: 'v/**/*.jsx',
      filter: /c\.jsx$/g,
      filename: ({name}) => `${name}/index.html`,
      allow: ['params-unfilled'],
    },
    ['[b]/c/index.html'],
  ],
  [{pages: 'v/[b]'}, ['c.html']],
  [{pages: {aliased: '@/v/a'}}, ['aliased.html']],
])('pages can be given as %j', async ([options, expected], {site}) => {
  await site.write({'v/a.jsx': SHOW, 'v/[b]/c.jsx': SHOW}).build({options});
  expect(site.files()).toEqual(expected);
});

test('getStaticPages gives many pages that share a bundle, and all know of each other', async ({site}) => {
  site.write({
    ...COUNTER,
    'pages/post.md': '---\ntags: [tea, "50% #1?"]\n---',
    'pages/tag.jsx': page(`<h1>{currentPage().url}</h1>${island('<Counter start={size} />')}`, {
      props: '{size}',
      top: `${USE_COUNTER} import {allPages, currentPage} from 'jsx-page-loader/site';
        export async function* getStaticPages({folder}) {
          for (const tag of allPages().flatMap(({props}) => props.tags ?? [])) yield {output: \`\${folder}/\${tag}/index.html\`, props: {size: tag.length}};
        }`,
    }),
    'pages/index.jsx': `import {allPages} from 'jsx-page-loader/site'; const all = allPages(); export default () => <html><body>{all.map(({url}) => url).join(' ')}</body></html>;`,
  });
  await site.build(folder({data: {folder: 'tags'}, siteUrl: 'https://site.example/a&b'}));
  expect(site.read()).toContain(
    '/a&amp;b/ /a&amp;b/post.html /a&amp;b/tags/50%25%20%231%3F/ /a&amp;b/tags/tea/',
  );
  expect(
    site
      .read('sitemap.xml')
      .match(/(?<=<loc>).*(?=<\/loc>)/g)
      .at(2),
  ).toBe('https://site.example/a&amp;b/tags/50%25%20%231%3F/');
  expect(site.files(/\.js$/)).toHaveLength(1);
  expect(await (await site.open('tags/50%25%20%231%3F/')).count()).toBe('Count 8');
});

test('Markdown gets its layout, images, heading ids and links', async ({site}) => {
  site.write({
    'pages/_layout.jsx': page('<h1>{title}</h1><main>{children}</main>', {props: '{title, children}'}),
    'pages/blog/my map.gif': image(),
    'pages/blog/a.md':
      '\uFEFF---\r\ntitle: A & B\r\n---\r\n## Café `au` lait\r\n![map](my%20map.gif) [next](../b%20c.md#top) [lost](./no.md)\r\n\r\n|x|\r\n|-|\r\n|{1}|\r\n\r\n```js\r\n<a href="b.md">$&\r\n```\r\n',
    'Wide.tsx': page('<section>{children}</section>', {props: '{children}'}),
    'pages/b c.md': '---\nlayout: ../Wide.tsx\n---\nwide',
    'pages/bare.md': '---\nlayout: false\ntitle: Bare\n---\nbare',
  });
  expect(await site.build(folder())).toMatch(
    reported('link-dead', /`\.\/no\.md` leads to no page[^]*a\.md:5/),
  );
  const html = site.read('blog/a.html');
  expect(html).toContain('<h1>A &amp; B</h1><main><h2 id="café-au-lait">');
  expect(html).toContain('<a href="/b%20c.html#top">next</a>');
  expect(html).toContain('<td>{1}</td>');
  expect(html).toContain('<code class="language-js">&lt;a href="b.md"&gt;$&amp;\n</code>');
  expect(site.read('b c.html')).toContain('<section><p>wide</p>');
  expect(site.read('bare.html')).toMatch(/<title>Bare<\/title>.*<body><p>bare/);
  await expect.poll((await site.open('blog/a.html')).imageWidths).toEqual([1]);
});

test('odd characters in file names stay text', async ({site}) => {
  const live = page(island('<Counter />', 'when="idle"') + '<img src="./%C3%A9%20%231.gif" />', {
    top: USE_COUNTER,
  });
  site.write({
    ...COUNTER,
    'pages/c#/é #1.gif': image(),
    'pages/c#/a&b 100%.jsx': live,
    "pages/c#/it's $&.md": '[x](wh%23at.md)',
    'pages/c#/wh#at.md': 'what',
  });
  expect(await site.build(folder())).toBe('');
  expect(site.files(/html$/)).toEqual(['c#/a&b 100%.html', "c#/it's $&.html", 'c#/wh#at.html']);
  expect(site.read("c#/it's $&.html")).toContain('href="/c%23/wh%23at.html"');
  const tab = await site.open('c%23/a&b%20100%25.html');
  expect([await tab.count(), await tab.imageWidths()]).toEqual(['Count 1', [1]]);
});

test("a project's folder may have a # in its name", async ({site}) => {
  site.write({
    'c#/Live.jsx': `'use client';
import {useEffect, useState} from 'react';
export default function Live() {
  const [text, setText] = useState();
  useEffect(() => setText('Live'), []);
  return <h1>{text}<img src="./a.gif" /></h1>;
}`,
    'c#/a.gif': image(),
    'c#/pages/index.jsx': page('<Live />', {top: `import 'server-only';\nimport Live from '../Live';`}),
  });
  expect(await site.build({...folder(), context: `${site.root}/c#`})).toBe('');
  const tab = await site.open();
  await expect.poll(tab.text('h1')).toBe('Live');
  expect(await tab.imageWidths()).toEqual([1]);
});

test("MDX goes through the user's loader, with islands", async ({site}) => {
  site.write({
    ...COUNTER,
    'pages/_layout.jsx': page('<main>{children}</main>', {props: '{children}'}),
    'pages/index.mdx': `${IMPORTS}\n${USE_COUNTER}\n\nexport const key = 'SECRET';\n\n# Size {key.length}\n\n${island('<Counter start={props.start} />')}\n`,
  });
  await site.build({
    ...folder({data: {start: 2}}),
    devtool: 'source-map',
    rules: [{test: /\.mdx$/, loader: '@mdx-js/loader'}],
  });
  expect(site.filesWith('SECRET')).toEqual([]);
  const tab = await site.open();
  expect([await tab.textContent('main h1'), await tab.count()]).toEqual(['Size 6', 'Count 3']);
});

test.for([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
  ['CR', '\r'],
])('lines that end in %s give the same data, text and line numbers', async ([, end], {site}) => {
  const lines = (...texts) => texts.join(end);
  site.write({
    'pages/post.md': lines('---', 'title: Tea', '---', '# Green'),
    'pages/shop.yaml': lines('a: 1', 'b: 2'),
    'pages/shop.jsx': SHOW,
    'pages/broken.json': lines('{', '"a": 1,', 'b', '}'),
    'pages/broken.jsx': SHOW,
  });
  expect(await site.errors(folder())).toContain('broken.json:3');
  expect(site.read('post.html')).toMatch(/<title>Tea<\/title>.*<body><h1 id="green">/);
  expect(propsIn(site, 'shop.html')).toEqual({a: 1, b: 2});
});

test('front matter that is never closed is an error, and a leading rule is none', async ({site}) => {
  site.write({
    'pages/open.md': '---\r\ntitle: Tea\r\n--\r\n\r\nText',
    'pages/rule.md': '---\n\nNote: this is text.',
  });
  expect(await site.errors({options: {pages: 'pages'}})).toMatch(
    reported('data-unreadable', /no closing `---` line[^]*open\.md:1/),
  );
  expect(site.files()).toEqual(['rule.html']);
  expect(site.read('rule.html')).toMatch(/<hr\/?>\s*<p>Note: this is text/);
});

test('images and links in MDX work as in Markdown', async ({site}) => {
  site.write({
    'pages/docs/a.gif': image(),
    'pages/other.md': 'other',
    'pages/docs/index.mdx': `${IMPORTS}\n
![](./a.gif) <img src="./a.gif" /> ![](./gone.gif) [one](../other.md#part) [two](./gone.md)\n
${island('<img src="./a.gif" />')}\n`,
  });
  const warnings = await site.build({...folder(), rules: [{test: /\.mdx$/, loader: '@mdx-js/loader'}]});
  expect(warnings).toMatch(/`\.\/gone\.gif` does not exist[^]*index\.mdx[^]*`\.\/gone\.md` leads to no page/);
  const html = site.read('docs/index.html');
  expect(html.split(`<img src="../${site.files(/gif$/)}"`)).toHaveLength(4);
  expect(html).toContain('<a href="/other.html#part">one</a> <a href="./gone.md">two</a>');
});

test('every bad page and data file is reported in one build', async ({site}) => {
  const generates = (code) => `${SHOW} export const getStaticPages = () => ${code};`;
  const laughs = [
    'a: &a [x, x, x, x, x, x, x, x, x]',
    ...'bcdefghi'
      .split('')
      .map((key, index) => `${key}: &${key} [${Array(9).fill(`*${'abcdefgh'[index]}`).join()}]`),
  ];
  const data = {
    'json.json': '{\n  "a": 1,\n  "b": oops\n}',
    'yaml.yaml': 'a: 1\nb: [\n',
    'list.json': '[1]',
    'latin.yaml': Buffer.from('a: 1\nb: caf\xe9', 'latin1'),
    'twice.json': '{}',
    'twice.yml': '',
    'laughs.yaml': laughs.join('\n'),
    'deep.yaml': `a: ${'['.repeat(500)}${']'.repeat(500)}`,
  };
  for (const [name, content] of Object.entries(data))
    site.write({[`pages/${name}`]: content, [`pages/${name.replace(/\..*/, '.jsx')}`]: SHOW});
  site.write({
    'pages/matter.md': '---\na: 1\na: 2\n---',
    'pages/layout.md': '---\ntitle: x\nlayout: ./gone\n---',
    'pages/same.md': '',
    'pages/wow!.jsx': '',
    'pages/same.jsx': SHOW,
    'pages/outputs.jsx': generates(
      `[{output: 'a/../../up.html'}, {output: 'C:\\\\x.html'}, {output: 'dir/'}, {}]`,
    ),
    'pages/folder.jsx': generates(`[{output: 'x'}, {output: 'X/index.html'}]`),
    'pages/object.jsx': generates('({})'),
    'pages/many.jsx': generates('new Array(1_000_001)'),
  });
  const errors = await site.errors(folder());
  for (const pattern of [
    reported('data-unreadable', /json\.json:3:8/),
    reported('data-unreadable', /yaml\.yaml:3/),
    reported('data-not-an-object', /is a list, but[^]*list\.json/),
    reported('bad-encoding', /not valid UTF-8[^]*latin\.yaml:2/),
    reported('ambiguous-files', /twice\.json and pages\/twice\.yml/),
    reported('data-unreadable', /alias[^]*laughs\.yaml:9/),
    reported('over-limit', /200 levels[^]*deep\.yaml:1/),
    reported('data-unreadable', /matter\.md:3/),
    reported('bad-file-name', /`!` or `\?` in its path[^]*wow!\.jsx/),
    reported('layout-missing', /`\.\/gone` does not exist[^]*layout\.md:3/),
    reported('output-taken', /same\.html is claimed twice: by pages\/same\.jsx and by pages\/same\.md/),
    reported('bad-output', /up\.html" of pages\/outputs\.jsx leaves the output folder/),
    reported('bad-output', /x\.html" of pages\/outputs\.jsx leaves the output folder/),
    reported('bad-output', /names a folder/),
    reported('bad-output', /undefined of pages\/outputs\.jsx is missing/),
    reported('output-taken', /x is claimed twice: by .*X\/index\.html/),
    reported('bad-static-pages', /returned an object[^]*object\.jsx/),
    reported('over-limit', /1,000,000 pages[^]*many\.jsx/),
  ]) {
    expect.soft(errors).toMatch(pattern);
  }
});

test.for([
  ['nowhere', reported('no-pages', /`nowhere` names no folder/)],
  ['src/*.tsx', reported('no-pages', /matches no page in src/)],
])('pages: %s is an error', async ([pages, expected], {site}) => {
  expect(await site.write({'src/a.jsx': SHOW}).errors({options: {pages}})).toMatch(expected);
});

test('images in raw HTML in Markdown are found in any spelling', async ({site}) => {
  site.write({
    'pages/a.gif': image(),
    'pages/one.md': '<img\n\tsrc="./a.gif">',
    'pages/two.md': '<div style="background:url(./a.gif)">x</div>',
  });
  await site.build(folder());
  const [name] = site.files(/gif$/);
  expect(site.read('one.html')).toContain(`src="${name}"`);
  expect(site.read('two.html')).toContain(`url(${name})`);
});

test('a layout can turn its Markdown into text', async ({site}) => {
  site.write({
    'pages/_layout.jsx': page('{children}', {
      props: '{children}',
      top: `import {renderToStaticMarkup} from 'react-dom/server';`,
      head: `<meta name="description" content={renderToStaticMarkup(children).replace(/<[^>]+>/g, '').trim()} />`,
    }),
    'pages/index.md': 'one two',
  });
  await site.build(folder());
  expect(site.read()).toContain('content="one two"');
});

test('a page that changes its data changes no other page', async ({site}) => {
  site.write({
    'pages/_shared.json': '{"nav": [1, 2, 3]}',
    'pages/_layout.jsx': page('{nav.reverse().join()}', {props: '{nav}'}),
    'pages/a.md': '',
    'pages/b.md': '',
  });
  await site.build(folder());
  expect(site.read('b.html')).toBe(site.read('a.html'));
});
