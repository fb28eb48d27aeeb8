import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {bundler, isRspack} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, image, island, page, USE_COUNTER} from '../support/sources.js';
import {watch} from '../support/watch.js';

const LOG = `import fs from 'node:fs'; import {allPages, currentPage} from 'jsx-page-loader/site';
const log = () => fs.appendFileSync(ROOT + '/../' + LOG_NAME, currentPage().output + ' ');`;

const logging = (body, {top = '', props = ''} = {}) => page(body, {top: LOG + top, props, locals: 'log();'});
const FILES = {
  ...COUNTER,
  'note.txt': 'note 0',
  'notes/0.txt': '',
  'a.gif': image(),
  'look.module.css': '.v0 { color: red }',
  'kept.js': `import fs from 'node:fs'; let text; export default () => (text ??= fs.readFileSync(__dirname + '/note.txt', 'utf8'));`,
  'pages/plain.jsx': logging('plain 0 {word}', {props: '{word}'}),
  'pages/plain.yaml': 'word: w0',
  'pages/live.jsx': logging(
    `${island('<Counter start={0} />')}<img src="../a.gif" className={Object.values(look)[0]} />`,
    {top: `${USE_COUNTER} import look from '../look.module.css';`},
  ),
  'pages/read1.jsx': logging('{kept()}', {top: `import kept from '../kept';`}),
  'pages/read2.jsx': logging('{kept()}', {top: `import kept from '../kept';`}),
  'pages/folder.jsx': logging(`{fs.readdirSync(ROOT + '/notes').join()}`),
  'pages/list.jsx': logging('{allPages().map(({url, props}) => url + props.title).join()}'),
  'pages/blog/_layout.jsx': logging('layout 0 {children}', {props: '{children}'}),
  'pages/blog/_shared.json': '{"section": "s0"}',
  'pages/blog/a.md': '---\ntitle: t0\n---\nbody 0',
  'pages/blog/b.md': 'other',
  'items.json': '["i0"]',
  'pages/item.jsx': logging('item', {
    top: `export const getStaticPages = () => JSON.parse(fs.readFileSync(ROOT + '/items.json')).map((name) => ({output: name + '.html'}));`,
  }),
};

function configOf(site, overrides) {
  const defined = {
    ROOT: JSON.stringify(site.root),
    LOG_NAME: JSON.stringify(`${path.basename(site.root)}.log`),
  };
  return {options: {pages: 'pages'}, plugins: [new bundler.DefinePlugin(defined)], ...overrides};
}

/** The pages that have rendered since the last call. */
function takeRendered(site) {
  const file = `${site.root}.log`;
  const outputs = fs.readFileSync(file, 'utf8').split(' ').filter(Boolean);
  fs.writeFileSync(file, '');
  return outputs.toSorted().join(' ');
}

const edit = (site, name, from, to) =>
  site.write({[name]: fs.readFileSync(path.join(site.root, name), 'utf8').replace(from, to)});

const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const asWatchFlag = (compiler) => void (compiler.options.watch = true);
const bodies = (site) =>
  Object.values(site.output(/html$/)).map((html) =>
    /<body>(.*)<\/body>/s.exec(html)[1].replaceAll('<!-- -->', ''),
  );

test('an edit renders only the pages that depend on it', async ({site}) => {
  const session = await watch(site.write(FILES), configOf(site));
  expect(session.last.errors).toBe('');
  takeRendered(site);
  for (const [change, expected] of [
    [() => edit(site, 'pages/plain.jsx', 'plain 0', 'plain 1'), 'plain.html'],
    [() => edit(site, 'Counter.jsx', '>Count', '>Total'), 'live.html'],
    [() => edit(site, 'pages/blog/_layout.jsx', 'layout 0', 'layout 1'), 'blog/a.html blog/b.html'],
    [() => edit(site, 'pages/blog/a.md', 'body 0', 'body 1'), 'blog/a.html'],
    [() => edit(site, 'pages/blog/a.md', 't0', 't1'), 'blog/a.html list.html'],
    [() => edit(site, 'pages/plain.yaml', 'w0', 'w1'), 'plain.html'],
    [() => edit(site, 'note.txt', '0', '1'), 'read1.html read2.html'],
    [() => site.write({'notes/1.txt': ''}), 'folder.html'],
    [() => edit(site, 'items.json', 'i0', 'i1'), 'i1.html list.html'],
    [
      () => fs.renameSync(path.join(site.root, 'pages/blog/b.md'), path.join(site.root, 'pages/blog/c.md')),
      'blog/c.html list.html',
    ],
  ]) {
    await session.after(change);
    expect([session.last.errors, takeRendered(site)]).toEqual(['', expected]);
  }
  expect(site.files(/^(i\d|blog)/)).toEqual(['blog/a.html', 'blog/c.html', 'i1.html']);
});

