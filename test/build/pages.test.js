import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {bundler, isRspack, reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, image, IMPORTS, page, rendered, USE_COUNTER} from '../support/sources.js';

const counterPage = {...COUNTER, 'page.jsx': page(hydrated('<Counter start={4} />'), {top: USE_COUNTER})};

test('a hydrated page is complete without its script, and alive with it', async ({site}) => {
  await site.write(counterPage).build({mode: 'production'});
  expect(site.files()).toEqual(['index.html', 'index.js']);
  expect(site.read()).toBe(
    '<!DOCTYPE html><html><head><meta charSet="utf-8"/></head><body><div id="app"><button id="c">Count <!-- -->4</button></div><script src="index.js"></script></body></html>',
  );
  expect(await (await site.open()).count()).toBe('Count 5');
});

test('a rendered page waits for its container, and names one that is missing', async ({site}) => {
  const lost = `<Module onLoad={render('nowhere')}>x</Module>`;
  site.write({'page.jsx': page(lost + rendered('<b>one</b>two'), {head: '<Scripts />', foot: ''})});
  await site.build({entry: {index: reactEntry({output: 'a/b.html'})('./page.jsx')}});
  expect(site.read('a/b.html')).toContain('<div id="app"></div>');
  await expect.poll((await site.open('a/b.html')).text('#app')).toBe('onetwo');
  expect(site.problems.splice(0)).toEqual([expect.stringContaining('"nowhere"')]);
});

test('props arrive whole from reactEntry, from queries and from a rule', async ({site}) => {
  const show = page('<pre>{inspect(rest, {breakLength: 999})}</pre>', {
    top: `import {inspect} from 'node:util';`,
    props: '{scripts, styles, ...rest}',
  });
  site.write({'page.jsx': show, 'ruled.jsx': show, 'plain.js': 'window.plain = 1;'});
  await site.build({
    entry: {
      a: reactEntry({text: '!#?&% \\', day: new Date(0), none: undefined, key: 'k'})('./page'),
      b: 'jsx-page-loader?n=1&list[]=x&+on&-off!@/page.jsx',
      c: "jsx-page-loader?{output: 'x/[name].html', n: 1}!./page.jsx",
      d: ['./plain.js', './ruled.jsx'],
    },
    rules: [{test: /ruled\.jsx$/, loader: 'jsx-page-loader', options: {from: 'rule'}}],
  });
  const shown = (file) =>
    /<pre>(.*)<\/pre>/.exec(site.read(file))[1].replaceAll('&#x27;', "'").replaceAll('&amp;', '&');
  expect(shown('a.html')).toBe(
    "{ text: '!#?&% \\\\', day: 1970-01-01T00:00:00.000Z, none: undefined, key: 'k' }",
  );
  expect(shown('b.html')).toBe("{ n: '1', list: [ 'x' ], on: true, off: false }");
  expect(shown('x/c.html')).toBe('{ n: 1 }');
  expect(shown('d.html')).toBe("{ from: 'rule' }");
  expect(site.files(/\.js$/)).toEqual(['d.js']);
  expect(site.read('d.html')).toContain('<script src="d.js">');
});

test.for([
  ['/', '/'],
  ['https://cdn.example/v1/', 'https://cdn.example/v1/'],
  ['auto', '../'],
  ['/[fullhash]/', /^\/\w+\/$/],
  [() => '/made/', '/made/'],
])('publicPath %s holds for scripts, styles and images', async ([publicPath, expected], {site}) => {
  const top = `import './a.css'; import logo from './a b.gif';`;
  const foot = `<Scripts files={[...scripts, 'other.js']} defer />`;
  site.write({
    'a.css': 'p {}',
    'a b.gif': image(),
    'page.jsx': page(`<img src={logo} />${rendered('x')}`, {top, foot, props: '{scripts}'}),
  });
  await site.build({
    entry: {'my page': reactEntry({output: 'in/index.html'})('./page.jsx')},
    output: {publicPath, filename: '[name].js?v=1'},
    rules: [{test: /\.gif$/, type: 'asset/resource'}],
  });
  const html = site.read('in/index.html');
  for (const pattern of [
    /src="([^"]*)my%20page\.js\?v=1" defer/,
    /href="([^"]*)my%20page\.css/,
    /<img src="([^"]*?)\w+\.gif/,
  ]) {
    expect(pattern.exec(html)[1]).toEqual(
      typeof expected === 'string' ? expected : expect.stringMatching(expected),
    );
  }
  expect(html).toContain('<script src="other.js" defer="">');
});

