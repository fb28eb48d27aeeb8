import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {chromium} from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

function find() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CHROMIUM ?? [...onPath, chromium.executablePath()].find((file) => fs.existsSync(file));
}

/** The browser in `CHROMIUM` or on the PATH. With neither, it installs one. */
export function ensureChromium() {
  if (find()) return find();
  const run = (command, ...args) => execFileSync(command, args, {stdio: 'inherit'});
  if (process.getuid?.() === 0 && fs.existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', 'chromium');
  } else {
    const folder = path.dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
    run(process.execPath, path.join(folder, 'cli.js'), 'install', 'chromium');
  }
  return find();
}

export function launchChromium() {
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
  ];
  return chromium.launch({executablePath: ensureChromium(), args});
}
