import fs from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, hydrated, island, page, RED, USE_COUNTER} from '../support/sources.js';
import {serve, watch} from '../support/watch.js';

async function connect(site, url) {
  const tab = await site.tab(url);
  await tab.waitForLoadState('networkidle');
  /** State that only a reload loses. */
  tab.mark = () => tab.evaluate(() => (window.marked = true));
  tab.isMarked = () => tab.evaluate(() => Boolean(window.marked));
  return tab;
}

/** Takes the problems that a test causes on purpose. Any other fails it. */
function allowProblems(site, pattern) {
  site.problems.splice(0, Infinity, ...site.problems.filter((text) => !pattern.test(text)));
}

test('a page with no script reloads for its own edits, and keeps its state for CSS and for other pages', async ({
  site,
}) => {
  const source = (word) =>
    page(`<p>${word} {title}</p>`, {props: '{title}', top: `import '../../a.css';`, foot: ''});
  site.write({
    'a.css': 'p { color: blue }',
    'pages/in/index.jsx': source('one'),
    'pages/in/index.yaml': 'title: one',
    'pages/other.md': 'one',
  });
  const address = await serve(site, {options: {pages: 'pages', csp: true, integrity: true}});
  const tab = await connect(site, `${address}in/`);
  await tab.mark();
  site.write({'a.css': 'p { color: red }', 'pages/other.md': 'two'});
  await expect.poll(() => tab.style('p', 'color')).toBe(RED);
  expect(await tab.isMarked()).toBe(true);

  site.write({'pages/in/index.jsx': source('two')});
  await expect.poll(tab.text('p')).toBe('two one');
  site.write({'pages/in/index.yaml': 'title: two'});
  await expect.poll(tab.text('p')).toBe('two two');

  fs.rmSync(path.join(site.root, 'pages/other.md'));
  await expect.poll(async () => (await fetch(`${address}other.html`)).status).toBe(404);
});

test.for([
  ['an entry', {entry: {index: reactEntry()('./pages/index.jsx')}}],
  ['a folder', {options: {pages: 'pages'}}],
])('Fast Refresh and CSS edits keep state, and template edits reload: %s', async ([, config], {site}) => {
  const source = ({own = 'own', inline = 'inline', shell = 'shell'}) =>
    page(
      `<h1>${shell}</h1><script src="../extra.js" />${island('<Counter />')}${hydrated(`<Own /><i>{'${inline}'}</i>`)}`,
      {
        top: `${USE_COUNTER} import '../a.css'; function Own() { return <p><b>${own}</b><Counter id="own" /></p>; }`,
      },
    );
  site.write({...COUNTER, 'extra.js': '', 'a.css': 'button { color: blue }', 'pages/index.jsx': source({})});
  const tab = await connect(site, await serve(site, {...config, refresh: true}));
  expect([await tab.count(), await tab.count('#own'), await tab.style('#c', 'color')]).toEqual([
    'Count 1',
    'Count 1',
    BLUE,
  ]);

  site.write({'Counter.jsx': COUNTER['Counter.jsx'].replace('>Count', '>Total')});
  await expect.poll(tab.text('#c')).toBe('Total 1');
  site.write({'a.css': 'button { color: red }'});
  await expect.poll(() => tab.style('#c', 'color')).toBe(RED);
  site.write({'pages/index.jsx': source({own: 'edited', inline: 'too'})});
  await expect.poll(tab.text('#app')).toBe('editedTotal 1too');
  expect(await tab.textContent('#c')).toBe('Total 1');
  expect(site.problems).toEqual([]);

  site.write({'pages/index.jsx': source({shell: 'new'})});
  await expect.poll(tab.text('h1')).toBe('new');
});

const STATUS = '**/jsx-page-loader-reload.json';
const HOT_UPDATE = '**/*.hot-update.js';

// The bundler loads the old stylesheet again as it updates, which may end before, around or after the swap.
test.for([
  ['as they come', {}],
  ['the swap inside the hot update', {[STATUS]: 400, [HOT_UPDATE]: 1200}],
  ['the swap first', {'**/*.hot-update.json': 600}],
  ['the swap last', {[STATUS]: 800}],
])('hashed file names leave no page stale: %s', async ([, delays], {site}) => {
  const late = island('<Counter id="late" />', 'when="idle"');
  site.write({
    'Counter.jsx': `import './a.css'; const more = () => import('./b.css'); globalThis.more = more; ${COUNTER['Counter.jsx']}`,
    'a.css': 'button { color: blue }',
    'b.css': 'i {}',
    'page.jsx': page(island('<Counter />') + late, {top: USE_COUNTER}),
  });
  const names = {output: {filename: '[name].[contenthash].js'}, cssFilename: '[name].[contenthash].css'};
  const tab = await connect(site, await serve(site, {...names, refresh: true}));
  for (const [url, delay] of Object.entries(delays))
    await tab.route(url, (route) => sleep(delay).then(() => route.continue()));
  site.write({'a.css': 'button { color: red }'});
  await expect.poll(() => tab.style('#c', 'color')).toBe(RED);
  await sleep(1500);
  await expect.poll(() => tab.style('#c', 'color'), {timeout: 6000}).toBe(RED);
  site.write({'Counter.jsx': COUNTER['Counter.jsx'].replace('>Count', '>Total')});
  await expect.poll(tab.text('#c')).toBe('Total 0');
  // The bundler asks for the stylesheet under the name that it had.
  allowProblems(site, /404|\.css\b/);
});

