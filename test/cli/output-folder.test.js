import {execFile} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {promisify} from 'node:util';
import {expect} from 'vitest';
import {home} from '../support/config.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';
import {refuse, start, succeed} from './commands.js';

const config = (rsbuild) => ({'site.config.mjs': `export default ${JSON.stringify({rsbuild})};`});
const MANY = {
  'src/pages/[n].jsx': page('{word}', {
    top: `const word = process.env.WORD;
export const getStaticPages = () => Array.from({length: 2000}, (_, n) => ({params: {n: n % 2 ? n : word + n}}));`,
  }),
};
const wordsIn = (site) => {
  const pages = Object.values(site.output());
  return {pages: pages.length, words: new Set(pages.map((html) => /OLD|NEW/.exec(html)[0])).size};
};
const leftovers = (site) => fs.readdirSync(site.root).filter((name) => name.includes('staging'));

test("the default folder is the build's own, but for `.git`, and a file may become a folder", async ({
  site,
}) => {
  site.write({'dist/.git/HEAD': 'mine', 'dist/old/a.html': 'Old', 'dist/tea': 'Old', 'dist/a.txt/b': 'Old'});
  await succeed(site.write({'src/pages/tea.md': 'Tea', 'public/a.txt': 'A'}), ['build']);
  expect(site.files()).toEqual(['.git/HEAD', 'a.txt', 'tea/index.html']);
});

test('of any other folder, a build removes only what a build wrote', async ({site}) => {
  site.dist = path.join(site.root, 'docs');
  site.write({
    ...config({output: {distPath: 'docs'}}),
    'docs/CNAME': 'mine',
    'src/pages/a.md': 'A',
    'src/pages/b.md': 'B',
  });
  await succeed(site, ['build']);
  fs.rmSync(path.join(site.root, 'src/pages/b.md'));
  await succeed(site, ['build']);
  expect(site.files()).toEqual(['CNAME', 'a/index.html']);

  site.write({'docs/tea': 'mine', 'src/pages/tea.md': 'Tea', 'src/pages/a.md': 'NEW'});
  expect(await refuse(site, ['build'])).toMatch(/tea is a file[^]*\(output-unwritable\)/);
  expect([site.read('tea'), site.filesWith('NEW')]).toEqual(['mine', []]);
});

test.for(['src', '.', 'public'])('the folder %s is refused', async (distPath, {site}) => {
  site.write({
    ...config({output: {distPath, cleanDistPath: true}}),
    'src/pages/a.md': 'A',
    'public/a.txt': 'A',
  });
  const before = fs.readdirSync(site.root, {recursive: true});
  expect(await refuse(site, ['build'])).toMatch(/\((output-holds-source|public-dir-missing)\)/);
  expect(fs.readdirSync(site.root, {recursive: true})).toEqual(before);
});

test('a linked folder stays a link, and its target keeps what no build wrote', async ({site}) => {
  site.write({'src/pages/index.md': 'NEW', 'www/index.html': 'OLD', 'www/mine.txt': 'mine'});
  fs.symlinkSync('www', site.dist);
  await succeed(site, ['build']);
  expect(fs.lstatSync(site.dist).isSymbolicLink()).toBe(true);
  expect([site.files(), site.filesWith('NEW')]).toEqual([['index.html', 'mine.txt'], ['index.html']]);
});

test("a `build` leaves drafts out, whatever the bundler's mode", async ({site}) => {
  site.write({
    ...config({mode: 'development'}),
    'src/pages/index.md': 'Hi',
    'src/pages/a.md': '---\ndraft: true\n---\nA',
  });
  await succeed(site, ['build'], {variables: {NODE_ENV: 'development'}});
  expect(site.files(/html$/)).toEqual(['index.html']);
});

test('a full disk leaves the last site', async ({site}) => {
  await succeed(site.write({'src/pages/index.md': 'OLD', 'src/pages/z.md': 'OLD'}), ['build']);
  const before = site.output();
  site.write({'src/pages/index.md': 'NEW', 'src/pages/z.md': 'NEW word\n\n'.repeat(30_000)});
  const program = path.join(home, 'node_modules/jsx-page-loader/bin/jsx-page-loader.js');
  const limited = ['-c', 'ulimit -f 100; exec "$@"', '-', process.execPath, program, 'build'];
  const {stderr} = await promisify(execFile)('bash', limited, {cwd: site.root}).catch((error) => error);
  expect(stderr).toContain('(output-unwritable)');
  expect([site.output(), leftovers(site)]).toEqual([before, []]);
});

test('after Ctrl-C, or two builds at once, the folder holds one whole site', async ({site}) => {
  const build = (WORD) => start(site, ['build'], {variables: {WORD}});
  site.write(MANY);
  const both = await Promise.all([build('OLD').done, build('NEW').done]);
  expect([both.map(({code}) => code), wordsIn(site)]).toEqual([[0, 0], {pages: 2000, words: 1}]);

  const other = site.read('1/index.html').includes('OLD') ? 'NEW' : 'OLD';
  const hasMoved = () => site.read('1/index.html').includes(other);
  for (const isDue of [() => leftovers(site).length > 0, hasMoved]) {
    const {done, stop} = build(other);
    const timer = setInterval(() => isDue() && stop('SIGINT'), 1);
    await done.finally(() => clearInterval(timer));
    expect([wordsIn(site), leftovers(site)]).toEqual([{pages: 2000, words: 1}, []]);
  }
  expect(hasMoved()).toBe(true);
});
