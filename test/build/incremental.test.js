import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import {isBuiltin} from 'node:module';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import fc from 'fast-check';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {bundler, home, isRspack, require} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, USE_COUNTER} from '../support/sources.js';

const TOP = `import fs from 'node:fs'; import {allPages, currentPage} from 'jsx-page-loader/site';`;
const LOG = `fs.appendFileSync(ROOT + '/log', currentPage().output + ' ');`;
const logging = (body, {top = '', props = ''} = {}) => page(body, {top: TOP + top, props, locals: LOG});
const FILES = {
  ...COUNTER,
  'note.txt': 'v0',
  'a.gif': image(),
  'look.module.css': '.v0 { color: red }',
  'node_modules/word/package.json': '{"name": "word", "dependencies": {"letter": "1"}}',
  'node_modules/word/index.js': `module.exports = require('letter');`,
  'node_modules/letter/package.json': '{"name": "letter"}',
  'node_modules/letter/index.js': `module.exports = 'v0';`,
  'kept.js': `import fs from 'node:fs'; let text; export default () => (text ??= fs.readFileSync(ROOT + '/note.txt', 'utf8'));`,
  'content.js': `import {collection} from 'jsx-page-loader/content'; export const posts = collection('./posts/*.md');`,
  'posts/one.md': '---\ntitle: t0\n---\nv0 ![](../a.gif)',
  'posts/two.md': '---\ntitle: two\n---\ntwo',
  'items.json': '{"x": "v0", "y": "same"}',
  'pages/_layout.jsx': logging('v0 {children}', {props: '{children}'}),
  'pages/a.md': '---\ntitle: t0\nnote: n0\n---\nv0 [b](./b.md)',
  'pages/b.md': 'b',
  'pages/list.jsx': logging('{allPages().map(({url, props}) => url + props.title).join()}'),
  'pages/live.jsx': logging(
    `${island('<Counter start={0} />')}<img src="../a.gif" className={Object.values(look)[0]} />`,
    {
      top: `${USE_COUNTER} import look from '../look.module.css';`,
    },
  ),
  'pages/kept1.jsx': logging('{kept()}', {top: `import kept from '../kept';`}),
  'pages/kept2.jsx': logging('{kept()}', {top: `import kept from '../kept';`}),
  'top.js': `import fs from 'node:fs'; import {href} from 'jsx-page-loader/site'; export const text = href(fs.readFileSync(ROOT + '/note.txt', 'utf8'));`,
  'pages/top1.jsx': logging('{text}', {top: `import {text} from '../top';`}),
  'pages/top2.jsx': logging('{text}', {top: `import {text} from '../top';`}),
  'pages/env.jsx': logging('{process.env.TEST_CITY} {DEFINED}'),
  'pages/word.jsx': logging('{word} {own}', {top: `import word from 'word';`, props: '{own}'}),
  'pages/word.yaml': 'own: v0',
  'pages/item/[name].jsx': logging('{text}', {
    props: '{text}',
    top: `export const getStaticPages = () => Object.entries(JSON.parse(fs.readFileSync(ROOT + '/items.json'))).map(([name, text]) => ({params: {name}, props: {text}}));`,
  }),
  'pages/post/[id].jsx': logging('{post.data.title}<post.Content />', {
    props: '{post}',
    top: `import {posts} from '@/content'; export const getStaticPages = async () => (await posts.all()).map((post) => ({params: {id: post.id}, props: {post}}));`,
  }),
  'pages/titles.txt.js': `import {posts} from '@/content'; export const GET = async () => (await posts.all()).map(({data}) => data.title).join();`,
};

class Builds {
  settings = {defined: 'v0', options: {}};

  constructor(site, files) {
    this.site = site.write(files);
    site.cleanups.push(() => delete process.env.TEST_CITY);
  }

  edit(name, from, to) {
    this.site.write({[name]: fs.readFileSync(path.join(this.site.root, name), 'utf8').replace(from, to)});
  }

  toggle(name, content) {
    const file = path.join(this.site.root, name);
    if (fs.existsSync(file)) fs.rmSync(file);
    else this.site.write({[name]: content});
  }