test('after each random edit the output equals a cold build', async ({site}) => {
  const toggle = (name, content) =>
    fs.existsSync(path.join(site.root, name))
      ? fs.rmSync(path.join(site.root, name))
      : site.write({[name]: content});
  const edits = [
    (n) => edit(site, 'pages/plain.jsx', /plain \d+/, `plain ${n}`),
    (n) => edit(site, 'pages/live.jsx', /start=\{\d+\}( id="\w+")?/, `start={${n}}${n % 2 ? ' id="x"' : ''}`),
    (n) => edit(site, 'look.module.css', /v\d+/, `v${n}`),
    (n) => edit(site, 'pages/blog/a.md', /t\d+/, `t${n}`),
    (n) => edit(site, 'pages/blog/_shared.json', /s\d+/, `s${n}`),
    (n) => edit(site, 'items.json', /i\d+/, `i${n}`),
    (n) => site.write({'note.txt': `note ${n}`}),
    (n) => site.write({'a.gif': image(String(n))}),
    () => toggle('pages/new.jsx', page(island('<Counter start={1} />', 'when="idle"'), {top: USE_COUNTER})),
    (n) => toggle('pages/blog/b.yaml', `title: y${n}`),
    () => toggle('pages/blog/_layout.jsx', FILES['pages/blog/_layout.jsx']),
    () => toggle('notes/extra.txt', ''),
  ];
  const config = (folder) => configOf(site, {output: {path: path.join(site.root, folder), clean: true}});
  const session = await watch(site.write(FILES), config('dist'));
  const seed = Number(process.env.PROPERTY_SEED ?? (isRspack ? 2 : 1));
  // Each round makes every edit once, in an order of its own.
  const rounds = {seed, numRuns: Number(process.env.WATCH_ROUNDS ?? 1)};
  const picks = fc.sample(fc.shuffledSubarray([...edits.keys()], {minLength: edits.length}), rounds).flat();
  for (const [index, pick] of picks.entries()) {
    await session.after(() => edits[pick](index + 1));
    await site.build(config('cold'));
    const cold = Object.create(site, {dist: {value: path.join(site.root, 'cold')}}).output();
    await expect.poll(() => site.output(), {message: String(edits[pick])}).toEqual(cold);
  }
});

test('a broken page or data file recovers on the next save', async ({site}) => {
  const good = page('{word}', {props: '{word}'});
  const session = await watch(site.write({'pages/a.jsx': page('', {top: `import './_gone';`})}), {
    options: {pages: 'pages', timeout: 1500},
  });
  expect(session.last.errors).toMatch(/a\.jsx:2/);
  for (const [files, expected] of [
    [{'pages/_gone.js': ''}, /^$/],
    [{'pages/a.jsx': page(island('x'), {top: 'const = ;'})}, /Syntax error/],
    [{'pages/a.jsx': page('', {locals: 'for (;;);'})}, /timed out/],
    [{'pages/a.jsx': good}, /^$/],
    [{'pages/a.json': '{'}, /a\.json:1/],
    [{'pages/a.json': '{"word": "mended"}'}, /^$/],
  ]) {
    await session.after(() => site.write(files));
    expect(session.last.errors).toMatch(expected);
  }
  expect(site.read('a.html')).toContain('<body>mended</body>');
});

