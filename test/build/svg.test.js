import fs from 'node:fs';
import {runInThisContext} from 'node:vm';
import {expect} from 'vitest';
import {serveFolder} from '../support/browser.js';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

const svg = (inside) => `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${inside}</svg>`;
const SQUARE = '<path id="cup" d="M0 0h9v9H0z"/>';

test("the manual's rule makes components of SVG files, and leaves other uses alone", async ({site}) => {
  const manual = fs.readFileSync(new URL('../../docs/styling.md', import.meta.url), 'utf8');
  const rules = runInThisContext(`[${/^\{test.*@svgr.*/m.exec(manual)[0]}]`);
  const top = `import Cup from '../cup.svg?react';`;
  site.write({
    'cup.svg': svg(SQUARE),
    'pages/index.jsx': page('<Cup fill="red" /><img src="../cup.svg" />', {top}),
    'pages/live.jsx': page('<Module><Cup fill="red" /></Module>', {top}),
  });
  await site.build({options: {pages: 'pages'}, rules});
  expect(site.read()).toMatch(/<svg[^>]*fill="red"[^]*<img src="[^"]*\.svg"/);
  expect(site.read()).not.toContain('<script');
  expect(await (await site.open('live.html')).style('path', 'fill')).toBe('rgb(255, 0, 0)');
});

test('a sprite stays on the origin of the page when other files are on a CDN', async ({site}) => {
  const cdn = await serveFolder(site.dist, '/cdn/');
  site.cleanups.push(cdn.close);
  const icon = '<svg><use href="./icons.svg#cup" /></svg>';
  site.write({
    'pages/icons.svg': svg(SQUARE),
    'pages/index.jsx': page(`${icon}<Module hydratable>${icon}</Module><Module>${icon}</Module>`),
  });
  await site.build({
    options: {pages: 'pages', siteUrl: 'https://a.example/shop'},
    output: {publicPath: cdn.address},
  });
  const tab = await site.open('', {base: '/shop/'});
  const widths = () => tab.locator('use').evaluateAll((all) => all.map((use) => use.getBBox().width));
  await expect.poll(widths).toEqual([9, 9, 9]);
});
