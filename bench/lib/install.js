import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {HUGO, HUGO_PREFIX, inBench, inCheckout, inWorkFolder} from './paths.js';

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

export function installHugo() {
  if (fs.existsSync(HUGO)) return;
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const args = ['create', '--yes', '--quiet', '--prefix', HUGO_PREFIX, ...channel, 'hugo=0.162'];
  if (process.env.HUGO || spawnSync('micromamba', args, {stdio: 'inherit'}).status !== 0)
    throw new Error(
      'Set HUGO to the path of Hugo, or unset it and put micromamba on the PATH to have Hugo installed.',
    );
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
