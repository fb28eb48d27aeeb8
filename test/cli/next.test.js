import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import {expect} from 'vitest';
import {copyApp, startApi} from '../next/fixture.js';
import {test} from '../support/site.js';
import {BLUE, RED} from '../support/sources.js';
import {edit, refuse, serve, succeed} from './commands.js';

const LAYOUT = 'export default ({children}) => <html lang="en"><body>{children}</body></html>;';

async function withApp(site) {
  await copyApp(site.root);
  const api = await startApi();
  site.cleanups.push(api.close);
  site.dist = path.join(site.root, 'out');
  return api;
}

test('an app builds as it is, and only its client components have scripts', async ({site}) => {
  const {asked, variables} = await withApp(site);
  await succeed(site, ['build'], {variables});
  const folders =
    '. 404 cups/small docs/en docs/en/a/en docs/fr docs/fr/a/fr guide old pots pots/gone pots/new pots/red tags/hot/black till';
  const pages = [...folders.split(' '), 'pots/sea green'].map((folder) =>
    path.posix.join(folder, 'index.html'),
  );
  expect(site.files(/html$/)).toEqual(['404.html', ...pages].toSorted());
  expect(site.filesWith('.js"').filter((name) => /^(index|404|docs|guide|tags)/.test(name))).toEqual([]);
  expect(site.files(/css$/)).toHaveLength(1);
  expect(asked.filter((url) => url === '/stock')).toHaveLength(1);

  for (const [name, ...parts] of [
    [
      'index.html',
      '<title>Tea</title>',
      '900<!-- --> by',
      'href="/shop/till/?pot=red"',
      'speculationrules',
      'content="https://tea.example/shop/opengraph-image.png?',
    ],
    ['404.html', '<title>Lost | Tea</title>', 'content="noindex"'],
    ['pots/index.html', '<title>All | Tea</title>', '<article><h1>All pots'],
    [
      'pots/red/index.html',
      '<title>red pot</title>',
      'content="Pots &amp; cups!"',
      '/shop/pots/red/opengraph-image-21b6bs?',
    ],
    ['pots/new/index.html', 'New pots'],
    ['pots/gone/index.html', 'No such pot', 'content="noindex"'],
    ['old/index.html', 'url=/shop/guide/', 'rel="canonical"'],
    ['guide/index.html', '<title>Brewing</title>', 'class="guide"', 'href="/shop/pots/red/"'],
    ['tags/hot/black/index.html', '<title>7 left | Tea</title>', 'src="/shop/_next/static/media/'],
    ['pots/red/opengraph-image-21b6bs', 'PNG'],
    ['pots.json', '["red"]'],
    ['sitemap.xml', '<lastmod>1970-01-01T00:00:00.000Z</lastmod>'],
    ['robots.txt', 'Disallow: /a\nDisallow: /b'],
    ['manifest.webmanifest', '"standalone"'],
  ])
    for (const part of parts) expect(site.read(name)).toContain(part);

  const tab = await site.open('', {base: '/shop/'});
  expect(await tab.style('h1', 'color')).toBe(RED);
  expect(await tab.getAttribute('body', 'data-links')).toBe('3');
  await expect.poll(() => tab.imageWidths()).toEqual([300, 200, 24]);
  expect(
    await tab
      .locator('img')
      .first()
      .evaluate((img) => img.currentSrc),
  ).toMatch(/-400w\.webp$/);
  const loaded = () =>
    tab.evaluate(() =>
      [...document.fonts]
        .filter(({status}) => status === 'loaded')
        .map(({family}) => family)
        .toSorted(),
    );
  await expect
    .poll(async () => (await loaded()).filter((name) => !name.includes('Fallback')))
    .toEqual(['Newsreader', 'sans']);
  // Each is fetched once, so the stylesheet has used the preloaded file.
  const preloaded = await tab
    .locator('link[as=font]')
    .evaluateAll((links) => links.map(({href}) => href.split('#')[0]));
  expect(preloaded).toEqual([
    expect.stringContaining('newsreader-latin-wght'),
    expect.stringContaining('/sans.'),
  ]);
  expect(tab.fetched.filter((url) => url.includes('.woff2')).toSorted()).toEqual(preloaded);
  // Next gives Inter these numbers.
  expect(site.read(site.files(/css$/)[0])).toMatch(
    /sans Fallback;src:local\(Arial\);ascent-override:90\.44%.*size-adjust:107\.12%/,
  );
  // tailwind-merge would take such a class for one of Tailwind's.
  expect(await tab.getAttribute('html', 'class')).not.toMatch(/^font-/);

  await tab.getByText('Till').click();
  await expect.poll(tab.text('#order')).toBe('red then red');
  await expect.poll(tab.text('#width')).toBe('Wide');
  expect(await tab.textContent('h1')).toBe('/till/ York unset');
  await expect.poll(() => tab.getAttribute('body', 'data-till')).toBe('open');
  expect(await tab.count()).toBe('Count 1');
  await tab.click('#blue');
  await expect.poll(tab.text('#order')).toBe('red then blue');
  expect(await tab.count()).toBe('Count 2');
  await tab.click('#c');
  await expect.poll(tab.text('#reset')).toBe('Spilt');
  expect(site.problems.splice(0)).toEqual([expect.stringContaining('Spilt')]);
  await tab.click('#reset');
  await tab.click('#pay');
  await expect.poll(tab.text('#tabs')).toBe('Pots ["red",["red"],{"id":"red"}]');
  await tab.goto(new URL('../../cups/small/', tab.url()).href, {waitUntil: 'networkidle'});
  expect(await tab.textContent('h1')).toBe('A small cup');
});

