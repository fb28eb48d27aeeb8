import fs from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import Parser from 'rss-parser';
import sharp from 'sharp';
import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {copyStarter, edit, refuse, serve, succeed} from './commands.js';

const AXE = fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const WIDE = `https://tea.example/${'a'.repeat(90)}

${'| [Temperature](/) '.repeat(9)}|\n${'|---'.repeat(9)}|\n${'| 100 '.repeat(9)}|

<iframe title="Map" width="900" height="300"></iframe>`;

/** Checks a page with axe-core, wide and light and then narrow and dark. */
async function expectAccessible(tab) {
  await tab.evaluate(AXE);
  for (const [width, colorScheme] of [
    [375, 'dark'],
    [1280, 'light'],
  ]) {
    await tab.setViewportSize({width, height: 800});
    await tab.emulateMedia({colorScheme});
    const faults = await tab.evaluate(async () => [
      ...(await window.axe.run()).violations.map(({id, nodes}) => `${id}: ${nodes[0].html}`),
      ...(document.documentElement.scrollWidth > innerWidth ? ['The page is too wide.'] : []),
    ]);
    expect(faults, `${tab.url()} at ${width} px`).toEqual([]);
  }
}

/** Finds a page with the keyboard alone, from a page that has loaded nothing of Pagefind or React. */
async function searchFor(tab, text, url) {
  expect(tab.fetched.join()).not.toMatch(/pagefind|lib-react/);
  await tab.keyboard.press('/');
  await tab.keyboard.type(text);
  await tab.locator('dialog li').first().waitFor();
  await tab.keyboard.press('Escape');
  expect(await tab.isVisible('dialog')).toBe(false);
  await tab.keyboard.press('Control+k');
  await tab.keyboard.press('ArrowDown');
  await tab.keyboard.press('Enter');
  await tab.waitForURL(({href}) => href.split('#')[0] === url);
}

async function buildUnderBasePath(site) {
  edit(site, 'site.config.ts', `'https://example.com',`, `'https://example.com/base', csp: true,`);
  await Promise.all([succeed(site, ['build']), succeed(site, [], {program: 'tsc'})]);
  return (await serve(site, 'preview')).address;
}

test('create spares existing files, and the tutorial goes on from its starter', async ({site}) => {
  expect(await refuse(site, ['create', '.'])).toMatch(reported('files-exist', 'would replace package.json'));
  expect(await refuse(site, ['create', 'package.json'])).toContain('would replace package.json,');
  expect(fs.readdirSync(site.root)).toEqual(['package.json']);
  fs.rmSync(path.join(site.root, 'package.json'));
  expect(await succeed(site, ['create', '.', '--no-install'])).toMatch(/npm install\s+npm run dev/);
  const {dependencies} = JSON.parse(fs.readFileSync(path.join(site.root, 'package.json'), 'utf8'));
  const wanted = ['.gitignore', dependencies['jsx-page-loader'].replace('file:', '')];
  expect(wanted.filter((name) => !fs.existsSync(path.join(site.root, name)))).toEqual([]);

  const tutorial = fs.readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
  for (const [, name, code] of tutorial.matchAll(/^```\w+ title="(.+)"\n([^]*?)^```/gm))
    site.write({[name]: code});
  site.write({
    'src/types.tsx': `import Text, {headings} from './pages/about.md';
import icon from '../public/favicon.svg';
export const all: [string, boolean, string, unknown] = [icon, import.meta.env.DEV, headings[0].id, <Text />];`,
  });
  await Promise.all([succeed(site, ['build']), succeed(site, [], {program: 'tsc'})]);
  expect(site.read()).not.toContain('<script');
  expect(site.read('sitemap.xml')).toContain('https://example.com/kitchen/recipes/porridge/');

  const tab = await site.tab(`${(await serve(site, 'preview')).address}pantry/`);
  await tab.click('text=back to the recipes');
  await tab.click('text=Pancakes');
  await tab.waitForLoadState('networkidle');
  await tab.click('text=Add a person');
  await expect.poll(tab.text('li:first-child')).toBe('180 g flour');
  await expectAccessible(tab);
});

