// Builds the "After" of each guide in docs/migrating.md.
import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {require} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, image, RED} from '../support/sources.js';

const guide = fs.readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8');
/** A code block whose first line is a comment with a file's name. */
const FILE_BLOCK = /^```\w+\n(?:\/\/|<!--) (\S+\.\w+)(?: -->)?\n([^]*?)^```/gm;

const MAIN = {'src/main.js': 'document.title = "ran";', 'src/logo.png': image('logo')};

/** `others` are the project's files that the guide does not show. */
async function buildAfter(site, tool, others) {
  const section = guide.split(/^## /m).find((each) => each.startsWith(`From ${tool}\n`));
  const blocks = section.split('**After**')[1].matchAll(FILE_BLOCK);
  site.write({...others, ...Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]))});
  const {plugins, output} = require(path.join(site.root, 'webpack.config.mjs')).default;
  const {entry: _entry, ...usual} = site.config({output});
  const messages = await site.run({...usual, plugins: [...plugins, ...usual.plugins.slice(1)]});
  expect(messages).toEqual({errors: '', warnings: ''});
  expect(site.files(/html$/)).toEqual(['index.html']);
}

test('from html-loader', async ({site}) => {
  await buildAfter(site, 'html-loader', {...MAIN, 'src/photo.png': image('photo')});
  const tab = await site.open();
  expect([await tab.title(), await tab.imageWidths()]).toEqual(['ran', [1]]);
  expect(site.read(await tab.getAttribute('img', 'data-src'))).toContain('photo');
});

test('from html-bundler-webpack-plugin', async ({site}) => {
  await buildAfter(site, 'html-bundler-webpack-plugin', {
    ...MAIN,
    'src/style.css': 'h1 { color: red }',
    'src/views/partials/header.hbs': '<h1>{{title}}</h1>',
  });
  expect(site.read()).toMatch(/src="js\/main[\w-]+\.\w{8}\.js"/);
  const tab = await site.open();
  expect([await tab.title(), await tab.textContent('h1'), await tab.style('h1', 'color')]).toEqual([
    'ran',
    'Tea',
    RED,
  ]);
});

test('from html-webpack-plugin', async ({site}) => {
  await buildAfter(site, 'html-webpack-plugin', {'src/App.jsx': COUNTER['Counter.jsx']});
  const tab = await site.open();
  expect([await tab.title(), await tab.count('#root button')]).toEqual(['Tea', 'Count 1']);
});

test('from micro-ssg', async ({site}) => {
  await buildAfter(site, 'micro-ssg', {
    'src/pages/index.hbs': '{{> top}}',
    'src/partials/top.hbs': '<h1>{{title}}</h1>',
    'src/data/index.yml': 'title: Tea',
  });
  expect(site.read()).toBe('<h1>Tea</h1>');
});
