import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {expect, onTestFinished, test} from 'vitest';
import {readBundlerConfig} from '../../build/features/next/project/bundler-config.js';
import {refusedKeys, remoteRegExp} from '../../build/features/next/project/config.js';
import {addressOf} from '../../build/features/next/runtime/urls.js';
import {detectPreset} from '../../build/rsbuild/framework.js';
import {writeTypes} from '../../build/features/next/project/types.js';

test.for([
  ['app/layout.js', 'next'],
  ['src/app/layout.tsx src/pages/index.tsx', undefined],
  ['next.config.js app/layout.js src/pages/index.tsx', undefined],
  ['next.config.js src/app/layout.js src/pages/old.js', 'next'],
  ['next.config.ts app/[lang]/layout.js', 'next'],
  ['next.config.js pages/index.js', 'next'],
  ['app/main.js', undefined],
])('a folder with %s has the preset %s', ([names, preset]) => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'next-'));
  onTestFinished(() => fs.rmSync(root, {recursive: true}));
  for (const name of names.split(' ')) {
    fs.mkdirSync(path.dirname(path.join(root, name)), {recursive: true});
    fs.writeFileSync(path.join(root, name), '');
  }
  expect(detectPreset(root)).toBe(preset);
});

test.for([
  ['/', '', false, '/'],
  ['/', '/shop', false, '/shop'],
  ['/?a=b/', '/shop', true, '/shop/?a=b/'],
  ['/pots/#top', '', false, '/pots#top'],
  ['/list.pdf', '/shop', true, '/shop/list.pdf'],
  ['//other.example/a', '/shop', true, '//other.example/a'],
  ['#top', '/shop', true, '#top'],
  [{pathname: '/a', query: {b: ['c d', 1]}, hash: 'e'}, '', true, '/a/?b=c+d&b=1#e'],
])('the address of %j under %j', ([to, basePath, trailingSlash, address]) => {
  expect(addressOf(to, {basePath, trailingSlash})).toBe(address);
});

test.for([
  [{hostname: '*.tea.example'}, 'https://a.tea.example/b/c.png?d', 'https://a.b.tea.example/c.png'],
  [
    {hostname: '**.tea.example'},
    'http://a.b.tea.example:81/c.png',
    'https://other.example/.tea.example/c.png',
  ],
  [
    {protocol: 'https', hostname: 'tea.example', pathname: '/a/*'},
    'https://tea.example/a/b',
    'https://tea.example/a/b/c',
  ],
  [new URL('https://tea.example/a/**'), 'https://tea.example/a/b/c', 'https://tea.example/a/b?c'],
])('a remote pattern takes in its own images only: %j', ([pattern, own, other]) => {
  expect([own, other].map((url) => remoteRegExp(pattern).test(url))).toEqual([true, false]);
});

test('a key is refused unless it is known to change nothing', () => {
  const given = {
    output: 'standalone',
    reactStrictMode: true,
    cacheComponents: false,
    i18n: {},
    images: {unoptimized: true, path: '/a'},
    experimental: {ppr: true},
  };
  expect(refusedKeys(given)).toEqual(['output', 'i18n', 'images.path', 'experimental.ppr']);
});

test("the bundlers may be given aliases, loaders and MDX's plugins, and nothing else", async () => {
  const read = (change, turbopack) =>
    readBundlerConfig(
      {webpack: (config) => (change(config), config), turbopack},
      {root: '/app', isDev: false},
    );
  const plugin = () => {};
  const known = await read(({resolve, module}) => {
    resolve.alias.tea = '/app/tea';
    module.rules.push(
      {test: /mdx$/, use: [{loader: '/app/@next/mdx/mdx-js-loader.js', options: {remarkPlugins: [plugin]}}]},
      {test: /svg$/, use: ['@svgr/webpack']},
    );
  });
  expect(known).toEqual({
    alias: {tea: '/app/tea'},
    rules: [{test: /svg$/, use: ['@svgr/webpack']}],
    markdown: {remarkPlugins: [plugin]},
    refused: [],
  });
  const rules = {
    '*.css': {loaders: ['tailwind'], as: '*.css'},
    '*.svg': {loaders: ['svgr'], condition: 'browser'},
  };
  const other = await read(({plugins}) => plugins.push({}), {rules});
  expect(other.refused).toEqual(['webpack', 'turbopack.rules']);
  expect(
    ['/app/a.css', 'C:\\app\\a.css', '/app/a.scss'].map((file) => other.rules[0].test.test(file)),
  ).toEqual([true, true, false]);
});

test.for([
  [
    '/// <reference types="next" />\r\nimport "./.next/types/routes.d.ts";\r\n\r\n// NOTE: No edits.\r\n',
    false,
  ],
  ['\uFEFF// Written by jsx-page-loader, in place of Next. Do not edit it.\ndeclare const OLD: 1;\n', false],
  ['/// <reference types="next" />\ndeclare const MINE: string;\n', true],
])('whether a next-env.d.ts of %j stays without Next is %s', ([text, stays]) => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'next-env-'));
  onTestFinished(() => fs.rmSync(root, {recursive: true}));
  const file = path.join(root, 'next-env.d.ts');
  fs.writeFileSync(file, text);
  writeTypes(root);
  expect(fs.readFileSync(file, 'utf8') === text).toBe(stays);
});