  /** Gives the pages that were rendered. */
  async run(incremental = true) {
    const {site, settings} = this;
    site.write({log: ''});
    await site.build({
      mode: 'production',
      output: {clean: true, filename: '[name].[contenthash].js'},
      options: {
        pages: 'pages',
        incremental,
        siteUrl: 'https://a.example',
        integrity: true,
        ...settings.options,
      },
      plugins: [
        new bundler.DefinePlugin({
          ROOT: JSON.stringify(site.root),
          DEFINED: JSON.stringify(settings.defined),
        }),
      ],
      externals: {'react-dom/client': 'ReactDOM'},
    });
    const names = fs.readFileSync(path.join(site.root, 'log'), 'utf8').split('.html ').filter(Boolean);
    return names.toSorted().join(' ');
  }
}

test('only the outputs whose inputs changed are rendered', async ({site}) => {
  const builds = new Builds(site, FILES);
  await builds.run();
  const first = site.output();
  // A fresh checkout has the same files with other times.
  site.write(FILES);
  expect([await builds.run(), site.output()]).toEqual(['', first]);

  builds.edit('pages/a.md', /n0([^]*)v0/, 'n1$1v1');
  builds.edit('posts/one.md', 'v0', 'v1');
  builds.edit('items.json', 'v0', 'v1');
  builds.edit('note.txt', 'v0', 'v1');
  process.env.TEST_CITY = 'SECRET';
  expect(await builds.run()).toBe('a env item/x kept1 kept2 post/one top1 top2');
  const cache = fs
    .readdirSync(path.join(site.root, 'node_modules/.cache/jsx-page-loader'))
    .find((name) => name.startsWith('pages-'));
  builds.edit('pages/a.md', 't0', 't1');
  builds.edit('posts/one.md', 't0', 't1');
  expect([await builds.run(), site.read('titles.txt')]).toEqual(['a list post/one', 't1,two']);

  fs.truncateSync(path.join(site.root, 'node_modules/.cache/jsx-page-loader', cache), 500);
  expect(await builds.run()).toBe(
    'a b env item/x item/y kept1 kept2 list live post/one post/two top1 top2 word',
  );
});

test('an output that used the network, a child process or randomness is always rendered', async ({site}) => {
  const server = http.createServer((_, response) => response.end('reply')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  site.cleanups.push(() => server.close().closeAllConnections());
  const text = `(await fetch('http://127.0.0.1:${server.address().port}/')).text()`;
  const builds = new Builds(site, {
    'pages/fetch.jsx': logging('<Reply />', {top: `const Reply = async () => ${text};`}),
    'pages/child.jsx': logging(`{execFileSync(process.execPath, ['-v']).length}`, {
      top: `import {execFileSync} from 'node:child_process';`,
    }),
    'pages/random.jsx': logging('{Math.random()}'),
    'pages/uuid.jsx': logging('{id}', {top: 'const id = crypto.randomUUID();'}),
    'pages/year.jsx': logging('{new Date().getFullYear()} {new Date(0) instanceof Date && Date.UTC(0)}'),
    // Its props can be compared, so only the listing needs the network.
    'pages/listed.jsx': logging('{text}', {
      props: '{text}',
      top: `export const getStaticPages = async () => [{output: 'listed.html', props: {text: await ${text}}}];`,
    }),
  });
  await builds.run();
  const day = new Date().toISOString().slice(0, 10);
  const rendered = await builds.run();
  expect(rendered).toBe(`child fetch random uuid${new Date().toISOString().startsWith(day) ? '' : ' year'}`);
});

test('after random edits an incremental build equals a cold one', async ({site}) => {
  const builds = new Builds(site, FILES);
  const bump =
    (name, letter = 'v') =>
    (n) =>
      builds.edit(name, new RegExp(`\\b${letter}\\d+`), letter + n);
  const edits = [
    ...[
      'note.txt',
      'look.module.css',
      'node_modules/letter/index.js',
      'posts/one.md',
      'items.json',
      'pages/_layout.jsx',
      'pages/a.md',
      'pages/word.yaml',
    ].map((name) => bump(name)),
    bump('pages/a.md', 't'),
    bump('posts/one.md', 't'),
    (n) => builds.edit('Counter.jsx', />Count\d*/, `>Count${n}`),
    (n) => site.write({'a.gif': image(String(n))}),
    (n) => (process.env.TEST_CITY = `city ${n}`),
    (n) => (builds.settings.defined = `v${n}`),
    (n) =>
      (builds.settings.options = {
        ...builds.settings.options,
        transform: (html) => html + n,
        data: {title: `d${n}`},
      }),
    () => (builds.settings.options.cleanUrls = !builds.settings.options.cleanUrls),
    () => builds.toggle('posts/two.md', 'back'),
    () => ['pages/b.md', 'pages/c.md'].forEach((name) => builds.toggle(name, 'b')),
  ];
  // Every edit is made, in a random order. To keep the test short, several share a build.
  const seed = Number(process.env.PROPERTY_SEED ?? (isRspack ? 2 : 1));
  const together = Number(process.env.EDITS_TOGETHER ?? (isRspack ? 2 : 5));
  const [order] = fc.sample(fc.shuffledSubarray(edits, {minLength: edits.length}), {seed, numRuns: 1});
  await builds.run();
  for (let done = 0; done < order.length; done += together) {
    const made = order.slice(done, done + together);
    made.forEach((edit, index) => edit(done + index + 1));
    await builds.run();
    const incremental = site.output();
    await builds.run(false);
    expect(incremental, `edits ${made.map((edit) => edits.indexOf(edit))}`).toEqual(site.output());
  }
}, 300_000);
const pack = (name, code, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({name, main: 'index.js', ...manifest}),
  [`node_modules/${name}/index.js`]: code,
});

