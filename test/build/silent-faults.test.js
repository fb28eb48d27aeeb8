// Inputs for which a wrong page, or one that tells too much, would come with no message.
import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {isRspack} from '../support/config.js';
import {test} from '../support/site.js';
import {BLUE, image, island, page, RED} from '../support/sources.js';
import {watch} from '../support/watch.js';

const SITE = `import {allPages, currentPage} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const asWatchFlag = (compiler) => void (compiler.options.watch = true);
const bodies = (site) =>
  Object.values(site.output(/html$/)).map((html) =>
    /<body>(.*)<\/body>/s.exec(html)[1].replaceAll('<!-- -->', ''),
  );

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

test('no page changes the data of the next, however large it is and wherever it comes from', async ({
  site,
}) => {
  const rows = Array.from({length: 30_000}, (_, id) => ({id}));
  const locals = `const [first] = allPages();
const seen = [nav.reverse(), rows.reverse()[0].id, rows[1].id++, menu.items.push(1), menu.tags.add(currentPage().url).size, first.props.menu.count++, first.mark, own?.push(1) ?? 1];
first.mark = 'marked'; delete menu.items; structuredClone([rows[0], first.props.nav]);`;
  const show = (top = '') =>
    page('{seen.join()}', {props: '{nav, rows, menu, own}', locals, top: SITE + top});
  site.write({
    'data.js': 'export default {menu: {items: [], tags: new Set(), count: 0}};',
    'pages/_shared.json': JSON.stringify({nav: [1, 2, 3], rows}),
    'pages/a.jsx': show(),
    'pages/b.jsx': show(),
    'pages/c.jsx': show(
      `const own = []; export const getStaticPages = () => ['c', 'd'].map((name) => ({output: name + '.html', props: {own}}));`,
    ),
  });
  await site.build(folder({data: './data.js'}));
  expect(bodies(site)).toEqual(Array(4).fill('3,2,1,29999,29998,1,1,0,,1'));
});

test("props keep the identity of a module's values, and what its top level does to them holds", async ({
  site,
}) => {
  const top = `${SITE} import data from '../data'; const marked = allPages(); for (const each of marked) each.props.seen = 'seen';`;
  site.write({
    'data.js': 'export default {items: [{}, {}]};',
    'pages/a.jsx': page('{data.items.indexOf(items[1])} {marked[0].props.seen}', {props: '{items}', top}),
  });
  await site.build({options: {pages: {one: 'pages/a.jsx', two: 'pages/a.jsx'}, data: './data.js'}});
  expect(bodies(site)).toEqual(['1 seen', '1 seen']);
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

test('minify keeps layers, nested rules and starting styles', async ({site}) => {
  const css =
    '@layer base, app;\\n@layer app { h1 { color: red; & b { color: blue } } } @layer base { h1 { color: blue } } @starting-style { i { top: 0 } }';
  site.write({
    'page.jsx': page('<h1>a<b>b</b></h1>', {head: `<style dangerouslySetInnerHTML={{__html: '${css}'}} />`}),
  });
  for (const minify of [true, {minifyCSS: {level: 2}}]) {
    await site.build({options: {minify}});
    const tab = await site.open();
    expect([await tab.style('h1', 'color'), await tab.style('b', 'color')]).toEqual([RED, BLUE]);
    expect(site.read()).toContain('@starting-style{i{top:0}}');
  }
});

test('anything that is thrown is an error of its page, with its causes', async ({site}) => {
  const throwing = (code) => page('', {locals: code});
  site.write({
    'pages/circle.jsx': throwing('const reply = {status: 502}; reply.reply = reply; throw reply;'),
    'pages/big.jsx': throwing('throw BigInt(7);'),
    'pages/bare.jsx': throwing('throw Object.create(null);'),
    'pages/caused.jsx': throwing(
      `throw new Error('fetch failed', {cause: new AggregateError([new TypeError('refused')], 'all')});`,
    ),
    'pages/plain.html': '<img src="./a.gif">',
  });
  const urlFilter = () => {
    throw new Error('bad filter');
  };
  const errors = await site.errors(folder({sources: {urlFilter}}));
  for (const pattern of [
    /circle\.html\n.*status: 502/,
    /big\.html\n.*threw 7n/,
    /bare\.html\n.*null prototype/,
    /fetch failed\n.*Caused by: AggregateError: all\n.*Caused by: TypeError: refused/,
    /plain\.html\n.*urlFilter` option failed: bad filter/,
  ])
    expect.soft(errors).toMatch(pattern);
});

test('the timeout ends a template that waits for a child process', async ({site}) => {
  const locals = `execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 600000)']);`;
  site.write({'pages/a.jsx': page('', {top: `import {execFileSync} from 'node:child_process';`, locals})});
  expect(await runApart(site, 'build({timeout: 2000});')).toMatch(/timed out after 2000 ms|ETIMEDOUT/);
});

test('watching with no mode is a production build', async ({site}) => {
  await watch(site.write({'page.jsx': page('')}), {
    mode: undefined,
    plugins: [asWatchFlag],
    options: {csp: true},
  });
  expect(site.files()).toEqual(['index.html']);
  expect(site.read()).toContain('Content-Security-Policy');
});

test('while watching, the reload script stays out of comments and scripts', async ({site}) => {
  const head = '<!-- <script></head> --><title></head></title>';
  await watch(
    site.write({'pages/index.html': `<html><head>${head}</head><body></body></html>`}),
    folder({}, {plugins: [asWatchFlag]}),
  );
  expect(site.read()).toContain(`${head}<meta name="jsx-page-loader"`);
});

test('while watching, a module is evaluated once for all pages, and an updated package is loaded', async ({
  site,
}) => {
  const show = page('{text} {word} {id}', {
    top: `import {id, text} from '../once'; import word from 'word';`,
  });
  site.write({
    'node_modules/word/package.json': '{"name": "word", "version": "1.0.0"}',
    'node_modules/word/index.js': `module.exports = 'one';`,
    'note.txt': 'old',
    'once.js': `import fs from 'node:fs'; export const id = Math.random(), text = fs.readFileSync(__dirname + '/note.txt', 'utf8');`,
    'pages/a.jsx': show,
    'pages/b.jsx': show,
  });
  const session = await watch(site, folder());
  const expectBoth = (start) =>
    expect.poll(() => [...new Set(bodies(site))]).toEqual([expect.stringMatching(start)]);
  await expectBoth(/^old one/);
  await session.after(() => site.write({'note.txt': 'new'}));
  await expectBoth(/^new one/);
  fs.writeFileSync(path.join(site.root, 'node_modules/word/index.js'), `module.exports = 'two';`);
  site.write({'node_modules/word/package.json': '{"name": "word", "version": "1.0.1"}'});
  // Rspack does not watch node_modules, so there the update shows with the next edit.
  if (isRspack) site.write({'pages/unused.txt': ''});
  await expectBoth(/^new two/);
});
