import {expect} from 'vitest';
import {bundler, reactEntry} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, hydrated, image, page, RED, rendered, USE_COUNTER} from '../support/sources.js';

const entry = {index: reactEntry({output: 'a/b/index.html'})('./page.jsx')};
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1">   <path id="i" d="M0 0"/></svg>';

test("every attribute of html-loader's list names a source file", async ({site}) => {
  const tags = [
    '<img src="@" srcSet="@ 1x,@ 2x, data:image/gif;base64,AA,BB 3x" />',
    '<video src="@" poster="@"><source src="@" srcSet="@" /><track src="@" /></video>',
    '<audio src={"@"} /><embed src={`@`} /><object data="@" /><input type="image" src="@" />',
    '<svg><image href="@" xlinkHref="@" /><use href="@#i" /><script href="@" /></svg>',
    '<link rel="shortcut icon" href="@" /><link rel="manifest" href="@" /><link rel="preload" as="image" imageSrcSet="@ 9w" /><link itemProp="logo" href="@" />',
    '<meta name="twitter:image" content="@" /><meta itemProp="image" content="@" /><meta name="msapplication-task" content="name=a;icon-uri=@" />',
    `<p style={{background: "url('@'), url(@)"}} />`,
  ].join('');
  const untouched =
    '<a href="./x.gif" /><img src="/x.gif" /><img src="#x.gif" /><img src="bare.gif" /><meta name="note" content="./x.gif" />';
  site.write({'x.gif': image(), 'page.jsx': page(tags.replaceAll('@', './x.gif') + untouched)});
  expect(await site.build({entry, output: {assetModuleFilename: 'm/[name]-1[ext]'}})).toBe('');
  const html = site
    .read('a/b/index.html')
    .replace(/<link rel="preload" as="image" (href|imageSrcSet="[^"]*3x)[^>]*>/g, '');
  expect(html.match(/\.\.\/\.\.\/m\/x-1\.gif/g)).toHaveLength(tags.match(/@/g).length);
  expect(html).toContain('x-1.gif#i"');
  expect(html).toContain(' 2x, data:image/gif;base64,AA,BB 3x');
  expect(html.match(/"(\.\/|\/|#)x\.gif"|"bare\.gif"/g)).toHaveLength(5);
});

test('URLs are equal on both sides, with queries, aliases, spaces and ?inline', async ({site}) => {
  site.write({
    'art/my pic.gif': image('a'),
    'art/b.gif': image('b'),
    'art/i.svg': SVG,
    'late.js': `document.title = 'late';`,
    'art/Art.jsx': `export default () => <p onClick={() => import('../late')}><img src="./my%20pic.gif" srcSet="./my%20pic.gif 1x" /><img src="@/art/b.gif?v=2" /><img src="./i.svg?inline" /><svg><use href="./i.svg?inline#i" /></svg></p>;`,
    'page.jsx': page(hydrated('<Art />'), {
      top: `import Art from './art/Art';`,
      head: '<meta property="og:image" content="./art/b.gif?inline" />',
    }),
  });
  const rules = [{test: /\.(gif|svg)$/, type: 'asset', generator: {filename: 'img/[name][ext][query]'}}];
  await site.build({entry, rules, options: {siteUrl: 'https://site.example/sub/'}});
  const html = site.read('a/b/index.html');
  expect(html).toContain(
    '<img src="../../img/my%20pic.gif" srcSet="../../img/my%20pic.gif 1x"/><img src="../../img/b.gif?v=2"/><img src="data:image/svg+xml',
  );
  expect(html).toContain('<use href="../../img/i.svg#i">');
  expect(html).toContain('content="https://site.example/sub/img/b.gif"');

  const tab = await site.open('a/b/index.html', {base: '/sub/'});
  await expect.poll(tab.imageWidths).toEqual([1, 1, 1]);
  await tab.waitForLoadState('networkidle');
  await tab.evaluate(() => history.pushState(null, '', '/sub/else/where/deeper/'));
  await tab.click('p');
  await expect.poll(() => tab.title()).toBe('late');
});