test('an endpoint that fails and is mended takes turns with its error page', async ({site}) => {
  const [good, broken] = [`export const GET = () => 'fine';`, 'export const GET = ('];
  site.write({'pages/index.jsx': page(''), 'pages/feed.xml.js': broken});
  const session = await watch(site, {watch: true, options: {pages: 'pages', cleanUrls: true}});
  for (const source of [good, broken, good]) {
    await session.after(() => site.write({'pages/feed.xml.js': source}));
    expect(site.files(/^feed/)).toEqual([source === good ? 'feed.xml' : 'feed.xml/index.html']);
  }
  expect([session.last.errors, site.read('feed.xml')]).toEqual(['', 'fine']);
});

test('edits to client code leave no old files behind, and can be undone', async ({site}) => {
  const version = (n) => ({'pages/a.jsx': page(island(`<Counter start={${n} + 1} />`), {top: USE_COUNTER})});
  const session = await watch(site.write({...COUNTER, ...version(0)}), {
    options: {pages: 'pages'},
    devtool: 'source-map',
  });
  for (const n of [1, 2, 1]) {
    await session.after(() => site.write(version(n)));
    const script = /src="(.+?)"/.exec(site.read('a.html'))[1];
    expect(site.files()).toEqual(['a.html', script, `${script}.map`]);
  }
  expect(await (await site.open('a.html')).count()).toBe('Count 3');
});

test('memory stays flat while client code is edited', async ({site}) => {
  const script = `const write = (n) => fs.writeFileSync('pages/a.jsx', ${JSON.stringify(page(island('{EDIT + 1}')))}.replace('EDIT', n));
const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
let [edits, before] = [0, 0];
write(0);
bundler(config()).watch({aggregateTimeout: 5}, () => {
  if (!fs.readFileSync('dist/a.html', 'utf8').includes('>' + (edits + 1) + '<')) return;
  if (++edits === 15) before = used();
  if (edits < 35) return setTimeout(write, 20, edits);
  console.log(used() - before);
  process.exit();
});`;
  // Each version of the page's script is over 1 MB.
  expect(Number(await runApart(site.write({'pages/a.jsx': ''}), script, ['--expose-gc']))).toBeLessThan(15e6);
});

test('closing the compiler ends the worker', async ({site}) => {
  const beat = path.join(site.root, '..', `${path.basename(site.root)}.beat`);
  const top = `import fs from 'node:fs'; setInterval(() => fs.writeFileSync(${JSON.stringify(beat)}, ''), 5);`;
  await watch(site.write({'page.jsx': page('', {top})}));
  await expect.poll(() => fs.existsSync(beat)).toBe(true);
  await site.close();
  site.cleanups = [];
  fs.rmSync(beat);
  await new Promise((done) => setTimeout(done, 200));
  expect(fs.existsSync(beat)).toBe(false);
});

test('a file that a template reads through a symbolic link is watched', async ({site}) => {
  const top = `import fs from 'node:fs';`;
  site.write({
    'real/a.txt': 'old',
    'page.jsx': page(`{fs.readFileSync(__dirname + '/link.txt', 'utf8')}`, {top}),
  });
  fs.symlinkSync('real/a.txt', path.join(site.root, 'link.txt'));
  await watch(site);
  site.write({'real/a.txt': 'new'});
  await expect.poll(() => site.read()).toContain('<body>new');
});

test('the preset takes in a public folder and providers that are made while it watches', async ({site}) => {
  site.write({'pages/about.md': 'text'});
  const session = await watch(site, {options: {pages: 'pages', preset: 'site'}});
  expect(site.read('about/index.html')).toContain('<title>about</title>');
  site.write({'public/a.txt': 'a'});
  await session.until(() => site.files().includes('a.txt'));
  site.write({'providers.jsx': 'export default ({children}) => <div id="provided">{children}</div>;'});
  await session.until(() => site.read('about/index.html').includes('provided'));

  for (const name of ['public', 'providers.jsx']) fs.rmSync(path.join(site.root, name), {recursive: true});
  await session.until(
    () => !site.files().includes('a.txt') && !site.read('about/index.html').includes('provided'),
  );
  await session.until(() => session.last.errors === '');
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
