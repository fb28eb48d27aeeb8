import fs from 'node:fs';
import {createRequire} from 'node:module';
import rehypeKatex from 'rehype-katex';
import remarkMath from 'remark-math';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page} from '../support/sources.js';

const AXE = fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const FENCE = '```';
const LAYOUT = `import {Styles} from 'jsx-page-loader/injectors'; import './_site.css';
export default ({title, children}) => (
  <html lang="en"><head><title>{title}</title><Styles /></head><body><main>{children}</main></body></html>
);`;

const POST = `
+++
title = "Tea"
+++
# Tea[^1]

## Brew {#brewing}

- [x] Boil

::: warning Hot
| Cups |
|-----:|
| 2    |
:::

${FENCE}ts{1-2} title="cup.ts"
// For two.
const cups: number = count('cups', /a/);
brew(cups);
${FENCE}

::: code-group
${FENCE}ts showLineNumbers [npm]
warm(); // [!code --]
pour(); // [!code ++]
${FENCE}
${FENCE}ts [pnpm]
wait();
${FENCE}
:::

[^1]: Ibid.
`;

const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});

test('Markdown and MDX are styled under a strict policy, in light and dark, and pass axe', async ({site}) => {
  site.write({
    'pages/_layout.jsx': LAYOUT,
    'pages/_site.css': 'td { text-align: left }',
    'pages/a.md': POST,
    'pages/b.mdx': POST,
    'pages/plain.md': 'No code.',
    'pages/twice.mdx': `import A from './a.md';\n\n<A />\n\n<A />`,
  });
  const options = {pages: 'pages', markdown: {highlight: true, anchors: true}, csp: {'style-src': "'self'"}};
  expect(await site.build({mode: 'production', options})).toBe('');
  const sheets = (name) => site.read(name).match(/rel="stylesheet"/g).length;
  expect(['a.html', 'b.html', 'plain.html'].map(sheets)).toEqual([2, 2, 1]);
  expect(await (await site.open('twice.html')).locator('.code-group pre:visible').count()).toBe(2);

  for (const name of ['a.html', 'b.html']) {
    expect(site.read(name)).not.toMatch(/ style=|<script/);
    const tab = await site.open(name);
    expect([await tab.title(), await tab.textContent('#brewing')]).toEqual(['Tea', 'Brew']);
    expect(await tab.style('td', 'textAlign')).toBe('right');
    expect(await tab.style('.line >> nth=1', 'backgroundColor')).not.toBe(
      await tab.style('.line >> nth=2', 'backgroundColor'),
    );

    expect((await tab.locator('#footnote-label').boundingBox()).height).toBe(1);
    const shown = () => tab.locator('.code-group pre:visible').allTextContents();
    await tab.getByRole('radio', {name: 'pnpm'}).click();
    expect(await shown()).toEqual(['wait();\n']);
    await tab.keyboard.press('ArrowLeft');
    expect(await shown()).toEqual(['warm();\npour();\n']);

    await tab.evaluate(AXE);
    const colours = [];
    for (const [colorScheme, className, theme] of [
      ['light'],
      ['dark'],
      ['light', 'dark'],
      ['dark', '', 'light'],
    ]) {
      await tab.emulateMedia({colorScheme});
      await tab.locator('html').evaluate(
        (html, given) => {
          html.className = given.className ?? '';
          html.dataset.theme = given.theme ?? '';
        },
        {className, theme},
      );
      colours.push(await tab.style('pre span:text-is("const")', 'color'));
      if (className !== undefined || (name === 'b.html' && colorScheme === 'dark')) continue;
      const {violations} = await tab.evaluate('axe.run({preload: false})');
      expect(violations.map(({id}) => id)).toEqual([]);
    }
    const [light, dark] = colours;
    expect(light).not.toBe(dark);
    expect(colours).toEqual([light, dark, dark, light]);
  }
});

