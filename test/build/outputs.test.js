import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, RED, USE_COUNTER} from '../support/sources.js';
import {serve, watch} from '../support/watch.js';

const SITE = `import {allPages, currentPage, href, paginate} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const locations = (site) => Array.from(site.read('sitemap.xml').matchAll(/<loc>(.*?)</g), ([, url]) => url);
const linking = (...urls) => page(urls.map((url) => `\n<a href="${url}">x</a>`).join(''));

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
    /new\/index\.html is claimed twice: by pages\/new\.md and by the public file public\/new\/index\.html/,
    /leaves its folder[^]*a\/\[slug\]\.jsx/,
    /`slug` no value[^]*b\/\[slug\]\.jsx/,
    /`GET` returned an object[^]*none\.txt\.js/,
    /status 404[^]*gone\.txt\.js/,
    /outside `getStaticPages`[^]*paged\.jsx:5/,
    /circle: \/x\/ → \/y → \/x\//,
    /`\/z\/` leads to `javascript/,
    /`\/\.\.\/up\/` is not a path/,
    /by pages\/new\.md and by the redirect from \/new\//,
    /`pages` hook of the integration `sour` failed: no pages/,
    /`done` hook of the integration `slow` failed: it gave no result/,
    /of the integration `wild` leaves the output folder/,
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
    /feed\.xml[^]*`GET`/,
    /params-unfilled/,
    /has a `styles`[^]*wide\.md/,
    /`redirectFrom`/,
    /twice\.json:3/,
    /toml\.md:2/,
  ])
    expect.soft(errors).toMatch(pattern);
});

