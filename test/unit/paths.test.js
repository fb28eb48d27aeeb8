import {expect, test} from 'vitest';
import {createSitemaps} from '../../build/features/sitemap/xml.js';
import {displayPath, relativeRequest} from '../../build/shared/paths.js';
import {isPageLoader} from '../../build/loader/query.js';
import {checkOutput} from '../../build/site/outputs.js';

test.for([
  ['C:\\my site', 'C:\\my site\\src\\a.jsx?x=C:\\y', './src/a.jsx?x=C:\\y'],
  ['C:\\site\\src', '!!C:\\site\\node_modules\\l.js!c:\\site\\src\\a.css', '!!../node_modules/l.js!./a.css'],
  ['C:\\site', 'D:\\other\\a.js', 'D:/other/a.js'],
  ['/site/src', 'css-loader?a=/b!/site/a.css', 'css-loader?a=/b!../a.css'],
  ['/c#/src', '/c\0#/l.js!/c\u200b#/src/f\u200b#/a.svg#top', '../l.js!./f\0#/a.svg#top'],
])('from %s, the request %s is %s', ([folder, request, expected]) => {
  expect(relativeRequest(folder, request)).toBe(expected);
});

test('Windows paths are shown and written with forward slashes', () => {
  expect(displayPath('C:\\site', 'C:\\site\\pages\\a.jsx')).toBe('pages/a.jsx');
  expect(checkOutput('shop\\.\\tea.html', 'C:\\site\\a.jsx', 'C:\\site')).toBe('shop/tea.html');
  expect(() => checkOutput('a\\..\\..\\b.html', 'C:\\site\\a.jsx', 'C:\\site')).toThrow(/of a\.jsx leaves/);
});

test('the loader is known under each of its names', () => {
  const names = [
    'rentry-loader',
    '@nearmap/react-entry-loader',
    'C:\\a\\node_modules\\react-entry-loader\\dist\\loader\\index.js',
  ];
  expect([...names, 'my-rentry-loader'].map(isPageLoader)).toEqual([true, true, true, false]);
});

test('a sitemap is never empty, and never over 50 MB', () => {
  expect(createSitemaps('https://a.example', '/', []).size).toBe(0);
  const pages = Array.from({length: 30_000}, (_, n) => ({url: `/${'a'.repeat(1800)}${n}`, props: {}}));
  const files = createSitemaps('https://a.example', '/', pages);
  expect([...files.keys()]).toEqual(['sitemap-1.xml', 'sitemap-2.xml', 'sitemap.xml']);
  expect(files.get('sitemap-1.xml').length).toBeLessThan(50 * 2 ** 20);
});

test('a sitemap past 50,000 pages is split under an index', () => {
  const files = createSitemaps(
    'https://a.example',
    '/',
    Array.from({length: 50_001}, (_, n) => ({url: `/p${n}.html`, props: {}})),
  );
  expect(Array.from(files, ([name, xml]) => [name, xml.match(/<loc>/g).length])).toEqual([
    ['sitemap-1.xml', 50_000],
    ['sitemap-2.xml', 1],
    ['sitemap.xml', 2],
  ]);
  expect(files.get('sitemap.xml')).toMatch(/<sitemapindex[^]*<loc>https:\/\/a\.example\/sitemap-2\.xml/);
});
