import {execFile} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {promisify} from 'node:util';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {home} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, island, page} from '../support/sources.js';

const checkout = path.resolve(import.meta.dirname, '../..');
const FEATURES = fs.readdirSync(path.join(checkout, 'src/features')).filter((name) => !name.endsWith('.ts'));

/** Installs a copy of the package that is compiled without some features' folders and their lines in the lists. */
async function installWithout(site, removed) {
  const copy = path.join(site.root, 'node_modules/jsx-page-loader');
  fs.cpSync(path.join(home, 'node_modules/jsx-page-loader'), copy, {recursive: true});
  fs.rmSync(path.join(copy, 'dist'), {recursive: true});
  for (const name of ['src', 'scripts', 'tsconfig.json'])
    fs.cpSync(path.join(checkout, name), path.join(copy, name), {recursive: true});
  for (const folder of removed) fs.rmSync(path.join(copy, 'src/features', folder), {recursive: true});
  const names = removed.map((folder) => folder.replace(/-./g, (pair) => pair[1].toUpperCase()));
  const line = new RegExp(`^(.*'\\./(${removed.join('|')})/.*|  (${names.join('|')})\\w*,)\n`, 'gm');
  for (const list of ['index.ts', 'integrations.ts']) {
    const file = path.join(copy, 'src/features', list);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(line, ''));
  }
  const compiler = path.join(checkout, 'node_modules/typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [compiler], {cwd: copy}).catch(({stdout}) =>
    expect.fail(stdout),
  );
  await promisify(execFile)(process.execPath, ['scripts/bundle.js'], {cwd: copy});
}

test.for([
  ['images', ['images'], ['index.html', 'post.html']],
  ['any feature', FEATURES, ['index.html']],
])('without %s, the rest compiles and builds', async ([, removed, pages], {site}) => {
  await installWithout(site, removed);
  site.write({
    ...COUNTER,
    'pages/index.jsx': page(island('<Counter />'), {top: `import Counter from '../Counter.jsx';`}),
    'pages/post.md': '# Post',
  });
  expect(await runApart(site, 'build({});')).not.toContain('ERROR');
  expect(site.files(/html$/)).toEqual(pages);
  expect(site.read()).toMatch(/<button[^]*<script|<script[^]*<button/);
});