test('plugins, components, images and islands work together', async ({site}) => {
  site.write({
    ...COUNTER,
    'mdx.jsx': `export const Note = ({children}) => <aside>{children}</aside>;`,
    'pages/pot.gif': image(),
    'pages/a.md': 'Sum $a_b + c_d$',
    'pages/b.mdx': `import {Module} from 'jsx-page-loader/injectors';
import Counter from '../Counter.jsx';
import Part from './_part.mdx';

## Cups

<Note>Sum $a_{b} + c_d$ ![](./pot.gif) <img {...{alt: ''}} src="./pot.gif" /></Note>

<Module hydratable><Counter start={4} /></Module>

<Module hydratable><Part /></Module>`,
    'pages/_part.mdx': '## Cups',
  });
  const markdown = {
    components: 'mdx.jsx',
    remarkPlugins: [remarkMath],
    rehypePlugins: [[rehypeKatex, {output: 'mathml'}]],
  };
  expect(await site.build({options: {pages: 'pages', markdown}})).toBe('');
  expect(site.read('a.html')).toContain('<msub><mi>a</mi><mi>b</mi></msub>');
  const tab = await site.open('b.html');
  expect(await tab.locator('aside msub').count()).toBe(2);
  expect((await tab.imageWidths()).map(Boolean)).toEqual([true, true]);
  expect(await tab.count()).toContain('5');
  expect(await tab.textContent('#cups-1')).toBe('Cups');
});

test('faults name their file and line', async ({site}) => {
  const matter = '---\ntitle: A\n---\n\n';
  const options = {pages: 'pages', markdown: {highlight: true}};
  site.write({'pages/a.md': `${matter}${FENCE}pyton\na\n${FENCE}`, 'pages/b.mdx': `${matter}:::tip\na`});
  const warnings = await site.build({options});
  expect(warnings).toMatch(reported('unknown-language', /`pyton`[^]*a\.md:5/));
  expect(warnings).toMatch(reported('callout-unclosed', /never closed[^]*b\.mdx:5/));
  site.write({'pages/b.mdx': `${matter}<Open>`});
  expect(await site.errors({options})).toMatch(reported('markdown-unreadable', /closing tag[^]*b\.mdx:5/));
  site.write({'pages/b.mdx': `${matter}Text\n\n{props.no.such}`});
  expect(await site.errors({options})).toMatch(reported('template-threw', /such[^]*b\.mdx:7/));
});

