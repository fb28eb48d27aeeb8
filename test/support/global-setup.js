import {execSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {ensureChromium} from './chromium.js';

const checkout = path.resolve(import.meta.dirname, '../..');

/** The tests run the compiled code, which must be that of the source as it stands. */
function buildIfStale() {
  const changedAt = (name) => fs.statSync(path.join(checkout, name), {throwIfNoEntry: false})?.mtimeMs ?? 0;
  const sources = fs.readdirSync(path.join(checkout, 'src'), {recursive: true}).map((name) => `src/${name}`);
  const builtAt = changedAt('dist/plugin/index.js');
  if (['src', 'tsconfig.json', ...sources].some((name) => changedAt(name) >= builtAt))
    execSync('npm run build', {cwd: checkout, stdio: 'inherit'});
}

/** Makes a folder outside the checkout in which the built package is installed, as a user has it. */
export default function setup({provide}) {
  ensureChromium();
  buildIfStale();
  // The space is there on purpose: every test site has one in its path.
  const home = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'jsx pages-'));
  const modules = path.join(home, 'node_modules');
  const {files} = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
  for (const name of [...files, 'package.json'].filter((each) => fs.existsSync(path.join(checkout, each)))) {
    fs.cpSync(path.join(checkout, name), path.join(modules, 'jsx-page-loader', name), {recursive: true});
  }
  for (const name of fs.readdirSync(path.join(checkout, 'node_modules'))) {
    if (!name.startsWith('.'))
      fs.symlinkSync(path.join(checkout, 'node_modules', name), path.join(modules, name), 'junction');
  }
  provide('home', home);
  return () => process.env.KEEP_SITES || fs.rmSync(home, {recursive: true, force: true});
}
