import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {expect} from 'vitest';
import {bundler, isRspack, reactEntry, require} from '../support/config.js';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {BLUE, COUNTER, image, island, page, RED, USE_COUNTER} from '../support/sources.js';

const entry = {index: reactEntry({output: 'a/index.html'})('./page.jsx')};
const siteWith = (tags) => ({
  ...COUNTER,
  'bg.gif': image(),
  'a.css': `button { color: red; background: url(./bg.gif) } p::after { content: '</style><b>' }`,
  'page.jsx': page(
    `${island(`<p style={{margin: 0}}>a{'  '}{TEXT}</p>`)}${island('<Counter start={start} />', 'when="idle"')}
     <script dangerouslySetInnerHTML={{__html: 'document.title = "in";\\r\\ndocument.title += "line";'}} /><div dangerouslySetInnerHTML={{__html: '<!-- gone -->x     y'}} />`,
    {
      props: '{start = 7}',
      top: `${USE_COUNTER} import './a.css'; const TEXT = '</script><!--<script>';`,
      ...tags,
    },
  ),
});

async function expectAlive(tab) {
  expect([await tab.count(), await tab.style('#c', 'color'), await tab.title()]).toEqual([
    'Count 8',
    RED,
    'inline',
  ]);
  expect(await tab.textContent('p')).toBe('a  </script><!--<script>');
}

const IntegrityPlugin = (isRspack ? bundler : require('webpack-subresource-integrity'))
  .SubresourceIntegrityPlugin;

const counterPage = (props) => page(island('<Counter />', props), {top: `${USE_COUNTER} import '@/a.css';`});
const FILES = {...COUNTER, 'a.css': 'p { color: red }'};

test('under a policy islands work, and an injected script does not', async ({site}) => {
  await site
    .write(siteWith())
    .build({entry, options: {csp: true, integrity: 'sha512'}, devtool: 'source-map'});
  expect(site.read('a/index.html')).not.toContain('unsafe-');
  const tab = await site.open('a/index.html');
  await expectAlive(tab);
  await tab.evaluate(() =>
    document.body.append(
      Object.assign(document.createElement('script'), {text: 'document.title = "injected"'}),
    ),
  );
  await expect
    .poll(() => site.problems.splice(0))
    .toEqual([expect.stringContaining('Content Security Policy')]);
  expect(await tab.title()).toBe('inline');

  fs.appendFileSync(path.join(site.dist, 'index.js'), '\ndocument.title = "changed";');
  expect(await (await site.open('a/index.html')).title()).toBe('inline');
  expect(site.problems.splice(0)).toEqual([expect.stringContaining('integrity')]);
});

test('directives replace the defaults, and foreign scripts of the page are allowed', async ({site}) => {
  site.write({'page.jsx': page('<script src="https://a.example/x;y.js?v=1" /><style>{"p{}"}</style>')});
  await site.build({
    options: {csp: {'img-src': ["'self'", 'data:'], 'base-uri': false, 'upgrade-insecure-requests': ''}},
  });
  expect(/content="(.*?)"/.exec(site.read())[1].split('; ')).toEqual([
    "script-src 'self' https://a.example/x%3By.js",
    expect.stringMatching(/^style-src 'self' 'sha256-[\w+/]+='$/),
    "object-src 'none'",
    "img-src 'self' data:",
    'upgrade-insecure-requests',
  ]);
});

test.for([false, true])(
  'all options together, with everything inline (module output: %s)',
  async (module, {site}) => {
    const transform = async (html, {output}) =>
      html.replace('</body>', `<script>window.page = "${output}"</script></body>`);
    const files = siteWith({foot: '<Scripts inline />'});
    site.write({...files, 'page.jsx': files['page.jsx'].replace('<Styles />', '<Styles inline />')});
    await site.build({
      entry,
      devtool: 'source-map',
      options: {csp: true, integrity: true, minify: true, transform},
      experiments: module && !isRspack ? {outputModule: true} : {},
      output: {module, filename: 'js/[name].js', chunkFilename: 'js/lazy-[id].js'},
      cssFilename: 'css/deep/[name].css',
    });
    expect(site.files(/index\./)).toEqual(['a/index.html']);
    expect(site.read('a/index.html')).not.toMatch(/<!-- gone|x {5}y|htmlmin|sourceMappingURL=index/);
    const tab = await site.open('a/index.html', {base: '/sub/'});
    await expectAlive(tab);
    expect(await tab.evaluate('page')).toBe('a/index.html');
    await expect.poll(() => tab.fetched.filter((url) => url.endsWith('.gif'))).toHaveLength(1);
    // Browsers load no module from a file.
    if (!module) await expectAlive(await site.tab(pathToFileURL(path.join(site.dist, 'a/index.html')).href));
  },
);

