import fs from 'node:fs';
import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {Site, test} from '../support/site.js';
import {COUNTER, image, island, page} from '../support/sources.js';

const config = (options) => ({
  mode: 'production',
  options: {pages: 'pages', ...options},
  output: {filename: '[name].[contenthash].js', clean: true},
  cssFilename: '[name].[contenthash].css',
});
const counterPage = (start, up = '../') =>
  page(`<p>${start}</p>${island(`<Counter start={${start}} id="c${start}" />`)}`, {
    top: `import '${up}a.css'; import Counter from '${up}Counter';`,
  });
const common = {...COUNTER, 'a.css': 'p { color: red }'};
const scriptOf = (site, file) => /<script src="(?:\.\.\/)*(.+?)"/.exec(site.read(file))[1];

test('pages that differ only in literal props share a script, from any folder', async ({site}) => {
  site.write({
    ...common,
    'pages/a.jsx': counterPage(1),
    'pages/b.jsx': `\n\n${counterPage(2)}`,
    'pages/x/y/c.jsx': counterPage(3, '../../../'),
  });
  await site.build(config());
  expect(site.files(/\.(js|css)$/)).toHaveLength(2);
  expect(await (await site.open('x/y/c.html')).count('#c3')).toBe('Count 4');
});

test('pages whose equal text means different things do not share', async ({site}) => {
  const kinds = {
    import: [`import word from './word';`, '{word}'],
    dynamic: ['', `<a onClick={() => import('./word')} />`],
    url: ['', `<img src={new URL('./a.gif', import.meta.url).href} />`],
    attribute: ['', '<img src="./a.gif" />'],
  };
  for (const folder of ['one', 'two']) {
    site.write({
      [`pages/${folder}/_word.js`]: `export default '${folder}';`,
      [`pages/${folder}/a.gif`]: image(folder),
    });
    for (const [kind, [top, children]] of Object.entries(kinds)) {
      site.write({
        [`pages/${folder}/${kind}.jsx`]: page(`<Module onLoad={console.log}>${children}</Module>`, {
          top,
        }).replaceAll('./word', './_word'),
      });
    }
  }
  await site.build({options: {pages: 'pages'}});
  for (const kind of Object.keys(kinds))
    expect(scriptOf(site, `one/${kind}.html`)).not.toBe(scriptOf(site, `two/${kind}.html`));
});

test('an error in shared client code names a page that has it', async ({site}) => {
  site.write({'pages/a.jsx': page('<Module><Gone /></Module>', {top: `import Gone from './Gone';`})});
  const errors = await site.errors({options: {pages: 'pages'}});
  expect(errors).toContain("Can't resolve './Gone'");
  expect(errors).toMatch(reported('shared-client-failed', 'client code of pages/a.jsx'));
});

test('adding a page changes no other, and another folder gives the same bytes', async ({site}) => {
  const native = {...config(), css: 'native'};
  const files = {
    ...common,
    'a.gif': image(),
    'a.module.css': '.a { color: red }',
    'Counter.jsx': `import * as look from './a.module.css'; globalThis.look = look; ${COUNTER['Counter.jsx']}`,
    'pages/m.jsx': counterPage(1).replace('<p>', '<img src="../a.gif" /><p>'),
    'pages/n.jsx': counterPage(1).replace('hydratable', 'when="idle"'),
  };
  await site.write(files).build(native);
  expect(site.files(/^page-[a-z-]+\.\w+\.js$/)).toHaveLength(2);
  const elsewhere = new Site().write(files);
  await elsewhere.build(native);
  expect(elsewhere.output()).toEqual(site.output());
  // The bundler regroups the chunks of a lazy island when another page comes to share their modules.
  const before = site.output(/^m\.html|\.(css|gif)$/);
  before[scriptOf(site, 'm.html')] = site.read(scriptOf(site, 'm.html'));

  const other = page(island('<b><Counter /></b>', 'when="idle"'), {top: `import Counter from '../Counter';`});
  await site.write({'pages/a.jsx': counterPage(2), 'pages/b.jsx': other}).build(native);
  const after = site.output();
  expect(Object.keys(before).filter((name) => after[name] !== before[name])).toEqual([]);
});

test('shards share their scripts, and add up to one whole build', async ({site}) => {
  const many = `export default () => <html />; export const getStaticPages = () => [1, 2, 3].map((n) => ({output: n + '.html'}));`;
  site.write({...common, 'pages/a.jsx': counterPage(1), 'pages/b.md': 'b', 'pages/many.jsx': many});
  const outputs = [];
  for (const shard of ['1/2', '2/2', undefined]) {
    fs.rmSync(site.dist, {recursive: true, force: true});
    await site.build({...config({shard, siteUrl: 'https://site.example'}), mode: 'development'});
    outputs.push(site.output());
  }
  const [first, second, whole] = outputs;
  const names = (output, isPage) => Object.keys(output).filter((name) => name.endsWith('.html') === isPage);
  expect([names(first, true), names(second, true)]).toEqual([
    ['1.html', '3.html', 'b.html'],
    ['2.html', 'a.html'],
  ]);
  expect(names(first, false)).toEqual(names(second, false));
  expect({...first, ...second}).toEqual(whole);
});
