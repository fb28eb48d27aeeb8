// The mistakes and edits that a development server must come through, as one session that any server can run.
import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {BLUE, COUNTER, image, island, page, RED} from './sources.js';

const GREEN = 'rgb(0, 128, 0)';
const counter = (top = '') => `'use client';${top}\n${COUNTER['Counter.jsx']}`;
const LOOK = `import look from './look.module.css';`;

export const FILES = {
  'src/Counter.jsx': counter(),
  'src/Late.jsx': 'export default function Late() {\n  return <i>late</i>;\n}\n',
  'src/look.module.css': '.plain { color: blue }',
  'src/more.css': 'button { background-color: red; outline-color: red }',
  'src/shared.css': 'button { border-color: blue }',
  'src/other.css': 'body { color: blue }',
  'src/photo.gif': image(),
  'public/site.css': 'h1 { color: blue }',
  'public/note.txt': 'one',
  'src/pages/index.jsx': page('<h1>Tea</h1><Counter />', {
    top: `import Counter from '../Counter';`,
    head: '<link rel="stylesheet" href="/site.css" />',
  }).replace('<Styles />', `<Styles /><style>{'button { outline-color: green }'}</style>`),
  'src/pages/other/index.jsx': page(`<img src="../../photo.gif" alt="" /><Module><Late /></Module>`, {
    top: `import Late from '../../Late'; import '../../other.css'; import '../../shared.css';`,
  }),
};

/** The text of each overlay that can be seen, this package's or the server's. */
const overlaysOf = (tab) => () =>
  tab
    .locator('html > pre, rsbuild-error-overlay, iframe')
    .evaluateAll((nodes) =>
      nodes.filter((node) => node.checkVisibility()).map((node) => node.textContent || node.outerHTML),
    )
    .catch(() => ['The page is loading.']);

