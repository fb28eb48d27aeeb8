import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import {HUGO, inBench} from './paths.js';

const TOOLS = [
  'jsx-page-loader',
  'astro',
  '@astrojs/starlight',
  'next',
  'html-webpack-plugin',
  'webpack',
  '@rspack/core',
  '@swc/core',
  '@babel/core',
  'react',
];

const readJson = (...parts) => JSON.parse(fs.readFileSync(inBench(...parts), 'utf8'));

export function requireSuitableMachine() {
  const oldest = /\d+\.\d+\.\d+/.exec(
    readJson('package-lock.json').packages['node_modules/astro'].engines.node,
  )[0];
  if (process.versions.node.localeCompare(oldest, 'en', {numeric: true}) < 0)
    throw new Error(
      `Astro needs Node ${oldest} or later, and this is Node ${process.versions.node}.\n` +
        'Every contender runs on the Node that runs the benchmark: put a newer one first on PATH.',
    );
  if (process.platform !== 'linux')
    throw new Error('The benchmark reads CPU time and memory from /proc, so it needs Linux.');
}

export function describeMachine() {
  return {
    processor: os.cpus()[0]?.model,
    cores: os.availableParallelism(),
    memoryGiB: Math.round(os.totalmem() / 2 ** 30),
    node: process.versions.node,
    hugo: /v([\d.]+)/.exec(spawnSync(HUGO, ['version'], {encoding: 'utf8'}).stdout ?? '')?.[1],
    versions: Object.fromEntries(
      TOOLS.map((name) => [name, readJson('node_modules', name, 'package.json').version]),
    ),
  };
}
