import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import {expect} from 'vitest';
import {home} from '../support/config.js';

const MODULES = path.join(home, 'node_modules');
const PROGRAMS = {
  own: 'jsx-page-loader/bin/jsx-page-loader.js',
  rsbuild: '@rsbuild/core/bin/rsbuild.js',
  tsc: 'typescript/bin/tsc',
};

/** Starts a program in a site's folder. `done` gives its exit code and all that it printed. */
export function start(site, args, {program = 'own', folder = '.', variables} = {}) {
  const {NODE_ENV: _mode, npm_config_user_agent: _manager, ...env} = process.env;
  const child = spawn(process.execPath, [path.resolve(MODULES, PROGRAMS[program] ?? program), ...args], {
    cwd: path.join(site.root, folder),
    env: {...env, ...variables},
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const printed = () => stripVTControlCharacters(output);
  const done = once(child, 'close').then(([code]) => ({code, output: printed()}));
  const stop = (signal = 'SIGKILL') => (child.kill(signal), done);
  site.cleanups.push(stop);
  return {done, printed, stop};
}

/** Runs a command that must succeed with no warning, and gives what it printed. */
export async function succeed(site, args, options) {
  const {code, output} = await start(site, args, options).done;
  expect({code, output}).toEqual({code: 0, output: expect.not.stringMatching(/^(warn|error)/m)});
  return output;
}

/** Runs a command that must fail with no stack, and gives what it printed. */
export async function refuse(site, args, options) {
  const {code, output} = await start(site, args, options).done;
  expect({code, output}).toEqual({code: 1, output: expect.not.stringMatching(/^\s+at /m)});
  return output;
}

/** Starts a server on a free port, and waits for it to print its address. */
export async function serve(site, command, options) {
  const server = start(site, [command, '--port', '0'].flat(), options);
  await expect.poll(server.printed, {timeout: 60_000}).toMatch(/http:\S+\s/);
  const [address] = /http:\S+/.exec(server.printed());
  await expect.poll(async () => (await fetch(address)).status, {timeout: 60_000}).toBe(200);
  return {...server, address};
}

/** Copies a starter into a site, which is quicker than `create`. */
export function copyStarter(site, name) {
  fs.cpSync(path.join(MODULES, 'jsx-page-loader/starters', name), site.root, {recursive: true});
}

export function edit(site, name, from, to) {
  const text = fs.readFileSync(path.join(site.root, name), 'utf8');
  expect(text).toContain(from);
  site.write({[name]: text.replace(from, to)});
}