test('the blog starter', async ({site}) => {
  copyStarter(site, 'blog');
  const title = 'Fish & <b>chips</b>';
  site.write({
    'src/posts/2025/café.md': `---\ntitle: ${title}\ndescription: Hot.\ndate: 2025-01-01\ntags: [C#, Guide]\n---\nVinegar.`,
    'src/posts/wide.md': `---\ntitle: Żółć Чай 🍵 ${'o'.repeat(40)}\ndescription: Wide.\ndate: 2025-01-02\n---\n${WIDE}`,
  });
  const address = await buildUnderBasePath(site);
  expect(site.filesWith('unfinished')).toEqual([]);
  expect(site.files(/^tags.*html/)).toHaveLength(5);
  const {items} = await new Parser().parseString(site.read('feed.xml'));
  expect(items.at(-1)).toMatchObject({title, link: 'https://example.com/base/posts/2025/caf%C3%A9/'});
  const card = await sharp(path.join(site.dist, 'cards/2025/café.png')).metadata();
  expect(card).toMatchObject({width: 1200, height: 630});
  expect(site.read('posts/islands/index.html')).toContain('"https://example.com/base/cards/islands.png"');

  const tab = await site.tab(address);
  expect(tab.fetched.filter((url) => url.endsWith('.woff2'))).toHaveLength(1);
  await expectAccessible(tab);
  const light = await tab.style('body', 'backgroundColor');
  await tab.click('[data-theme-switch]');
  await tab.click('text=Older posts');
  await tab.waitForURL(`${address}2/`);
  expect(await tab.style('body', 'backgroundColor')).not.toBe(light);
  await tab.click('[data-theme-switch]');

  await searchFor(tab, 'footnote', `${address}posts/markdown-tour/`);
  await expectAccessible(tab);
  await tab.goto(`${address}posts/wide/`);
  await expectAccessible(tab);

  // A page from the back-forward cache, and one in another tab, are told by these events.
  for (const [type, theme] of [
    ['pageshow', 'dark'],
    ['storage', 'light'],
  ]) {
    await tab.evaluate(`localStorage.theme = '${theme}'; dispatchEvent(new Event('${type}'))`);
    expect(await tab.getAttribute('html', 'data-theme')).toBe(theme);
  }

  fs.rmSync(path.join(site.root, 'src/posts'), {recursive: true});
  site.write({'src/posts/bad.md': `---\ntitle: A\ndescription: B\ndate: 2025-01-01\ntags: ['']\n---`});
  expect(await refuse(site, ['build'])).toMatch(/src\/posts\/bad.md:5[^]*schema-mismatch/);
  fs.rmSync(path.join(site.root, 'src/posts/bad.md'));
  await succeed(site, ['build']);
  expect(site.read()).toContain('no posts yet');
});

test('the docs starter', async ({site}) => {
  copyStarter(site, 'docs');
  site.write({'src/pages/writing/more-kinds/plain.md': `# No front matter\n\n${WIDE}`});
  const address = await buildUnderBasePath(site);
  const tab = await site.tab(`${address}writing/callouts-and-code/`);
  const sidebar = await tab.locator('.docs-sidebar :is(a, summary)').allTextContents();
  expect(sidebar.join(', ')).toBe(
    'Getting started, Writing, Pages and the sidebar, Callouts and code, Components, More kinds, No front matter, Publishing, Build and deploy',
  );
  expect(await tab.getAttribute('a[rel=next]', 'href')).toBe('/base/writing/components/');
  await expectAccessible(tab);

  await searchFor(tab, 'pnpm', `${address}publishing/deploy/`);
  await tab.waitForLoadState('networkidle');
  await tab.getByRole('tab', {name: 'npm', exact: true}).press('ArrowRight');
  await expect.poll(() => tab.getByRole('tabpanel').textContent()).toContain('pnpm run build');
  await expectAccessible(tab);

  for (const page of [
    '',
    '404.html',
    'getting-started/',
    'writing/components/',
    'writing/more-kinds/plain/',
  ]) {
    await tab.goto(address + page);
    await expectAccessible(tab);
  }

  await tab.setViewportSize({width: 400, height: 800});
  expect(await tab.isVisible('.docs-sidebar')).toBe(false);
  await tab.getByRole('button', {name: 'Menu'}).click();
  expect(await tab.isVisible('.docs-sidebar')).toBe(true);
});

test("--docs makes a site of another tool's folder, in development too", async ({site}) => {
  site.write({
    'mkdocs.yml': 'site_name: Tea\nx: !!python/name:a\nnav:\n  - Start: README.md\n  - z.md\n  - a.md\n',
    'docs/README.md': '# Home',
    'docs/a.md': '# Warm',
    'docs/z.md': '# Pour',
    'docs/tool.config.ts': `import 'absent';`,
  });
  const {address} = await serve(site, ['dev', '--docs', 'docs']);
  const tab = await site.tab(address);
  expect(await tab.title()).toBe('Home | Tea');
  expect(await tab.style('.docs-header', 'position')).toBe('sticky');
  site.write({'docs/a.md': '# Drink'});
  await expect.poll(tab.text('.docs-sidebar'), {timeout: 20_000}).toBe('StartPourDrink');
});