test('scripts are in load order, without lazy chunks or maps, and work as modules', async ({site}) => {
  site.write({
    ...COUNTER,
    'base.js': `document.title = 'base';`,
    'late.js': `export default 'late';`,
    'static.jsx': page('static'),
    'page.jsx': page(
      `<pre>{scripts.join()}</pre>${hydrated(`<p onClick={() => import('./late')}><Counter /></p>`)}`,
      {top: USE_COUNTER, props: '{scripts}'},
    ),
  });
  await site.build({
    devtool: 'source-map',
    entry: {
      base: './base.js',
      index: {import: reactEntry()('./page.jsx'), dependOn: 'base'},
      static: {import: reactEntry()('./static.jsx'), dependOn: 'base'},
    },
    experiments: isRspack ? {} : {outputModule: true},
    output: {module: true, filename: 'js/[name].[contenthash].js'},
    optimization: {
      runtimeChunk: 'single',
      splitChunks: {cacheGroups: {vendor: {test: /react/, name: 'vendor', chunks: 'initial'}}},
    },
  });
  const tab = await site.open();
  expect(await tab.count()).toBe('Count 1');
  expect([await tab.title(), (await tab.textContent('pre')).replace(/js\/(\w+)\.\w+\.js/g, '$1')]).toEqual([
    'base',
    'runtime,base,vendor,index',
  ]);
  expect(site.read('static.html').match(/(?<=type="module" src="js\/)\w+/g)).toEqual(['runtime', 'base']);
  expect(site.files(/static.*\.js/)).toEqual([]);
});

test('a page that renders no Module has no script, however it writes its tags', async ({site}) => {
  const foot = '{scripts.map((src) => <script key={src} src={src} />)}';
  site.write({
    'page.jsx': page(`{on && ${rendered('hi')}}`, {props: '{on, scripts}', foot}),
    'none.jsx': page(''),
  });
  await site.build({
    entry: {
      on: reactEntry({on: true})('./page.jsx'),
      off: reactEntry()('./page.jsx'),
      none: reactEntry()('./none.jsx'),
    },
  });
  expect(site.filesWith('<script src').filter((name) => name.endsWith('.html'))).toEqual(['on.html']);
  expect(site.read('off.html')).not.toContain('<script');
  expect(site.files(/none/)).toEqual(['none.html']);
});

test('templates run in Node, with their own paths, async components and packages', async ({site}) => {
  site.write({
    'parts/note.txt': 'wörd '.repeat(6000),
    'parts/secret.json': '"SECRET"',
    'parts/shown.gif': image(),
    'parts/Lazy.jsx': `export default () => <i>{__filename.endsWith('Lazy.jsx') && import.meta.dirname === __dirname ? 'paths' : 'wrong'}</i>;`,
    'parts/Note.jsx': `import fs from 'node:fs';
      export default async () => <p data-size={fs.readFileSync(new URL('./secret.json', import.meta.url)).length}>
        {await fs.promises.readFile(__dirname + '/note.txt', 'utf8')}<img src={new URL('./shown.gif', import.meta.url).href} /></p>;`,
    'node_modules/esm-only/package.json':
      '{"name": "esm-only", "type": "module", "exports": {"import": "./a.js"}}',
    'node_modules/esm-only/a.js': `export default await Promise.resolve('esm');`,
    'node_modules/interop/index.js': `Object.defineProperty(exports, '__esModule', {value: true}); exports.default = 'cjs';`,
    'page.jsx': page(
      '<Suspense fallback="WAIT"><Note /><Lazy /></Suspense><b>{esm + cjs + WORD + later}</b>',
      {
        top: `import {lazy, Suspense} from 'react'; import Note from './parts/Note'; import esm from 'esm-only'; import cjs from 'interop';
        const Lazy = lazy(() => import('./parts/Lazy')); const later = await Promise.resolve('!');`,
      },
    ),
  });
  await site.build({
    output: {assetModuleFilename: '[contenthash:8][ext]'},
    plugins: [new bundler.DefinePlugin({WORD: '"defined"'})],
  });
  const html = site.read();
  expect(html).toContain(
    `<p data-size="8">${'wörd '.repeat(6000)}<img src="${site.files(/gif$/)[0]}"/></p><i>paths</i>`,
  );
  expect(html).toContain('<b>esmcjsdefined!</b>');
  expect(html).not.toMatch(/WAIT|<script|<template|file:/);
  expect(site.files()).toHaveLength(2);
});

test('a policy and base come first in the head, and a title is joined', async ({site}) => {
  const head = `<script async src="/a.js" /><Title>{'Tea'} | {1}{false}</Title><base href="/" /><meta httpEquiv="content-security-policy" content="x" />`;
  site.write({
    'page.jsx': page('<img src="/a.gif" />', {
      head,
      top: 'const Title = ({children}) => <title>{children}</title>;',
    }),
  });
  await site.build();
  expect(site.read()).toMatch(
    /^<!DOCTYPE html><html><head><meta charSet="utf-8"\/><meta http-equiv[^>]+><base href="\/"\/></,
  );
  expect(site.read()).toContain('<title>Tea | 1</title>');
});

test.for([
  ['auto', ['above', 'below', 'docs/app', 'docs/cdn']],
  ['/', []],
])('under publicPath %s, a base that breaks URLs is an error', async ([publicPath, expected], {site}) => {
  const bases = {
    app: '/app/',
    below: 'assets/',
    above: 'docs/a.html',
    'docs/app': '/app/',
    'docs/cdn': 'https://cdn.example/files/',
    'docs/own': '/app/docs/',
    'docs/here': './',
    'docs/top': '/',
  };
  for (const [name, href] of Object.entries(bases))
    site.write({[`pages/${name}.jsx`]: page('', {head: `<base href="${href}" />`})});
  site.write({'pages/docs/target.jsx': page('', {head: '<base target="_blank" />'})});
  const {errors} = await site.run(site.config({options: {pages: 'pages'}, output: {publicPath}}));
  const named = Array.from(errors.matchAll(/([\w/]+)\.html\n.*<base href/g), ([, name]) => name);
  expect(named.toSorted()).toEqual(expected);
  expect(errors.includes('(base-moves-urls)')).toBe(expected.length > 0);
});

test.for([
  ['', ['docs/deep/script', 'docs/image', 'docs/script']],
  ['./', ['docs/deep/script', 'docs/image', 'docs/script']],
  ['../', ['docs/deep/script', 'script']],
  ['static/', []],
])("publicPath '%s' is an error where it misses the files", async ([publicPath, expected], {site}) => {
  site.write({
    'a.gif': image(),
    'pages/script.jsx': page(rendered('x')),
    'pages/docs/script.jsx': page(rendered('x')),
    'pages/docs/deep/script.jsx': page(rendered('x')),
    'pages/docs/image.jsx': page('<img src="../../a.gif" loading="lazy" />'),
    'pages/docs/text.jsx': page('<a href="script.html">next</a>'),
    'pages/docs/based.jsx': page(rendered('x'), {head: '<base href="/" />'}),
  });
  const {errors} = await site.run(site.config({options: {pages: 'pages'}, output: {publicPath}}));
  const named = /.*(?=\n.*does not lead to the output folder)/.exec(errors)?.[0] ?? '';
  expect(named.match(/[\w/]+(?=\.html)/g) ?? []).toEqual(expected);
  expect(errors.includes('(public-path-misses)')).toBe(expected.length > 0);
});

test('templateConfig edits only the templates', async ({site}) => {
  site.write({'page.jsx': page(`<p>{SIDE}</p>${rendered('{typeof SIDE}')}`)});
  const templateConfig = (config) => ({
    ...config,
    plugins: [...config.plugins, new bundler.DefinePlugin({SIDE: '"template"'})],
  });
  await site.build({options: {templateConfig}});
  await expect.poll((await site.open()).text('body')).toBe('templateundefined');
});

test('a custom onLoad is called with any values, and needs no React', async ({site}) => {
  site.write({
    'page.jsx': page('<Module onLoad={show}>{1}{{name}}</Module>', {
      top: 'const show = (...values) => { document.title = JSON.stringify(values); };',
      locals: `const name = 'n';`,
    }),
  });
  await site.build({mode: 'production'});
  expect(site.read('index.js')).not.toContain('useState');
  await expect.poll((await site.open()).text('title')).toBe('[1,{"name":"n"}]');
});

test('each config of an array gets its own pages', async ({site}) => {
  site.write({'page.jsx': page('{name}', {props: '{name}'})});
  const configs = ['a', 'b'].map((name) => site.config({entry: {[name]: reactEntry({name})('./page.jsx')}}));
  configs[1].plugins[0] = configs[0].plugins[0];
  expect((await site.run(configs)).errors).toBe('');
  expect([site.read('a.html'), site.read('b.html')]).toEqual([
    expect.stringContaining('>a<'),
    expect.stringContaining('>b<'),
  ]);
});

test('a cache on disk gives the same files, and sees edits', async ({site}) => {
  const body = `<img src="./a.gif" /><p className={look.a} />${hydrated('<Counter />')}`;
  const top = `${USE_COUNTER} import look from './a.module.css';`;
  site.write({
    ...COUNTER,
    'a.gif': image(),
    'a.module.css': '.a {color: red}',
    'pages/index.jsx': page(body.replace('./', '../'), {top: top.replace('./', '../')}),
  });
  const directory = path.join(site.root, '.cache');
  const config = () => ({
    options: {pages: 'pages'},
    cache: isRspack
      ? {type: 'persistent', storage: {type: 'filesystem', directory}}
      : {type: 'filesystem', cacheDirectory: directory},
  });
  await site.build(config());
  const cold = site.output();
  fs.rmSync(site.dist, {recursive: true});
  await site.build(config());
  expect(site.output()).toEqual(cold);

  await site
    .write({
      'Counter.jsx': COUNTER['Counter.jsx'].replace('>Count', '>Total'),
      'pages/b.jsx': `${IMPORTS} export default () => <html />;`,
    })
    .build(config());
  expect(await (await site.open()).count()).toBe('Total 1');
  expect(site.files(/html$/)).toEqual(['b.html', 'index.html']);
});
