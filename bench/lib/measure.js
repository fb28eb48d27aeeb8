import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {check, weighScripts} from './check.js';
import {commandFor} from './command.js';
import {inBench} from './paths.js';

/** Runs a site once and checks its output. `cpu` and `wall` are in seconds, `memory` in MB. */
export function measure(site) {
  const {args, env, stale} = commandFor(site);
  for (const name of stale) fs.rmSync(path.join(site.folder, name), {recursive: true, force: true});

  const edit = site.rebuild && editOnePost(site);
  const preload =
    site.watch || site.serve || site.tool === 'hugo' ? [] : ['--require', inBench('lib/probe.cjs')];
  const start = performance.now();
  const {status, signal, error, stdout, stderr, output} = spawnSync(process.execPath, [...preload, ...args], {
    cwd: site.folder,
    env: {...process.env, ...env},
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0)
    throw new Error(
      `The build of ${site.id} failed (${error?.message ?? signal ?? `exit code ${status}`}).\n${stdout}${stderr}`,
    );

  if (!site.serve) check(site);
  if (edit && !fs.readFileSync(path.join(site.folder, 'dist/page-1.html'), 'utf8').includes(edit))
    throw new Error(`The build of ${site.id} missed the edit.`);
  if (site.watch || site.serve) return JSON.parse(stdout.trim().split('\n').at(-1));
  process.stderr.write(stdout + stderr);
  return {...JSON.parse(output[3]), wall, ...(site.shape === 'app' && {script: weighScripts(site)})};
}

function editOnePost({folder, tool}) {
  const text = `Edited at ${Date.now()}`;
  fs.appendFileSync(path.join(folder, tool === 'astro' ? 'posts' : 'pages', 'page-1.md'), `\n${text}\n`);
  return text;
}
