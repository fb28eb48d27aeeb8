import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, USE_COUNTER} from '../support/sources.js';

const options = {pages: 'pages'};
const remove = (site, ...names) => names.forEach((name) => fs.rmSync(path.join(site.root, name)));

test('a removed page and a new draft leave the output with their files, and nothing else does', async ({
  site,
}) => {
  site.write({
    ...COUNTER,
    'dist/CNAME': 'example.com',
    'dist/deep/mine.html': 'Mine',
    'pages/index.md': 'Hi',
    'pages/deep/er/gone.jsx': page(island('<Counter />'), {top: USE_COUNTER}),
    'pages/soon.md': '![](./a.gif)',
    'pages/a.gif': image(),
    'pages/replaced.md': 'Old',
  });
  await site.build({mode: 'production', options});
  remove(site, 'pages/deep/er/gone.jsx', 'pages/replaced.md');
  site.write({'pages/soon.md': '---\ndraft: true\n---\n![](./a.gif)', 'dist/replaced.html': 'By hand'});
  const logged = [];
  const listen = ({hooks}) =>
    hooks.infrastructureLog.tap('test', (_name, _type, args) => void logged.push(args?.[0]));
  await site.build({mode: 'production', options, plugins: [listen]});
  expect(logged.join('\n')).toMatch(reported('output-kept', 'replaced.html'));
  expect(site.files()).toEqual(['CNAME', 'deep/mine.html', 'index.html', 'replaced.html']);
  expect(fs.existsSync(path.join(site.dist, 'deep/er'))).toBe(false);
});

test('a cache that cannot be written is only a warning', async ({site}) => {
  site.write({'pages/index.md': 'Hi', 'node_modules/.cache': 'A file'});
  expect(await site.build({mode: 'production', options: {...options, incremental: true}})).toMatch(
    reported('cache-unwritable', 'ENOTDIR'),
  );
  expect(site.read()).toContain('Hi');
});

test('a production build removes the drafts that one for development wrote', async ({site}) => {
  site.write({'pages/index.md': 'Hi', 'pages/soon.md': '---\ndraft: true\n---\nSoon'});
  await site.build({options});
  expect(site.files()).toContain('soon.html');
  await site.build({mode: 'production', options});
  expect(site.files()).toEqual(['index.html']);
});

test('a build that fails removes nothing', async ({site}) => {
  await site.write({'pages/index.md': 'Hi', 'pages/a.jsx': page('A')}).build({options});
  await site.write({'pages/a.jsx': page('{nothing}')}).errors({options});
  expect(site.files()).toEqual(['a.html', 'index.html']);
  remove(site, 'pages/a.jsx');
  await site.build({options});
  expect(site.files()).toEqual(['index.html']);
});

test('other configs and other shards keep their files in one folder', async ({site}) => {
  site.write({'pages/a.md': 'A', 'pages/b.md': 'B', 'one.jsx': page('1'), 'two.jsx': page('2')});
  const entry = (name, output = `${name}.html`) => ({entry: {[name]: reactEntry({output})(`./${name}.jsx`)}});
  for (let round = 0; round < 2; round++) {
    for (const shard of ['1/2', '2/2']) await site.build({options: {...options, shard}});
    await site.build(entry('one'));
    await site.run([site.config(entry('two', 'en.html')), site.config(entry('two', 'fr.html'))]);
    expect(site.files()).toEqual(['a.html', 'b.html', 'en.html', 'fr.html', 'one.html']);
  }
});

test('a page that leaves a list is removed, and a list that only shares a template is another site', async ({
  site,
}) => {
  site.write({'one.jsx': page('1'), 'two.jsx': page('2'), 'three.jsx': page('3')});
  const build = (pages) => site.build({options: {pages}});
  await build({a: './one.jsx', b: './two.jsx', c: './three.jsx'});
  await build({a: './one.jsx', b: './two.jsx'});
  await build({d: './one.jsx'});
  expect(site.files()).toEqual(['a.html', 'b.html', 'd.html']);
  await build({e: './one.jsx'});
  expect(site.files()).toEqual(['a.html', 'b.html', 'e.html']);
});

test.for([
  ['the pages', 'pages', options, 'pages'],
  ['the project', '.', options, 'pages'],
  ['a link to the pages', 'link', options, 'pages'],
  ['the public folder', 'site', {...options, publicDir: 'site/public'}, 'site/public'],
  ['a page that it would replace', 'pages', {pages: {index: './pages/index.html'}}, 'pages/index.html'],
])(
  'an output folder that holds %s is refused, and nothing is written',
  async ([, folder, given, source], {site}) => {
    site.write({'pages/index.html': '<!-- mine --><p>Hi</p>', 'site/public/a.txt': 'A'});
    fs.symlinkSync('pages', path.join(site.root, 'link'));
    const list = () => fs.readdirSync(site.root, {recursive: true}).toSorted();
    const before = list();
    const errors = await site.errors({output: {path: path.join(site.root, folder)}, options: given});
    expect(errors).toMatch(new RegExp(`to ${source},[^]*\\(output-holds-source\\)`));
    expect(list()).toEqual(before);
    expect(fs.readFileSync(path.join(site.root, 'pages/index.html'), 'utf8')).toBe('<!-- mine --><p>Hi</p>');
  },
);

test('`output.clean` is refused where it would remove a module', async ({site}) => {
  site.write({
    'pages/index.jsx': page('{word}', {top: `import word from '../dist/word';`}),
    'dist/word.js': 'export default 1;',
  });
  expect(await site.errors({output: {clean: true}, options})).toMatch(
    /dist\/word\.js[^]*\(output-holds-source\)/,
  );
  expect(site.files()).toEqual(['word.js']);
});

test('an output folder among the pages holds no pages', async ({site}) => {
  site.write({'index.md': 'Hi'});
  for (let round = 0; round < 2; round++) await site.build({options: {pages: '.'}});
  expect(site.files()).toEqual(['index.html']);
});
