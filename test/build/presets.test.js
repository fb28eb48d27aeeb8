import {expect} from 'vitest';
import {test} from '../support/site.js';
import {COUNTER, island, page, RED, USE_COUNTER} from '../support/sources.js';

test('the preset gives hashed names and one React, and yields to own options', async ({site}) => {
  const counter = (start) =>
    page(island(`<Counter start={${start} + 0} />`), {top: `${USE_COUNTER} import '../../a.css';`});
  site.write({
    ...COUNTER,
    'a.css': 'button { color: red }',
    'public/robots.txt': 'Allow: /',
    'src/providers.jsx': 'export default ({children}) => { globalThis.provided = true; return children; };',
    'src/pages/one.jsx': counter(1),
    'src/pages/two.jsx': counter(2),
    'src/pages/soon.md': '---\ndraft: true\n---',
  });
  const options = {pages: 'src/pages', preset: 'site', siteUrl: 'https://a.example/b'};
  expect(await site.build({mode: 'production', options})).toBe('');
  expect(site.files(/^(?!assets)/)).toEqual([
    'one/index.html',
    'robots.txt',
    'sitemap.xml',
    'two/index.html',
  ]);
  expect(site.files(/^assets/).filter((name) => !/\.[\da-f]{8}\.(js|css)$/.test(name))).toEqual([]);
  expect(site.filesWith('__reactContainer$')).toHaveLength(1);
  const tab = await site.open('two/', {base: '/b/'});
  expect([await tab.count(), await tab.style('#c', 'color'), await tab.evaluate('provided')]).toEqual([
    'Count 3',
    RED,
    true,
  ]);

  const reversed = site.config({mode: 'production', options, output: {clean: true}});
  await site.run({...reversed, plugins: reversed.plugins.toReversed()});
  expect(site.read('two/index.html')).toMatch(/href="\/b\/[\w/-]+\.[\da-f]{8}\.css"/);
  expect(await (await site.open('two/', {base: '/b/'})).style('#c', 'color')).toBe(RED);

  const own = {...options, cleanUrls: false, publicDir: false, drafts: 'show'};
  await site.build({mode: 'production', options: own, output: {filename: '[name].js', clean: true}});
  expect(site.files(/html|txt/)).toEqual(['one.html', 'soon.html', 'two.html']);
  expect(site.files(/^[\w-]+\.js$/)).toHaveLength(3);
});
