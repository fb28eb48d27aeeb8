import path from 'node:path';
import {expect} from 'vitest';
import {ExtractPlugin} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {image, page} from '../support/sources.js';

const NAMED = {assetModuleFilename: 'files/[name][ext][query]'};

/** What is written, and what becomes of it. With one item it stays. */
const CASES = {
  rooted: ['<img src="/logo.gif"><p style="background:url(/bg.gif)"><link rel="modulepreload" href="/m.js">'],
  foreign: ['<img src="https://cdn.example/a.gif"><img src=""><img src="#a"><img src="data:,">'],
  comment: ['<!-- <img src="gone.gif"> --><script type="text/template"><img src="gone.gif"></script>'],
  ignored: [
    '<!-- webpackIgnore: true -->\n<img src="gone.gif"><!--webpackIgnore:true--><script src="js/app.js"></script>',
  ],
  filtered: ['<img src="uploads/gone.gif"><meta name="msapplication-config" content="none">'],
  otherHost: ['<base href="https://cdn.example/"><img src="gone.gif">'],
  base: ['<base href="js/"><img src="b.gif">', '<base href="js/"><img src="/files/b.gif">'],
  bare: [
    '<img src=a.gif srcset="./a.gif 1x,js/b.gif?v=1&amp;w=2 2x">',
    '<img src="/files/a.gif" srcset="/files/a.gif 1x,/files/b.gif?v=1&amp;w=2 2x">',
  ],
  alias: [
    '<img src="@/pages/a.gif"><img src="~@/pages/a.gif">',
    '<img src="/files/a.gif"><img src="/files/a.gif">',
  ],
  encoded: ['<img src="my%20cat.gif">', '<img src="/files/my%20cat.gif">'],
  inline: ['<img src="a.gif?inline">', `<img src="data:image/gif;base64,${image().toString('base64')}">`],
  svg: [
    '<svg><use href="i.svg#cart"/><feImage href="a.gif"/><rect fill="url(i.svg#g)" stroke="url(#x)"/></svg>',
    '<svg><use href="/icons/i.svg#cart"/><feImage href="/files/a.gif"/><rect fill="url(/icons/i.svg#g)" stroke="url(#x)"/></svg>',
  ],
  css: [
    `<style>p{background:url('a.gif')}</style><p style='background:url("a.gif")'>`,
    `<style>p{background:url('/files/a.gif')}</style><p style="background:url(&quot;/files/a.gif&quot;)">`,
  ],
  hidden: [
    '<noscript><img src="a.gif"><img src="/pixel.gif"></noscript><template><td background="a.gif"></template>',
    '<noscript><img src="/files/a.gif"><img src="/pixel.gif"></noscript><template><td background="/files/a.gif"></template>',
  ],
  frame: [
    `<iframe srcdoc="<img src='a.gif'>"></iframe>`,
    '<iframe srcdoc="&lt;img src=&quot;/files/a.gif&quot;&gt;"></iframe>',
  ],
  list: ['<img data-src="a.gif">', '<img data-src="/files/a.gif">'],
  social: [
    '<meta property="og:image" content="a.gif">',
    '<meta property="og:image" content="https://site.example/files/a.gif">',
  ],
  toPage: [
    '<link rel="prefetch" href="story.hbs#top"><link rel="prefetch" href="later/">',
    '<link rel="prefetch" href="/story.html#top"><link rel="prefetch" href="later/">',
  ],
  samples: ['<code>{% raw %}</code><script type="text/template"><%= name %></script><p>{{ vue }}</p>'],
};

test('the URLs of HTML pages name files as those of JSX do', async ({site}) => {
  const loads = `<link rel="preload" as="script" href="./js/app.js"><link rel="preload" as="style" href="n.scss">
    <script src="js/app.js" defer></script><noscript><link rel="stylesheet" href="./n.scss"></noscript>`;
  site.write({
    ...Object.fromEntries(Object.entries(CASES).map(([name, [html]]) => [`pages/${name}.html`, html])),
    'pages/one.html': loads,
    'pages/two.html': loads,
    'pages/ahead.html': '<link rel="prefetch" as="script" href="js/app.js">',
    'pages/story.hbs': '{{! SECRET }}',
    'pages/a.gif': image(),
    'pages/my cat.gif': image('cat'),
    'pages/js/b.gif': image('b'),
    'pages/i.svg': '<svg/>',
    'pages/js/app.js': 'document.title = "APP";',
    'pages/n.scss': '$c: red; p { color: $c }',
  });
  const sources = {
    list: ['...', {tag: 'img', attribute: 'data-src', type: 'src'}],
    urlFilter: (_, url) => !url.startsWith('uploads/'),
  };
  const warnings = await site.build({
    options: {pages: 'pages', sources, siteUrl: 'https://site.example'},
    output: {...NAMED, publicPath: '/'},
    rules: [
      {test: /\.svg$/, type: 'asset/resource', generator: {filename: 'icons/[name][ext]'}},
      {test: /\.scss$/, use: [ExtractPlugin.loader, 'css-loader', 'sass-loader']},
    ],
  });
  expect(warnings).toBe('');
  for (const [name, [written, result = written]] of Object.entries(CASES))
    expect.soft(site.read(`${name}.html`), name).toBe(result);
  expect(site.filesWith('SECRET')).toEqual([]);

  const [script, ...copies] = site.filesWith('APP');
  const [stylesheet] = site.files(/\.css$/);
  const urlsIn = (name) => site.read(name).match(/(?<=(href|src)="\/)[^"]+/g);
  expect(copies).toEqual([]);
  expect(urlsIn('one.html')).toEqual([script, stylesheet, script, stylesheet]);
  expect(urlsIn('two.html')).toEqual(urlsIn('one.html'));
  expect(urlsIn('ahead.html')).toEqual([script]);
  expect(site.read(stylesheet)).toContain('color: red');
});