const textsOf = (site) =>
  Object.values(site.output(/html$/)).map((html) => /<body>(.*)<\/body>/.exec(html)[1]);

test('what a package reads as it loads counts for the pages that import it', async ({site}) => {
  const inputs = (text) => ({
    'node_modules/text/terms.txt': text,
    'settings.json': `"${text}"`,
    'own.mjs': `export default '${text}';`,
  });
  const names = ['env', 'via', 'text', 'conf', 'again', 'esm'];
  const builds = new Builds(site, {
    ...inputs('v0'),
    ...pack('env', 'module.exports = process.env.TEST_CITY; Math.random();'),
    ...pack('via', `module.exports = require('env');`, {dependencies: {env: '1'}}),
    ...pack('text', `module.exports = require('fs').readFileSync(__dirname + '/terms.txt', 'utf8');`),
    ...pack('conf', `module.exports = require('../../settings.json');`),
    ...pack('again', `module.exports = require(require('path').join(__dirname, '../../settings'));`),
    ...pack('esm', `export {default} from '../../own.mjs';`, {type: 'module'}),
    ...Object.fromEntries(
      names.map((name) => [`pages/${name}.jsx`, logging('{word}', {top: `import word from '${name}';`})]),
    ),
    'pages/plain.jsx': logging('v1'),
  });
  process.env.TEST_CITY = 'v0';
  await builds.run();
  expect(await builds.run()).toBe('');
  site.write(inputs('v1'));
  process.env.TEST_CITY = 'v1';
  expect(await builds.run()).toBe(names.toSorted().join(' '));
  expect(new Set(textsOf(site))).toEqual(new Set(['v1']));
});

test('a file counts however it is opened for reading, and wherever its text is kept', async ({site}) => {
  const opened = (flags) => logging(`{fs.readFileSync(fs.openSync(ROOT + '/note.txt', ${flags}), 'utf8')}`);
  const cached = (name) =>
    logging(`{cached('${name}', () => fs.readFileSync(ROOT + '/note.txt', 'utf8'))}`, {
      top: `import {cached} from '../cached';`,
    });
  const handed = logging(`{recall() ?? put(fs.readFileSync(ROOT + '/note.txt', 'utf8'))}`, {
    top: `import {put, recall} from '../slot';`,
  });
  const filled = logging('{word()}', {top: `import {word} from '../word';`});
  const builds = new Builds(site, {
    'note.txt': 'v0',
    'cached.js': 'const known = {}; export const cached = (key, make) => (known[key] ??= make());',
    'slot.js': 'let text; export const put = (value) => (text = value); export const recall = () => text;',
    'state.js': 'export const state = {text: null};',
    'word.js': `import fs from 'node:fs'; import {state} from './state';
      const fill = (into) => (into.text ??= fs.readFileSync(ROOT + '/note.txt', 'utf8')); export const word = () => fill(state);`,
    'pages/a.jsx': opened(`'r+'`),
    'pages/b.jsx': opened(`'a+'`),
    'pages/c.jsx': opened('fs.constants.O_RDWR'),
    'pages/d.jsx': cached('note'),
    'pages/e.jsx': cached('note'),
    'pages/f.jsx': filled,
    'pages/g.jsx': filled,
    'pages/h.jsx': handed,
    'pages/i.jsx': handed,
  });
  await builds.run();
  builds.edit('note.txt', 'v0', 'v1');
  await builds.run();
  expect(textsOf(site)).toEqual(Array(9).fill('v1'));
});