test('dev keeps state on an edit, and follows new pages and the config', async ({site}) => {
  const {variables} = await withApp(site);
  const {address, stop} = await serve(site, 'dev', {variables});
  const tab = await site.tab(`${address}till/?pot=red`);
  await expect.poll(tab.text('#order')).toBe('red then red');
  expect(await tab.count()).toBe('Count 1');
  await tab.waitForLoadState('networkidle');
  edit(site, 'app/till/page.jsx', 'Count {count}', 'Total {count}');
  await expect.poll(tab.text('#c')).toBe('Total 1');
  edit(site, 'app/site.css', 'red', 'blue');
  await expect.poll(() => tab.style('h1', 'color')).toBe(BLUE);
  expect(await tab.textContent('#c')).toBe('Total 1');
  await tab.close();

  const textAt = (url) => () => fetch(address + url).then((response) => response.text(), String);
  site.write({'app/jugs/page.jsx': 'export default () => <h1>Jugs</h1>;'});
  await expect.poll(textAt('jugs/')).toContain('<h1>Jugs');
  edit(site, 'next.config.mjs', 'Steep well', 'Pour slowly');
  await expect.poll(textAt('')).toContain('Pour slowly');
  await stop();
});

test('a TypeScript app in src has paths with no slash, and packages get the stand-ins, under csp and incremental', async ({
  site,
}) => {
  site.dist = path.join(site.root, 'public_html');
  site.write({
    'next.config.ts': `export default (phase: string) => ({output: 'export', distDir: 'public_html', env: {PHASE: phase},
  turbopack: {rules: {'*.svg': {loaders: ['shout'], as: '*.js'}}}});`,
    'site.config.js': 'export default {csp: true, incremental: true};',
    'postcss.config.mjs': `export default {plugins: ['blue']};`,
    'node_modules/blue/index.js': `module.exports = {postcssPlugin: 'blue', Declaration: {color(each) { each.value = 'blue'; }}};`,
    'node_modules/next/link.js': `throw new Error('The real one');`,
    'node_modules/ui/package.json': '{"name": "ui", "type": "module", "peerDependencies": {"next": "*"}}',
    'node_modules/ui/index.js': `export {default as Anchor} from 'next/link.js';`,
    'src/app/layout.tsx': `import './site.css';\n${LAYOUT}`,
    'src/app/site.css': 'h1 { color: red }',
    'src/app/page.tsx': `import Image from 'next/image';
import {Anchor} from 'ui';
export default () => <><Anchor href="/blog/">{process.env.PHASE}</Anchor><Image src="/pot.jpg" alt="" width={50} height={50} /></>;`,
    'src/app/blog/page.tsx': `'use client';\nimport {usePathname} from 'next/navigation';\nexport default () => <h1>{usePathname()}</h1>;`,
    'src/app/blog/first/page.tsx': `import Script from 'next/script';
import text from './a.svg';
export default () => <h1>{text}<Script type="application/ld+json">{'["</Script><b>"]'}</Script></h1>;`,
    'src/app/blog/first/a.svg': 'first',
    'node_modules/shout/index.js': 'module.exports = (text) => `export default "${text.toUpperCase()}"`;',
    'public/pot.jpg': await sharp({create: {width: 200, height: 200, channels: 3, background: 'red'}})
      .jpeg()
      .toBuffer(),
  });
  await succeed(site, ['build']);
  expect(site.files(/html$/)).toEqual(['404.html', 'blog.html', 'blog/first.html', 'index.html']);
  expect(site.read()).toMatch(/<a href="\/blog">phase-production-build<.*-200w\.webp 200w" src="\/pot\.jpg"/);
  expect(site.read('blog/first.html')).toContain('<h1>FIRST');
  const [, data] = /ld\+json"[^>]*>(.*?)<\/script>/i.exec(site.read('blog/first.html'));
  expect(JSON.parse(data)).toEqual(['</Script><b>']);
  edit(site, 'next.config.ts', 'PHASE: phase', `PHASE: 'Blog'`);
  fs.rmSync(path.join(site.root, 'src/app/blog/first'), {recursive: true});
  await succeed(site, ['build']);
  expect(site.files(/first/)).toEqual([]);

  const tab = await site.tab((await serve(site, 'preview')).address);
  await tab.getByText('Blog').click();
  await expect.poll(tab.text('h1')).toBe('/blog');
  await tab.waitForLoadState('networkidle');
  expect(await tab.style('h1', 'color')).toBe(BLUE);

  edit(site, 'next.config.ts', 'public_html', 'src');
  expect(await refuse(site, ['build'])).toMatch(/src\/app[^]*output-holds-source/);
  expect(fs.readdirSync(path.join(site.root, 'src'))).toEqual(['app']);
});

test('one build names all that cannot work', async ({site}) => {
  const page = (top, body = 'null') => `${top}\nexport default async (props) => ${body};`;
  const cases = [
    ['next.config.js', 'module.exports = {\n  rewrites: async () => [],\n};', 'next-config', ':2'],
    ['middleware.js', 'export function middleware() {}', 'next-needs-server'],
    ['pages/old.jsx', page(''), 'next-unsupported'],
    [
      'app/me/page.jsx',
      page(`import {cookies} from 'next/headers';`, `(await cookies()).get('a')`),
      'next-needs-server',
      ':2',
    ],
    ['app/act/page.jsx', page(`async function save() { 'use server'; }`), 'next-needs-server', ':1'],
    ['app/live/page.jsx', page(`export const dynamic = 'force-dynamic';`), 'next-needs-server', ':1'],
    ['app/find/page.jsx', page('', '(await props.searchParams).q'), 'next-needs-server'],
    ['app/head/page.jsx', page(`import Head from 'next/head';`, '<Head />'), 'next-module', ':1'],
    ['app/[id]/page.jsx', page(''), 'next-needs-server'],
    [
      'app/n/[id]/page.jsx',
      page('export const generateStaticParams = () => [{id: 1}];'),
      'next-invalid',
      ':1',
    ],
    [
      'app/api/route.js',
      `export const GET = () => new Response('');\nexport function POST() {}`,
      'next-needs-server',
      ':2',
    ],
    [
      'app/font/page.jsx',
      page(`import {Lora} from 'next/font/google';\nconst lora = Lora({});`, 'lora.className'),
      'next-font-missing',
      ':2',
    ],
  ];
  site.write({
    ...Object.fromEntries(cases),
    'app/layout.jsx': LAYOUT,
    'app/@side/page.jsx': page(''),
    'app/(.)photo/page.jsx': page(''),
  });
  const output = await refuse(site, ['build']);
  const messages = output.split(/^× |^File: /m);
  for (const [file, , name, line = ''] of cases)
    expect(
      messages.filter((each) => each.includes(file + line) && each.includes(`(${name})`)),
      `${file} in ${output}`,
    ).toHaveLength(1);
  for (const part of [
    'parallel route app/@side',
    'intercepting route app/(.)photo',
    'add -D @fontsource-variable/lora',
  ])
    expect(output).toContain(part);
  expect(output).not.toContain('template-threw');
});
