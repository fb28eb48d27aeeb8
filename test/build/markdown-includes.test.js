import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {image, page} from '../support/sources.js';
import {watch} from '../support/watch.js';

const FENCE = '```';
const LAYOUT = page('<nav>{currentPage().headings.map(({id}) => id).join()}</nav><main>{children}</main>', {
  props: '{children}',
  top: `import {currentPage} from 'jsx-page-loader/site';`,
});
const mainOf = (site, name) => /<main>([^]*)<\/main>/.exec(site.read(name))[1];
const textOf = (site, name) =>
  mainOf(site, name)
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
const values = (html, pattern) => Array.from(html.matchAll(pattern), ([, value]) => value);

test('files are included as Markdown and as code, and imported with ids of their own', async ({site}) => {
  const body = `## Setup

<!--@include: ./_parts/part.md-->

- Size: <!--@include: ./_parts/sizes.md#small-->

  <<< @/cup.ts#brew{2} [Cup]

<!--@include: ./_parts/sizes.md{5,}-->

${FENCE}md
<<< ./absent.ts
${FENCE}

\`<!--@include: ./absent.md-->\`
`;
  site.write({
    'pages/_layout.jsx': LAYOUT,
    'cup.ts': `\uFEFFhidden();\r\n  // #region brew\r\n  warm('${FENCE}');\r\n    // #region in\r\n  pour();\r\n    // #endregion\r\n  // #endregion brew\r\n`,
    'pages/_parts/part.md':
      '---\ntitle: hidden\n---\n## Setup\n\n![](pot.gif) <img src="./pot.gif" /> [home](../home.markdown#a)\n\n<<< ./a.json',
    'pages/_parts/a.json': '[1]',
    'pages/_parts/pot.gif': image(),
    'pages/_parts/sizes.md': '<!-- #region small -->\n*small*\n<!-- #endregion small -->\n\nlarge\n',
    'pages/home.markdown': '---\nnote: private\n---\n# A',
    'pages/source.md': '<<< ./home.markdown',
    'pages/a.md': body,
    'pages/b.mdx': body,
    'pages/_inner.markdown': '## Setup\n\n## 茶\n\nTea[^1]\n\n[^1]: Tea',
    'pages/_outer.mdx': `import Inner from './_inner.markdown';\n\n## Setup\n\n!!! note\n\n<div><Inner /></div>`,
    'pages/c.mdx': `# Tea\r\n\r\nimport Outer from './_outer.mdx';\r\nimport Inner from './_inner.markdown';\n\n## Setup\n\n<Outer />\n\n<Inner />\n\n## Setup`,
  });
  const warnings = await site.build({
    options: {pages: 'pages', checkLinks: 'error', markdown: {anchors: true}},
  });
  expect(warnings.match(/\w+\.mdx?:\d+|\(\w+-\w+\)/g)).toEqual(['_outer.mdx:5', '(foreign-syntax)']);
  for (const name of ['a.html', 'b.html']) {
    expect(textOf(site, name).replaceAll('&#x27;', "'")).toBe(
      `Setup Setup home [1] Size: small Cup warm('${FENCE}'); pour(); large &lt;&lt;&lt; ./absent.ts &lt;!--@include: ./absent.md--&gt;`,
    );
    expect(site.read(name)).toMatch(/<nav>setup,setup-1<[^]*"\/home\.html#a"[^]*highlighted">pour[^]*<\/li>/);
    expect(await (await site.open(name)).imageWidths()).toEqual([1, 1]);
  }
  expect(textOf(site, 'source.html')).toBe('# A');
  const html = mainOf(site, 'c.html');
  const ids = values(html, / id="(.*?)"/g);
  expect(new Set(ids).size).toBe(14);
  expect(ids).toHaveLength(14);
  const headings = values(html, /<h2 id="([^"]*)"><a class="heading-anchor" href="#\1"/g);
  expect(headings).toHaveLength(7);
  expect(site.read('c.html')).toContain(`<nav>tea,${headings.join()}</nav>`);
});