test('a CSS edit is applied though it came before the page first asked for the status', async ({site}) => {
  site.write({'a.css': 'p { color: blue }', 'page.jsx': page('<p />', {top: `import './a.css';`})});
  const session = await watch(site, {watch: true});
  const tab = await site.open();
  let release;
  const edited = new Promise((resolve) => (release = resolve));
  await tab.route(STATUS, (route) => edited.then(() => route.continue()));
  await tab.reload();
  await session.after(() => site.write({'a.css': 'p { color: red }'}));
  release();
  await expect.poll(() => tab.style('p', 'color')).toBe(RED);
});

test('of two quick CSS edits the later holds, though the earlier loads last', async ({site}) => {
  site.write({'a.css': 'p { color: green }', 'page.jsx': page('<p />', {top: `import './a.css';`})});
  await watch(site, {watch: true});
  const tab = await site.open();
  const held = new Promise((resolve) => void tab.route('**/*.css?version=*', resolve, {times: 1}));
  site.write({'a.css': 'p { color: blue }'});
  const earlier = await held;
  await tab.evaluate(() => {
    const link = document.querySelector('link[href*=version]');
    window.earlierLoaded = new Promise((resolve) => link.addEventListener('load', () => resolve()));
  });
  site.write({'a.css': 'p { color: red }'});
  await expect.poll(() => tab.style('p', 'color')).toBe(RED);
  await earlier.fulfill({contentType: 'text/css', body: 'p { color: blue }'});
  await tab.evaluate(() => window.earlierLoaded);
  expect(await tab.style('p', 'color')).toBe(RED);
});

test('a large site stays whole and follows edits', async ({site}) => {
  const posts = Array.from({length: 520}, (_, index) => [
    `pages/${index}.md`,
    `> [!NOTE]\n> [next](/${(index + 1) % 520}.html)`,
  ]);
  const address = await serve(site.write(Object.fromEntries(posts)), {
    options: {pages: 'pages', preset: 'site', cleanUrls: false, checkLinks: 'error'},
  });
  const get = (name) => fetch(new URL(name, address)).then((response) => response.text());
  const first = await get('7.html');
  for (const text of ['one', 'two']) {
    site.write({'pages/1.md': `edit ${text}`});
    await expect.poll(() => get('1.html')).toContain(`<p>edit ${text}</p>`);
  }
  expect(await get('7.html')).toBe(first);
  expect(await get(/href="([^"]+\.css)"/.exec(first)[1])).toContain('{');
  expect(
    JSON.parse(await get(/"status":"([^"]+)"/.exec(first.replaceAll('&quot;', '"'))[1])).error,
  ).toBeUndefined();
});

test('an error shows with its line, also from the first build, and clears on the next save', async ({
  site,
}) => {
  const broken = (word) => page('', {locals: `throw new Error('${word} <b>');`});
  const address = await serve(site.write({'pages/index.jsx': broken('first')}), {options: {pages: 'pages'}});
  const tab = await connect(site, address);
  await expect.poll(tab.text('pre')).toMatch(/first <b>[^]*index\.jsx:4/);
  site.write({'pages/index.jsx': page('<p>mended</p>')});
  await expect.poll(tab.text('p')).toBe('mended');

  await tab.waitForLoadState('networkidle');
  await tab.mark();
  site.write({'pages/index.jsx': broken('second')});
  await expect.poll(tab.text('pre')).toMatch(/second/);
  site.write({'pages/index.jsx': page('<p>mended</p>')});
  await expect.poll(() => tab.locator('pre').count()).toBe(0);
  expect(await tab.isMarked()).toBe(true);
  allowProblems(site, /(first|second) <b>|Errors while compiling/);
});

test('under --watch a page on any static server reloads, and a production build has none of that', async ({
  site,
}) => {
  site.write({'page.jsx': page('<p>one</p>')});
  await site.build({mode: 'production'});
  expect(site.files()).toEqual(['index.html']);
  expect(site.read()).not.toMatch(/script|jsx-page/);

  await watch(site, {plugins: [(compiler) => void (compiler.options.watch = true)]});
  const tab = await site.open();
  site.write({'page.jsx': page('<p>two</p>')});
  await expect.poll(tab.text('p')).toBe('two');
});

test('edits to a partial, a helper, data or a script reload a Handlebars page', async ({site}) => {
  const files = (word) => ({
    'pages/_partials/part.hbs': `part-${word}`,
    'pages/_helpers/help.js': `module.exports = () => 'help-${word}';`,
    'pages/index.json': `{"data": "data-${word}"}`,
    'main.js': `document.querySelector('p').append(' main-${word}');`,
  });
  site.write({
    ...files('old'),
    'pages/index.hbs': '<!doctype html><p>{{> part}} {{help}} {{data}}</p><script src="../main.js"></script>',
  });
  const tab = await connect(site, await serve(site, {options: {pages: 'pages'}}));
  for (const [index, [name, content]] of Object.entries(files('new')).entries()) {
    site.write({[name]: content});
    await expect.poll(async () => (await tab.text('p')())?.match(/new/g)?.length).toBe(index + 1);
  }
});
