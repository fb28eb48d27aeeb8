import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {ensureChromium} from './chromium.js';

const checkout = path.resolve(import.meta.dirname, '../..');

/** Makes a folder outside the checkout in which the built package is installed, as a user has it. */
export default function setup({provide}) {
  ensureChromium();
  // The space is there on purpose: every test site has one in its path.
  const home = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'jsx pages-'));
  const modules = path.join(home, 'node_modules');
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(checkout, name), path.join(modules, 'jsx-page-loader', name), {recursive: true});
  }
  for (const name of fs.readdirSync(path.join(checkout, 'node_modules'))) {
    if (!name.startsWith('.'))
      fs.symlinkSync(path.join(checkout, 'node_modules', name), path.join(modules, name), 'junction');
  }
  provide('home', home);
  return () => process.env.KEEP_SITES || fs.rmSync(home, {recursive: true, force: true});
}