test.runIf(isBuiltin('node:sqlite')).for(['delete', 'wal'])(
  'a database counts, in the journal mode %s',
  async (mode, {site}) => {
    const database = new (require('node:sqlite').DatabaseSync)(path.join(site.root, 'site.db'));
    site.cleanups.push(() => database.close());
    database.exec(
      `pragma journal_mode = ${mode}; create table words (word); insert into words values ('v0')`,
    );
    const shows = logging(`{database.prepare('select word from words').get().word}`, {
      top: `import {database} from '../database';`,
    });
    const builds = new Builds(site, {
      'database.js': `import {DatabaseSync} from 'node:sqlite'; export const database = new DatabaseSync(ROOT + '/site.db');`,
      'pages/a.jsx': shows,
      'pages/b.jsx': shows,
    });
    await builds.run();
    expect(await builds.run()).toBe('');
    database.exec(`update words set word = 'v1'`);
    await builds.run();
    expect(textsOf(site)).toEqual(['v1', 'v1']);
  },
);

test('a cache on disk from another release is dropped', async ({site}) => {
  const copy = path.join(site.root, 'node_modules/jsx-page-loader');
  fs.cpSync(path.join(home, 'node_modules/jsx-page-loader'), copy, {recursive: true});
  site.write({'pages/index.mdx': 'text'});
  const past = new Date(Date.now() - 60_000);
  for (const name of ['.', 'pages', 'pages/index.mdx', 'package.json'])
    fs.utimesSync(path.join(site.root, name), past, past);
  const script = `build({}, {cache: {type: '${isRspack ? 'persistent' : 'filesystem'}'}});`;
  await runApart(site, script);
  expect(site.read()).toContain('<p>text</p>');

  // Two commits that are installed from git may have one version number.
  const compiler = path.join(copy, 'dist/bundles/main-core.js');
  const changed = '.toModule("new " + job.args[0], ...job.args.slice(1))';
  fs.writeFileSync(compiler, fs.readFileSync(compiler, 'utf8').replace('.toModule(...job.args)', changed));
  await runApart(site, script);
  expect(site.read()).toContain('<p>new text</p>');
});

test('code is highlighted again only where it has changed', async ({site}) => {
  const standIn = (name) => `export * from '${pathToFileURL(require.resolve(name))}';`;
  const post = (text, code) => `${text}\n\n~~~js\n${code}\n~~~\n`;
  site.write({
    'node_modules/shiki/package.json':
      '{"type": "module", "exports": {".": "./index.js", "./textmate": "./textmate.js"}}',
    'node_modules/shiki/index.js': `${standIn('shiki')} console.log('Shiki loads');`,
    'node_modules/shiki/textmate.js': standIn('shiki/textmate'),
    'pages/a.md': post('first', 'let a;'),
    'pages/b.mdx': post('first', 'let b;'),
  });
  const build = () =>
    runApart(site, 'build({incremental: true, markdown: {highlight: true}}, {mode: "production"});');
  expect(await build()).toContain('Shiki loads');
  const before = ['a.html', 'b.html'].map((name) => site.read(name));
  // A build that needs no block must keep them too.
  await build();

  site.write({'pages/a.md': post('later', 'let a;'), 'pages/b.mdx': post('later', 'let b;')});
  expect(await build()).not.toContain('Shiki loads');
  expect(['a.html', 'b.html'].map((name) => site.read(name))).toEqual(
    before.map((html) => html.replace('first', 'later')),
  );

  site.write({'pages/a.md': post('later', 'var a;')});
  await build();
  expect(site.read('a.html')).toMatch(/<span class="[^"]+">var </);
});
