import {expect} from 'vitest';
import {bundler, isRspack, reactEntry, require} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, island, page, USE_COUNTER} from '../support/sources.js';
import {watch} from '../support/watch.js';

const HtmlPlugin = require('html-webpack-plugin');
const {htmlPluginHooks} = require('jsx-page-loader/integrations');
const IntegrityPlugin = (isRspack ? bundler : require('webpack-subresource-integrity'))
  .SubresourceIntegrityPlugin;

const urlsIn = (html) => html.match(/(?<=(href|src)=")[^"]+/g) ?? [];
const counterPage = (props) => page(island('<Counter />', props), {top: `${USE_COUNTER} import '@/a.css';`});
const FILES = {...COUNTER, 'a.css': 'p { color: red }'};

test("the pages of HTML plugins get our pages' entries only by name", async ({site}) => {
  site.write({
    ...FILES,
    'old.js': '',
    'other.js': '',
    'pages/index.jsx': counterPage(),
    'shop.jsx': counterPage(),
    'pages/b.html': '<script src="../other.js"></script>',
  });
  const kinds = isRspack ? [HtmlPlugin, bundler.HtmlRspackPlugin] : [HtmlPlugin];
  await site.build({
    options: {pages: 'pages'},
    entry: {old: './old.js', other: './other.js', shop: reactEntry()('./shop.jsx')},
    plugins: kinds.flatMap((Kind, index) => [
      new Kind({filename: `old${index}.html`, excludeChunks: ['other']}),
      new Kind({filename: `asked${index}.html`, chunks: ['shop']}),
    ]),
  });
  for (const index of kinds.keys()) {
    expect(urlsIn(site.read(`old${index}.html`))).toEqual(['old.js']);
    expect(urlsIn(site.read(`asked${index}.html`))).toEqual(['shop.js', 'shop.css']);
  }
});

test("html-webpack-plugin's hooks can add, change, replace and drop tags", async ({site}) => {
  site.write({...FILES, 'pages/deep/index.jsx': counterPage(), 'mark.js': '/* one */'});
  const emitted = [];
  const addOn = (compiler) =>
    compiler.hooks.compilation.tap('add-on', (compilation) => {
      const hooks = HtmlPlugin.getHooks(compilation);
      const edit = (hook, change) => hooks[hook].tap('add-on', (data) => (change(data), data));
      edit('beforeAssetTagGeneration', ({assets}) => assets.js.unshift(`${assets.publicPath}mark.js`));
      edit('alterAssetTags', ({assetTags}) => {
        assetTags.meta.push({tagName: 'meta', voidTag: true, attributes: {name: 'a"b', hidden: false}});
        assetTags.scripts = assetTags.scripts.map((tag) => ({
          ...tag,
          attributes: {...tag.attributes, 'data-seen': true},
        }));
      });
      edit('alterAssetTagGroups', (data) => {
        data.headTags = data.headTags.map((tag) =>
          tag.tagName === 'link' ? {tagName: 'style', innerHTML: 'b{}'} : tag,
        );
      });
      edit('afterTemplateExecution', (data) => (data.html = data.html.replace('<body>', '<body class="x">')));
      edit(
        'beforeEmit',
        (data) =>
          (data.html += compilation.getAsset('mark.js').source.source().includes('MARK2') ? 'new' : 'old'),
      );
      edit('afterEmit', ({outputName}) => emitted.push(outputName));
    });
  const session = await watch(site, {
    options: {pages: 'pages', integrations: [htmlPluginHooks()]},
    entry: {mark: './mark.js'},
    plugins: [addOn],
  });
  expect(session.last).toEqual({errors: '', warnings: ''});
  // A watcher may build again for a file that was written just before it began.
  expect([[...new Set(emitted)], site.files(/html$/)]).toEqual([['deep/index.html'], ['deep/index.html']]);
  const html = site.read('deep/index.html');
  expect(html).toMatch(/<meta name="a&quot;b"><style>b\{\}<\/style>.*<\/head><body class="x">/s);
  expect(html).toMatch(
    /<script src="\.\.\/mark\.js" data-seen=""><\/script><script src="\.\.\/page-[^>]*data-seen/,
  );
  expect(html).not.toContain('stylesheet');
  site.write({'mark.js': 'window.mark = "MARK2";'});
  await session.until(() => site.read('deep/index.html').includes('</html>new'));
});

// These add-ons use parts of webpack that Rspack does not have.
test.skipIf(isRspack)('real add-ons of html-webpack-plugin work on these pages', async ({site}) => {
  site.write({
    ...FILES,
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'pages/index.jsx': counterPage('when="idle"'),
    'pages/plain.html':
      '<!doctype html><html><head></head><body><script src="../plain.js"></script></body></html>',
    'plain.js': `import(/* webpackChunkName: 'extra' */ './extra.js');`,
    'extra.js': 'document.title = "extra";',
  });
  const warnings = await site.build({
    mode: 'production',
    options: {pages: 'pages', csp: true, integrations: [htmlPluginHooks()]},
    output: {publicPath: '/', crossOriginLoading: 'anonymous', filename: '[name].[contenthash].js'},
    plugins: [
      new IntegrityPlugin(),
      new (require('favicons-webpack-plugin'))({logo: './logo.svg', mode: 'light', cache: false}),
      new (require('@vue/preload-webpack-plugin'))({rel: 'prefetch'}),
    ],
  });
  expect(warnings).toBe('');
  const prefetched = (name) => site.read(name).match(/(?<=href="\/)[^"]+(?=" rel="prefetch")/g);
  expect(prefetched('plain.html')).toEqual(site.files(/^extra/));
  expect(prefetched('index.html').filter((name) => name.startsWith('extra'))).toEqual([]);
  for (const name of ['index.html', 'plain.html']) {
    expect(site.read(name)).toContain('<link rel="icon" href="/assets/favicon.svg"');
    expect(site.read(name)).toMatch(/<script src="[^"]+" integrity="sha384-/);
  }
  expect(await (await site.open()).count()).toBe('Count 1');
  await expect.poll((await site.open('plain.html')).text('title')).toBe('extra');
});