test('an inlined file stays where another page links it', async ({site}) => {
  const styled = page('', {
    props: '{inline}',
    top: `import '../a.css'; export const getStaticPages = () => [{output: 'in.html', props: {inline: true}}, {output: 'out.html'}];`,
  });
  await site
    .write({
      'a.css': 'p { color: red }',
      'pages/a.jsx': styled.replace('<Styles />', '<Styles inline={inline} />'),
    })
    .build({options: {pages: 'pages'}});
  expect(site.filesWith('color: red')).toEqual(['in.html', expect.stringMatching(/\.css$/)]);
});

test('a transform that fails names its page', async ({site}) => {
  site.write({'page.jsx': page('')});
  expect(await site.errors({options: {transform: () => {}}})).toMatch(
    reported('option-failed', /index\.html[^]*`transform` option failed: it returned no string/),
  );
});

test('the policy allows the style attributes of captured content', async ({site}) => {
  site.write({
    'pages/_layout.jsx': page('<Module>{children}</Module>', {props: '{children}'}),
    'pages/index.md': '<table><tr><td style="text-align: right">1</td></tr></table>\n',
  });
  await site.build({options: {pages: 'pages', csp: true}});
  expect(await (await site.open()).style('td', 'textAlign')).toBe('right');
});

test('a transform that never answers fails its page', async ({site}) => {
  site.write({'page.jsx': page('')});
  expect(await site.errors({options: {transform: () => new Promise(() => {}), timeout: 3000}})).toMatch(
    reported(
      'option-failed',
      /index\.html[^]*`transform` option failed: it gave no result within the `timeout` of 3000 ms/,
    ),
  );
});

test('a policy covers markup of any depth', async ({site}) => {
  const html = `'<span>'.repeat(20_000) + '<style>p {}</style>'`;
  await site
    .write({'page.jsx': page(`<div dangerouslySetInnerHTML={{__html: ${html}}} />`)})
    .build({options: {csp: true}});
  expect(site.read()).toMatch(/style-src 'self' 'sha256-/);
});

test("`integrity` covers lazy chunks with the bundler's integrity plugin", async ({site}) => {
  site.write({...FILES, 'pages/index.jsx': counterPage('when="idle"')});
  const warnings = await site.build({
    mode: 'production',
    options: {pages: 'pages', integrity: true},
    output: {crossOriginLoading: 'anonymous', filename: '[name].[contenthash].js'},
    plugins: [new IntegrityPlugin()],
  });
  expect(warnings).toBe('');
  expect(await (await site.open()).count()).toBe('Count 1');
  expect(site.problems).toEqual([]);

  const [chunk] = site.filesWith('data-live').filter((name) => name.endsWith('.js'));
  expect(site.read()).not.toContain(chunk);
  fs.appendFileSync(path.join(site.dist, chunk), ';window.isTampered = true;');
  const tab = await site.open();
  await expect.poll(() => site.problems.join()).toMatch(/valid digest in the 'integrity' attribute/);
  expect(await tab.evaluate('window.isTampered')).toBeUndefined();
  await tab.close();
  site.problems.length = 0;
});

test('minify keeps layers, nested rules and starting styles', async ({site}) => {
  const css =
    '@layer base, app;\\n@layer app { h1 { color: red; & b { color: blue } } } @layer base { h1 { color: blue } } @starting-style { i { top: 0 } }';
  site.write({
    'page.jsx': page('<h1>a<b>b</b></h1>', {head: `<style dangerouslySetInnerHTML={{__html: '${css}'}} />`}),
  });
  for (const minify of [true, {minifyCSS: {level: 2}}]) {
    await site.build({options: {minify}});
    const tab = await site.open();
    expect([await tab.style('h1', 'color'), await tab.style('b', 'color')]).toEqual([RED, BLUE]);
    expect(site.read()).toContain('@starting-style{i{top:0}}');
  }
});