test('a file that a minimizer renames keeps working on both sides', async ({site}) => {
  const minimizer = (compiler) =>
    compiler.hooks.thisCompilation.tap('svg', (compilation) =>
      compilation.hooks.processAssets.tap(
        {name: 'svg', stage: bundler.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE},
        () => {
          for (const {name, source} of compilation
            .getAssets()
            .filter((asset) => asset.name.endsWith('.svg'))) {
            compilation.updateAsset(
              name,
              new bundler.sources.RawSource(source.source().toString().replace('   ', '')),
            );
          }
        },
      ),
    );
  site.write({
    'a.svg': SVG,
    'b.svg': `${SVG} `,
    'page.jsx': page(`<img src="./b.svg" />${hydrated('<img src="./a.svg" />')}`),
  });
  await site.build({mode: 'production', plugins: [minimizer]});
  expect(Object.values(site.output(/svg$/)).map((text) => text.includes('   '))).toEqual([false, false]);
  await expect.poll((await site.open()).imageWidths).toEqual([1, 1]);
});

test('sources can be extended, filtered, rooted and turned off', async ({site}) => {
  const body =
    '<i data-bg="./a.gif" /><i data-bg="./a.gif" title="no" /><img src="./skip.gif" /><img src="/r.gif" /><img src="/else.gif" />\n<img src="./typo.gif" />';
  site.write({
    'a.gif': image('a'),
    'skip.gif': image('s'),
    'public/r.gif': image('r'),
    'page.jsx': page(body),
  });
  const rule = {
    attribute: 'data-bg',
    type: 'src',
    filter: (tag, attribute, attributes) => attributes.title !== 'no',
  };
  const sources = {
    list: ['...', rule],
    urlFilter: (attribute, value) => !value.includes('skip'),
    root: 'public',
  };
  const output = {assetModuleFilename: 'm/[name][ext]', clean: true};
  expect(await site.build({options: {sources}, output})).toMatch(
    reported('asset-missing', /`\.\/typo\.gif` does not exist[^]*page\.jsx:6/),
  );
  expect(
    site
      .read()
      .split('<body>')[1]
      .match(/[^"]+gif/g),
  ).toEqual(['m/a.gif', './a.gif', './skip.gif', 'm/r.gif', '/else.gif', './typo.gif']);
  expect(await site.build({options: {sources: false}, output})).toBe('');
  expect(site.files()).toEqual(['index.html']);
});

test('script and link tags are bundled, and keep their place and attributes', async ({site}) => {
  site.write({
    ...COUNTER,
    'main.ts': `import './main.css'; const word: string = 'ran'; document.title += word;`,
    'main.css': 'p { background-color: red }',
    'print.css': 'p { color: red }',
    'all.css': 'p { color: blue }',
    'page.jsx': page(
      `<p>x</p><script src="./main.ts" async data-k="v"></script><hr />${hydrated('<Counter />')}`,
      {
        top: USE_COUNTER,
        head: '<link rel="stylesheet" href="./all.css" /><link rel="stylesheet" href="./print.css" media="print" />',
      },
    ),
  });
  await site.build({optimization: {runtimeChunk: 'single'}});
  expect(site.files(/\.js$/).map((name) => name.replace(/[-.].*/, ''))).toEqual(['index', 'main', 'runtime']);
  expect(site.read()).toMatch(
    /<p>x<\/p>.*<script src="main-[\w-]+\.js" async="" data-k="v"><\/script><hr\/>/,
  );
  const tab = await site.open();
  expect([
    await tab.count(),
    await tab.title(),
    await tab.style('p', 'color'),
    await tab.style('p', 'backgroundColor'),
  ]).toEqual(['Count 1', 'ran', BLUE, RED]);
  await tab.emulateMedia({media: 'print'});
  expect(await tab.style('p', 'color')).toBe(RED);
});

test('a tag in client code is not bundled, and fails the build', async ({site}) => {
  site.write({'a.css': 'p {}', 'page.jsx': page(rendered('<link rel="stylesheet" href="./a.css" />'))});
  expect(await site.errors()).toMatch(/page\.jsx:5[^]*\(bundle-in-client\)/);
});

test('a preload of a bundled script names the bundle', async ({site}) => {
  site.write({
    'm.ts': 'const a: number = 1; console.log(a);',
    'page.jsx': page('<script src="./m.ts" />', {head: '<link rel="preload" as="script" href="./m.ts" />'}),
  });
  await site.build();
  const [script, ...others] = site.files(/\.[jt]s$/);
  expect([site.read().split(`="${script}"`).length - 1, others]).toEqual([2, []]);
});
