import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {island, page} from '../support/sources.js';

const MEMORY_CAP = ['--max-old-space-size=300'];
const generating = (pages, locals = '') =>
  page('{n}', {props: '{n}', locals, top: `export function* getStaticPages() { ${pages} }`});

const numbered = (count) => `for (let n = 0; n < ${count}; n++) yield {output: n + '.html', props: {n}};`;

test('a page that runs out of memory fails by name, and the next renders', async ({site}) => {
  site.write({
    'pages/a.jsx': page('a'),
    'pages/greedy.jsx': page('', {locals: 'for (const all = []; ; ) all.push(Array(1e4).fill(0.5));'}),
    'pages/z.jsx': page('z'),
  });
  expect(await runApart(site, 'build();', MEMORY_CAP)).toMatch(
    reported('worker-died', /ERROR in \W*greedy\.html\n.*memory[^]*greedy\.jsx/),
  );
  expect(site.files()).toEqual(['a.html', 'z.html']);
});

test('among many quick pages, only the one that ends the worker fails', async ({site}) => {
  const locals = 'if (n === 130 || n === 131) process.exit(1); if (n === 207) for (;;);';
  site.write({'pages/many.jsx': generating(numbered(250), locals)});
  const errors = await site.errors({options: {pages: 'pages', timeout: 1500}});
  expect(errors).toMatch(reported('worker-died', /^\W*130\.html, 131\.html\n.*exited/m));
  expect(errors).toMatch(/^\W*207\.html\n.*timed out/m);
  const bodies = Object.entries(site.output()).map(([name, html]) => [name, /<body>(\d+)/.exec(html)[1]]);
  expect(bodies).toHaveLength(247);
  expect(bodies.filter(([name, text]) => name !== `${text}.html`)).toEqual([]);
});

test('when every page ends the worker, the build gives up', async ({site}) => {
  site.write({'pages/many.jsx': generating(numbered(40), 'process.exit(1);')});
  expect(await site.errors({options: {pages: 'pages'}})).toMatch(
    reported('gave-up', /and 25 more pages\n.*5 pages in a row/),
  );
});

test('each limit is refused under a memory cap', async ({site}) => {
  site.write({
    'pages/source.jsx': '',
    'pages/data.jsx': page(''),
    'pages/data.json': '',
    'pages/endless.jsx': generating(numbered(Infinity)),
    'pages/values.jsx': page(island('{text}'), {locals: `const text = 'x'.repeat(10_000_001);`}),
    'pages/fine.jsx': page(''),
  });
  fs.truncateSync(path.join(site.root, 'pages/source.jsx'), 1e9);
  fs.truncateSync(path.join(site.root, 'pages/data.json'), 1e9);
  const printed = await runApart(site, 'build();', MEMORY_CAP);
  expect(printed).toMatch(reported('over-limit', /source\.html\n.*limit of 5 MB/));
  expect(printed).toMatch(reported('over-limit', /data\.html\n.*limit of 200 MB/));
  expect(printed).toMatch(reported('over-limit', /endless\.html\n.*limit of 1,000,000 pages/));
  expect(printed).toMatch(reported('over-limit', /values\.html\n.*limit of 10 MB/));
  expect(site.files(/html$/)).toEqual(['fine.html']);
});

test('the timeout ends a template that waits for a child process', async ({site}) => {
  const locals = `execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 600000)']);`;
  site.write({'pages/a.jsx': page('', {top: `import {execFileSync} from 'node:child_process';`, locals})});
  expect(await runApart(site, 'build({timeout: 2000});')).toMatch(/timed out after 2000 ms|ETIMEDOUT/);
});