test('what an HTML page cannot have done for it is reported with its line', async ({site}) => {
  site.write({
    'pages/ejs.html': '<!doctype html>\n<title><%= title %></title>',
    'pages/_partials/top.hbs': '\n\n{% include "a" %}',
    'pages/liquid.hbs': '{{> top}}',
    'pages/data.hbs': '---\ntext: "\\x3c% from data %>"\n---\n{{{text}}}',
    'pages/import.html': '<style>\n@import "a.css"; p { background: url(./gone.gif) }</style>',
    'pages/a.css': 'p { background: url(a.gif) }',
    'pages/frame.html': `<iframe srcdoc="<script src='b.js'></script>"></iframe>`,
  });
  const messages = Object.values(await site.run(site.config({options: {pages: 'pages'}}))).join();
  for (const pattern of [
    reported('engine-unknown', /`<%= title %>` belongs to a template engine.*\W+pages\/ejs\.html:2:8/),
    reported('engine-unknown', /top\.hbs:3:1[^]*from pages\/liquid\.hbs:1:5/),
    reported('import-not-bundled', /`a\.css` is published as it is.*\W+pages\/import\.html:2:10/),
    reported('asset-missing', /`\.\/gone\.gif` does not exist/),
    reported('frame-not-bundled', /`b\.js` stays as written.*\W+pages\/frame\.html:1:30/),
  ])
    expect.soft(messages).toMatch(pattern);
  expect(messages).not.toContain('data.html');
});

test("a web manifest's icons are published with it", async ({site}) => {
  const manifest = {
    start_url: './?from=app',
    icons: [{src: 'icons/a b.gif'}, {src: '/kept.gif'}, {src: './gone.gif'}],
    shortcuts: [{icons: [{src: './icons/c.gif'}]}],
  };
  site.write({
    'app/site.webmanifest': JSON.stringify(manifest, null, 1),
    'app/draft.json': '{"icons": [{"src": "draft.gif"}]}',
    'app/draft.gif': image('draft'),
    'pages/draft.jsx': page('{false && <link rel="manifest" href="../app/draft.json" />}'),
    'app/plain.json': '{ "short_name": "Plain" }',
    'app/icons/a b.gif': image('a'),
    'app/icons/c.gif': image('c'),
    'pages/index.jsx': page('{false && <img src="../app/icons/c.gif" />}', {
      head: '<link rel="manifest" href="../app/site.webmanifest" />',
    }),
    'pages/deep/old.html': '<link rel="manifest" href="../../app/site.webmanifest">',
    'pages/plain.html': '<link rel="manifest" href="../app/plain.json">',
  });
  const assetModuleFilename = ({filename}) =>
    filename.endsWith('gif') ? 'images/[name][ext]' : 'files/[name].[contenthash:8][ext]';
  const warnings = await site.build({
    options: {pages: 'pages'},
    mode: 'production',
    output: {assetModuleFilename},
  });
  expect(warnings).toMatch(
    reported('asset-missing', /`\.\/gone\.gif` does not exist[^]*app\/site\.webmanifest:11:12/),
  );
  const linkedBy = (name) => path.posix.join(name, '..', /href="(.*?)"/.exec(site.read(name))[1]);
  expect(linkedBy('deep/old.html')).toBe(linkedBy('index.html'));
  expect(JSON.parse(site.read(linkedBy('index.html')))).toEqual({
    start_url: '../?from=app',
    icons: [{src: '../images/a%20b.gif'}, {src: '/kept.gif'}, {src: './gone.gif'}],
    shortcuts: [{icons: [{src: '../images/c.gif'}]}],
  });
  expect(site.files(/gif$/)).toEqual(['images/a b.gif', 'images/c.gif']);
  expect(site.filesWith('draft')).toEqual([]);
  expect(site.read(linkedBy('plain.html'))).toBe('{ "short_name": "Plain" }');
});