test('the link check names each dead target once, with its line and the nearest match', async ({site}) => {
  const live = [
    '/b/pricing/#plans',
    '/b/pricing',
    '../pricing/?a#caf%C3%A9',
    '/b/terms.pdf#page=2',
    '/b/old/',
    '/b/sitemap.xml',
    '/b/plain.html#here',
    '/api/x',
    '#',
    '#top',
    '',
    'mailto:a@b.example',
    '//other.example/x',
    'https://a.example/beside/',
  ];
  site.write({
    'public/terms.pdf': '%PDF',
    'public/plain.html': '<a name="here"></a>',
    'pages/pricing.md': '## Plans\n## Café\n\n[x](/b/pricng/)',
    'pages/index.jsx': linking('/b/pricng/', 'pricing/#plnas', '/pricing/', 'https://a.example/b/gone/'),
    'pages/media.jsx': page(
      `<img srcSet="/b/a.png 1x" /><script src="/b/a.js" /><p style={{background: 'url(/b/b.png)'}} />`,
    ),
    'pages/live.jsx': linking(...live),
  });
  const options = {
    cleanUrls: true,
    publicDir: 'public',
    siteUrl: 'https://a.example/b',
    redirects: {'/old/': '/pricing/', '/lost/': '/nowhere/'},
  };
  const warnings = await site.build(folder({...options, checkLinks: {ignore: [/^\/api\//]}}));
  expect(Array.from(warnings.matchAll(/The link `(.*?)`/g), ([, url]) => url)).toEqual([
    '/b/pricng/',
    'pricing/#plnas',
    '/pricing/',
    'https://a.example/b/gone/',
    '/b/a.png',
    '/b/a.js',
    '/b/b.png',
    '/b/nowhere/',
  ]);
  expect(warnings).toMatch(
    /index\.html, pricing\/index\.html\n[^]*?index\.jsx:6:10[^]*?Did you mean `\/b\/pricing\/`/,
  );
  expect(warnings).toMatch(
    /Did you mean `#plans`[^]*outside the site's base path[^]*?Did you mean `\/b\/pricing\/`/,
  );
  expect(await site.errors(folder({...options, checkLinks: 'error'}))).toMatch(/pricng/);
});

test('integrations run in order, reach every file, and under a shard list all pages', async ({site}) => {
  site.write({
    'extra.md': 'extra',
    'pages/a.jsx': page('a', {
      top: `export const getStaticPages = () => [{output: 'a.html', props: {word: 'w', run() {}}}];`,
    }),
  });
  const append = (name) => ({
    name,
    html: (html, {url, props}) => `${html}|${name} ${url} ${JSON.stringify(props)}`,
  });
  const report = {
    name: 'report',
    pages: () => [{import: './extra.md', filename: 'more.html'}],
    async done({pages, read, emit, warn}) {
      const readable = await Promise.all(pages.map(async ({output}) => Boolean(await read(output))));
      emit('report.txt', `${pages.map(({source}) => source)} ${readable}`);
      emit('a.html', `${await read('a.html')}|done`);
      warn('looked');
    },
  };
  const options = {
    integrations: [append('one'), append('two'), report],
    transform: (html) => `${html}|transform`,
  };
  expect(await site.build(folder(options))).toMatch(/looked[^]*integration `report`/);
  expect(site.read('a.html')).toMatch(
    /\|one \/a\.html {"word":"w"}\|two \/a\.html {"word":"w"}\|transform\|done$/,
  );
  expect(site.read('report.txt')).toBe('pages/a.jsx,extra.md true,true');
  await site.build(folder({...options, shard: '1/2'}));
  expect(site.read('report.txt')).toBe('pages/a.jsx,extra.md true,false');
});

test('the preset gives hashed names and one React, and yields to own options', async ({site}) => {
  const counter = (start) =>
    page(island(`<Counter start={${start} + 0} />`), {top: `${USE_COUNTER} import '../../a.css';`});
  site.write({
    ...COUNTER,
    'a.css': 'button { color: red }',
    'public/robots.txt': 'Allow: /',
    'src/providers.jsx': 'export default ({children}) => { globalThis.provided = true; return children; };',
    'src/pages/one.jsx': counter(1),
    'src/pages/two.jsx': counter(2),
    'src/pages/soon.md': '---\ndraft: true\n---',
  });
  const options = {pages: 'src/pages', preset: 'site', siteUrl: 'https://a.example/b'};
  expect(await site.build({mode: 'production', options})).toBe('');
  expect(site.files(/^(?!assets)/)).toEqual([
    'one/index.html',
    'robots.txt',
    'sitemap.xml',
    'two/index.html',
  ]);
  expect(site.files(/^assets/).filter((name) => !/\.[\da-f]{8}\.(js|css)$/.test(name))).toEqual([]);
  expect(site.filesWith('__reactContainer$')).toHaveLength(1);
  const tab = await site.open('two/', {base: '/b/'});
  expect([await tab.count(), await tab.style('#c', 'color'), await tab.evaluate('provided')]).toEqual([
    'Count 3',
    RED,
    true,
  ]);

  const reversed = site.config({mode: 'production', options, output: {clean: true}});
  await site.run({...reversed, plugins: reversed.plugins.toReversed()});
  expect(site.read('two/index.html')).toMatch(/href="\/b\/[\w/-]+\.[\da-f]{8}\.css"/);
  expect(await (await site.open('two/', {base: '/b/'})).style('#c', 'color')).toBe(RED);

  const own = {...options, cleanUrls: false, publicDir: false, drafts: 'show'};
  await site.build({mode: 'production', options: own, output: {filename: '[name].js', clean: true}});
  expect(site.files(/html|txt/)).toEqual(['one.html', 'soon.html', 'two.html']);
  expect(site.files(/^[\w-]+\.js$/)).toHaveLength(3);
});

test('locales give each page its language and its translations', async ({site}) => {
  site.write({
    'pages/_layout.jsx': page('{currentPage().locale} {allPages()[0].translations.de}', {top: SITE}),
    'pages/about.md': '---\ntranslationKey: we\n---',
    'pages/de/über.md': '---\ntranslationKey: we\n---',
    'pages/de/404.md': '',
    'pages/own.md': '---\nlayout: false\nlang: en-GB\n---',
  });
  expect(
    await site.build(folder({locales: ['en', 'de'], cleanUrls: true, siteUrl: 'https://a.example/b'})),
  ).toBe('');
  expect(site.files(/^de/)).toEqual(['de/404.html', 'de/über/index.html']);
  const links = ['en" href="https://a.example/b/about/', 'de" href="https://a.example/b/de/%C3%BCber/'].map(
    (rest) => `link rel="alternate" hreflang="${rest}"/>`,
  );
  expect(site.read('de/über/index.html')).toMatch(/<html lang="de">.*<body>de.*\/b\/de\/%C3%BCber\//);
  expect(site.read('about/index.html')).toContain(`<${links.join('<')}</head>`);
  expect(site.read('sitemap.xml')).toContain(`<xhtml:${links.join('<xhtml:')}`);
  expect(site.read('own/index.html')).toContain('<html lang="en-GB">');
  expect(await site.errors(folder({locales: ['en', 'en']}))).toMatch(/`en` is listed twice/);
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
  expect(session.last.warnings).toMatch(/a\/index\.html[^]*#x/);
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