test('a link names a page or a file as people write it, and never publishes a private one', async ({
  site,
}) => {
  const links = {
    './guide/': '/docs/guide/',
    '/guide/index.md#a': '/docs/guide/#a',
    'guide/caf\u00e9': '/docs/guide/cafe%CC%81/',
    './Why%3F.md': '/docs/Why%3F/',
    './Now!.md?a=1&b': '/docs/Now!/?a=1&amp;b',
    './shop.jsx': '/docs/shop/',
    './shop': '/docs/shop/',
    './a!b%3F.pdf#page=2': expect.stringMatching(/\.pdf#page=2$/),
    'https://site.example/a.md': 'https://site.example/a.md',
  };
  const refused = [
    '../key.txt',
    './_key.txt',
    './.key',
    './guide/_shared.yaml',
    './shop.yaml',
    './key.test.js',
    './soon.md',
  ];
  const text = (list) => list.map((to) => `[a](${to})`).join('\n');
  site.write({
    ...Object.fromEntries(refused.map((name) => [`pages/${name}`, 'key: SECRET'])),
    'pages/soon.md': '---\ndraft: true\n---\nSECRET',
    'pages/guide/index.md': '',
    'pages/guide/cafe\u0301.md': '',
    'pages/Why?.md': '',
    'pages/Now!.md': '![](./pot!.gif)',
    'pages/pot!.gif': image(),
    'pages/a!b?.pdf': '%PDF',
    'pages/shop.jsx': page(''),
    'pages/a.md': text(Object.keys(links)),
    'pages/b.mdx': text(Object.keys(links)),
    'pages/c.md': text(refused),
    'pages/d.mdx': text(refused),
  });
  const options = {pages: 'pages', cleanUrls: true};
  const {errors, warnings} = await site.run(
    site.config({mode: 'none', options, output: {publicPath: '/docs/'}}),
  );
  const hrefs = (name) =>
    Array.from(site.read(`${name}/index.html`).matchAll(/<a href="(.*?)"/g), ([, to]) => to);
  expect(['a', 'b', 'c', 'd'].map(hrefs)).toEqual([
    Object.values(links),
    Object.values(links),
    refused,
    refused,
  ]);
  expect(site.filesWith('SECRET')).toEqual([]);
  const places = refused.flatMap((_, index) => [`c.md:${index + 1}`, `d.mdx:${index + 1}`]);
  expect(places.filter((place) => !errors.includes(place))).toEqual(['c.md:7', 'd.mdx:7']);
  expect(warnings).toMatch(/c\.md:7[^]*\(link-dead\)/);
});

test('layouts come by name and from folder data, and check their props', async ({site}) => {
  const layout = (name, top) =>
    page(`<main id="${name}">{[].concat(tags).join()}{children}</main>`, {props: '{tags, children}', top});
  site.write({
    'pages/_layout.jsx': layout('nearest'),
    'pages/_layouts/post.jsx': layout(
      'post',
      `import * as v from 'valibot'; export const propsSchema = v.object({tags: v.optional(v.array(v.string()), ['new'])});`,
    ),
    'pages/wide.jsx': page('a page'),
    'pages/blog/_shared.yaml': 'layout: post',
    'pages/blog/a.mdx': 'a',
    'pages/blog/b.md': '---\nlayout: false\n---\n# The *title*',
    'pages/docs/_shared.yaml': 'layout: wide',
    'pages/docs/a.md': 'a',
    'pages/home.md': '---\ntitle: a\nlayout: home\n---',
    'pages/skipped.md': '---\na: b: c\n---',
    'intro.mdx': '---\nby: Ann\n---\n# Hi {props.name}',
    'pages/uses.jsx': page('<Intro name={frontMatter.by} />{headings.length}', {
      top: `import Intro, {frontMatter, headings} from '../intro.mdx';`,
    }),
  });
  const options = {pages: 'pages', filter: (file) => !file.includes('skipped')};
  expect(await site.build({options})).toMatch(
    reported('layout-guessed', /no layout named `home`[^]*home\.md:3/),
  );
  expect(site.read('blog/a.html')).toContain('<main id="post">new');
  expect(site.read('blog/b.html')).toContain('<title>The title</title>');
  expect(site.read('docs/a.html')).toContain('<main id="nearest">');
  expect(site.read('home.html')).toContain('<main id="nearest">');
  await site.write({'pages/about.md': 'a'}).build({options: {...options, data: {layout: 'post'}}});
  expect(site.read('about.html')).toContain('<main id="post">');
  expect(site.read('uses.html')).toMatch(/Hi (<!-- -->)?Ann<\/h1>1/);
  site.write({
    'pages/blog/a.mdx': '---\ntags:\n  - a\n  - 2\n---',
    'pages/blog/c.md': '+++\n\ntags = 1\n+++',
  });
  expect(await site.errors({options})).toMatch(/tags\[1][^]*a\.mdx:4[^]*c\.md:3/);
});

test('without Shiki the preset warns once, and only where there is code', async ({site}) => {
  const code = '```js\nlet a;\n```\n\n```css\na {}\n```';
  site.write({'plain/index.md': 'text', 'code/index.md': code, 'code/more.mdx': code});
  const printed = await runApart(
    site,
    `const {default: Module} = await import('node:module');
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (request, ...rest) => resolve(request === 'shiki' ? 'no-shiki' : request, ...rest);
    for (const pages of ['plain', 'code']) {
      const stats = await new Promise((done) => bundler(config({pages, preset: 'site'}), (_, result) => done(result)));
      console.log(stats.toString('errors-warnings'), '=====');
    }`,
  );
  const said = printed.split('=====').map((text) => text.match(/ERROR|WARNING|highlight-skipped/g));
  expect(said).toEqual([null, ['WARNING', 'highlight-skipped'], null]);
});

test('Markdown keeps markup that a parser would repair, and odd file names give URLs that work', async ({
  site,
}) => {
  const names = ['Shot 9.41\u202fAM.gif', '100%.gif', '100%25.gif', 'caf\u00e9 (1).gif', 'wow!.gif'];
  for (const name of names) site.write({[`pages/${name}`]: image(name)});
  const images = names.map((name) => `<img src="./${encodeURIComponent(name)}" />`).join('');
  site.write({
    'pages/b.jsx': page(images + island(images)),
    'pages/index.md': `<table><tr><td>${images}</td></tr><img src="./100%.gif"></table>\n\n<a href="./b.jsx">\n\none\n\ntwo\n\n</a>\n\n<noscript><img src="./100%.gif"></noscript>\n\nEND`,
  });
  expect(await site.build(folder({}, {output: {assetModuleFilename: 'img/[name].[hash:6][ext]'}}))).toBe('');
  expect(
    [/END/g, /href=/g, /src="img\/100%25\./g].map((pattern) => site.read().match(pattern).length),
  ).toEqual([1, 1, 3]);
  expect(await (await site.open()).imageWidths()).toEqual(Array(6).fill(1));
  expect(await (await site.open('b.html')).imageWidths()).toEqual(Array(10).fill(1));
});
