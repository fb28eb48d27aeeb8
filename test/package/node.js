import {execFileSync, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CACHE = path.resolve(import.meta.dirname, '../../.cache');

const versionOf = (program) => spawnSync(program, ['--version'], {encoding: 'utf8'}).stdout?.trim();

/** The binary of a major version of Node: the running one, the one in `NODE_<major>`, or one from conda-forge. */
export function findNode(major) {
  const fits = (binary) => versionOf(binary)?.startsWith(`v${major}.`);
  if (!major || fits(process.execPath)) return process.execPath;

  const variable = `NODE_${major}`;
  const given = process.env[variable];
  if (given && fits(given)) return path.resolve(given);
  if (given) throw new Error(`${variable} is ${given}, which is not a binary of Node ${major}.`);

  const prefix = path.join(CACHE, `node-${major}`);
  const installed = path.join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node');
  if (fits(installed)) return installed;
  if (!versionOf('micromamba')) {
    throw new Error(
      `This test needs Node ${major}, and ${process.version} is running. Set ${variable} to the path of a Node ${major} binary, or put micromamba on the PATH to have one installed from conda-forge.`,
    );
  }
  fs.rmSync(prefix, {recursive: true, force: true});
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  execFileSync('micromamba', [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    prefix,
    ...channel,
    `nodejs=${major}`,
  ]);
  return installed;
}