test('what cannot be included is an error at its line', async ({site}) => {
  const faults = {
    env: ['<<< ../.env', 'file-private'],
    link: ['<<< ./_link.txt', 'file-private'],
    key: ['<<< ../account.json', 'file-private'],
    data: ['<<< ./shop.yaml', 'file-private'],
    script: ['<<< ./shop.jsx', 'file-private'],
    draft: ['<!--@include: ./soon.md-->', 'file-private'],
    folder: ['<!--@include: ./wip/plan.md-->', 'file-private'],
    disguised: ['<<< ./_soon.txt', 'file-private'],
    absent: ['<!--@include: ./_absent.md-->', 'include-failed'],
    region: ['<<< ../cup.ts#none', 'include-failed'],
    self: ['<!--@include: ./self.md-->', 'include-failed'],
  };
  site.write({
    ...Object.fromEntries(
      Object.entries(faults).map(([name, [text]]) => [`pages/${name}.md`, `a\n\n${text}`]),
    ),
    '.env': 'SECRET',
    'account.json': '"-----BEGIN PRIVATE KEY----- SECRET"',
    'cup.ts': '',
    'pages/shop.jsx': page('', {top: '// SECRET'}),
    'pages/shop.yaml': 'key: SECRET',
    'pages/soon.md': '---\ndraft: true\n---\nSECRET',
    'pages/wip/_shared.yaml': 'draft: true',
    'pages/wip/plan.md': 'SECRET',
    'pages/wip/all.md': '<!--@include: ./plan.md-->',
    'pages/importing.mdx': `import Soon from './soon.md';\n\n<Soon />`,
    'pages/broken.mdx': '<!--@include: ./_open.md-->',
    'pages/_open.md': '\n\n\n<Open>',
    'pages/other.mdx': '<<< @/.env.local',
    '.env.local': 'SECRET',
  });
  fs.symlinkSync('soon.md', path.join(site.root, 'pages/_soon.txt'));
  fs.symlinkSync('../.env', path.join(site.root, 'pages/_link.txt'));
  const errors = await site.errors({mode: 'none', options: {pages: 'pages'}});
  const named = (place) => /\(([a-z]+-[a-z]+)\)/.exec(errors.split(place)[1])?.[1];
  for (const [name, [, code]] of Object.entries(faults))
    expect([name, named(`/${name}.md:3`)]).toEqual([name, code]);
  expect([named('_open.md:4'), named('other.mdx:1')]).toEqual(['markdown-unreadable', 'file-private']);
  expect([named('importing.mdx:1'), errors.includes('all.md')]).toEqual(['file-private', false]);
  expect(errors.match(/other\.mdx:1/g)).toHaveLength(1);
  expect(site.filesWith('SECRET')).toEqual([]);
});

const BODY = '<!--@include: ../part.md-->\n\n<<< ../cup.txt\n';
const FILES = {
  'pages/_layout.jsx': LAYOUT,
  'part.md': '## part0',
  'cup.txt': 'cup0',
  'imported.md': '## imported0',
  'pages/a.md': BODY,
  'pages/b.mdx': `import Part from '../imported.md';\n\n${BODY}\n<Part />`,
  'posts/c.md': BODY,
  'pages/c.jsx': page('<main><post.Content /></main>', {
    top: `import {collection} from 'jsx-page-loader/content'; const post = await collection('../posts/*.md').get('c');`,
  }),
};
const texts = (site) => ['a.html', 'b.html', 'c.html'].map((name) => textOf(site, name));

test('an incremental build sees a change in an included file', async ({site}) => {
  const config = {options: {pages: 'pages', incremental: true}};
  await site.write(FILES).build(config);
  await site.write({'cup.txt': 'cup1', 'imported.md': '## imported1'}).build(config);
  expect(texts(site)).toEqual(['part0 cup1', 'part0 cup1 imported1', 'part0 cup1']);
  expect(site.read('b.html')).toContain('<nav>part0,imported1</nav>');
});

test('included files, and those that plugins read, are watched', async ({site}) => {
  const read = (name) => path.join(site.root, name);
  const sign = () => {
    const first = fs.readFileSync(read('first.txt'), 'utf8');
    return async (tree) => {
      const value = `${first} ${await fs.promises.readFile(read('each.txt'), 'utf8')}`;
      tree.children.push({type: 'paragraph', children: [{type: 'text', value}]});
    };
  };
  site.write({...FILES, 'first.txt': 'first0', 'each.txt': 'each0'});
  const watcher = await watch(site, {options: {pages: 'pages', markdown: {remarkPlugins: [sign]}}});
  for (const name of ['part.md', 'cup.txt', 'each.txt', 'first.txt']) {
    const word = name.replace(/\..*/, '1');
    site.write({[name]: word});
    await watcher.until(() => texts(site).every((text) => text.includes(word)));
  }
  fs.rmSync(read('cup.txt'));
  await watcher.until(() => watcher.last.errors.includes('(include-failed)'));
  site.write({'cup.txt': 'cup2'});
  await watcher.until(() => !watcher.last.errors);
  expect(texts(site).filter((text) => !text.includes('cup2'))).toEqual([]);
});