const shows = (tab, ...patterns) =>
  expect.poll(overlaysOf(tab)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

const styleOf = (tab, selector, property) => expect.poll(() => tab.style(selector, property));

async function mistakesInAnIsland({site, home}) {
  const write = (from, to) => site.write({'src/Counter.jsx': counter().replace(from, to)});
  // The broken update has ample time to render before the mended one arrives.
  await home.route('**/*.hot-update.json', (route) => setTimeout(() => route.continue(), 150), {times: 2});
  write('{value}<', '{vaule}<');
  await shows(home, /vaule is not defined[^]*src\/Counter\.jsx:7/);
  write('>Count', '>Mended');
  await expect.poll(home.text('#c')).toBe('Mended 1');
  await shows(home);

  write('useState(false)', 'useState(false');
  await shows(home, /src\/Counter\.jsx:5:\d+[^]*\(syntax\)/);
  expect((await overlaysOf(home)())[0].match(/Counter\.jsx/g)).toHaveLength(1);
  expect(decodeURIComponent(await home.getAttribute('pre a', 'href'))).toMatch(/editor.*Counter\.jsx:5:\d+$/);
  write('>Count', '>Again');
  await expect.poll(home.text('#c')).toBe('Again 1');
  await shows(home);
}

async function stylesheets({site, home}) {
  const write = (top, name) =>
    site.write({'src/Counter.jsx': counter(top).replace('<button', `<button className={look.${name}}`)});
  write(LOOK, 'plain');
  await styleOf(home, '#c', 'color').toBe(BLUE);
  site.write({'src/look.module.css': '.plain { color: green } .loud { color: red }'});
  await styleOf(home, '#c', 'color').toBe(GREEN);
  write(`${LOOK} import './more.css';`, 'loud');
  await styleOf(home, '#c', 'backgroundColor').toBe(RED);
  await styleOf(home, '#c', 'color').toBe(RED);
  // The new stylesheet stands where `<Styles />` does, before the page's own `<style>`.
  await styleOf(home, '#c', 'outlineColor').toBe(GREEN);
  // Another page has this one already.
  write(`${LOOK} import './shared.css';`, 'loud');
  await styleOf(home, '#c', 'borderColor').toBe(BLUE);
  await styleOf(home, '#c', 'backgroundColor').not.toBe(RED);

  site.write({'public/site.css': 'h1 { color: red }'});
  await styleOf(home, 'h1', 'color').toBe(RED);
  expect(await home.textContent('#c')).toBe('Count 1');
}

async function anotherPageBreaks({site, home, address}) {
  const other = await site.tab(`${address}other/`);
  await other.getByText('late').waitFor();
  site.write({'src/other.css': 'body { color: red }'});
  await styleOf(other, 'body', 'color').toBe(RED);
  site.write({'src/other.css': `@import './absent.css';`});
  await shows(other, /absent\.css/);
  site.write({'src/Counter.jsx': counter(LOOK).replace('>Count', '>Still')});
  await expect.poll(home.text('#c')).toBe('Still 1');
  await shows(home);
  site.write({'src/other.css': 'body { color: red }'});
  await shows(other);
  // No template runs this file.
  site.write({'src/Late.jsx': FILES['src/Late.jsx'].replace('</i>', '</b>')});
  await shows(other, /src\/Late\.jsx:2:\d+/);
  site.write({'src/Counter.jsx': counter(LOOK).replace('>Count', '>Healthy')});
  await expect.poll(home.text('#c')).toBe('Healthy 1');
  await shows(home);
  expect(await home.style('body', 'color')).not.toBe(RED);

  const photo = await other.locator('img').evaluate((node) => node.src);
  site.write({'src/Late.jsx': `import word from 'late-package';\nexport default () => <i>{word}</i>;`});
  await shows(other, /src\/Late\.jsx:1:\d+[^]*\(import-missing\)/);
  site.write({
    'node_modules/late-package/package.json': '{"name": "late-package", "version": "1.0.0"}',
    'node_modules/late-package/index.js': `module.exports = 'installed';`,
  });
  await expect.poll(other.text('i')).toBe('installed');
  await shows(other);

  expect((await fetch(photo)).status).toBe(200);
  fs.rmSync(path.join(site.root, 'src/photo.gif'));
  await expect.poll(async () => (await fetch(photo)).status).toBe(404);
  await other.close();
  site.write({'src/photo.gif': image()});
}

async function errorsInTheBrowser({site, home}) {
  const write = (code, top = '') =>
    site.write({'src/Counter.jsx': counter(LOOK + top).replace('  return <', `  ${code}\n  return <`)});
  write(`if (live) throw new Error('as it renders');`);
  await shows(home, /as it renders\s+\S*src\/Counter\.jsx:7/);
  await home.evaluate(() => (window.marked = true));
  const update = await home.evaluate(
    () =>
      performance.getEntriesByType('resource').findLast(({name}) => /Counter.*hot-update\.js$/.test(name))
        .name,
  );
  write('');
  await shows(home);
  // The code of an update goes on running after later builds, and an error in it needs its source map.
  const [, map] = /sourceMappingURL=(\S+)\s*$/.exec(await (await fetch(update)).text());
  expect((await fetch(new URL(map, update))).status).toBe(200);
  expect(await home.count()).toBe('Count 1');
  expect(await home.evaluate(() => window.marked)).toBe(true);

  for (const broken of [
    [`if (globalThis.document) throw new Error('at the start');`],
    ['', `if (globalThis.document) throw new Error('at the start');`],
  ]) {
    write(...broken);
    await shows(home, /at the start/);
    // An update of another page's code leaves the error as it is.
    const updated = home.waitForResponse(/hot-update\.json/);
    site.write({'src/Late.jsx': FILES['src/Late.jsx'].replace('late<', `late${broken.length}<`)});
    await updated;
    await home.waitForTimeout(500);
    await shows(home, /at the start/);
    await home.reload();
    await shows(home, /at the start/);
    write('');
    await home.locator('#c[data-live]').waitFor();
    await shows(home);
  }
}

async function filesComeAndGo({site, address}) {
  const tab = await site.tab(`${address}new/`);
  const top = `import Counter from '../../Counter';`;
  site.write({
    'src/pages/new/index.jsx': page(`<img src="/late.gif" alt="" />${island('<Counter />')}`, {top}),
  });
  await tab.locator('#c[data-live]').waitFor();
  site.write({'public/late.gif': image()});
  await expect.poll(() => tab.imageWidths()).toEqual([1]);
  fs.rmSync(path.join(site.root, 'public/late.gif'));
  await expect.poll(() => tab.imageWidths()).toEqual([0]);
}

/** Call with a server that has built `FILES`, with Fast Refresh and source maps. */
export async function comeThroughEverything(site, address) {
  const home = await site.tab(address);
  expect(await home.count()).toBe('Count 1');
  await home.waitForLoadState('networkidle');
  for (const step of [mistakesInAnIsland, stylesheets, anotherPageBreaks, errorsInTheBrowser, filesComeAndGo])
    await step({site, home, address});
  // Nearly each step makes the browser log an error.

  site.problems = [];
}
