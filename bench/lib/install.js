import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {inBench, inCheckout, inWorkFolder} from './paths.js';

/** Installs whatever is missing, then the checkout as a user would get it: built and packed. */
export function install() {
  if (!fs.existsSync(inCheckout('node_modules'))) npm(inCheckout(), 'ci');
  installPeers();
  npm(inCheckout(), 'pack', '--pack-destination', inWorkFolder());
  const tarball = fs.readdirSync(inWorkFolder()).find((name) => name.endsWith('.tgz'));
  // The version stays the same between edits, so npm could take the installed copy for this one.
  fs.rmSync(inBench('node_modules/jsx-page-loader'), {recursive: true, force: true});
  npm(inBench(), 'install', '--no-save', '--prefer-offline', inWorkFolder(tarball));
}

function installPeers() {
  const lock = fs.readFileSync(inBench('package-lock.json'), 'utf8');
  const stamp = inBench('node_modules/.installed-lock');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  npm(inBench(), 'ci');
  fs.writeFileSync(stamp, lock);
}

function npm(cwd, ...args) {
  const {status, error, stdout, stderr} = spawnSync('npm', [...args, '--no-audit', '--no-fund'], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`npm ${args[0]} failed in ${cwd}.\n${error?.message ?? stdout + stderr}`);
}
