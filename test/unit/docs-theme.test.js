import {expect, test} from 'vitest';
import {docs} from '../../dist/features/docs/index.js';
import {publishedText} from '../../dist/features/docs/llms.js';
import {DocsSite} from '../../dist/features/docs/model/site.js';
import {readNested, readSummary, yamlBlock} from '../../dist/features/docs/outlines.js';

/** A site of pages by name, each with its props. */
function siteOf(pages, {options = {}, categories = {}, outline} = {}) {
  const routed = Object.entries(pages).map(([name, props]) => ({
    url: `/${name}/`.replace('index/', ''),
    source: name,
    props,
  }));
  const facts = {
    options,
    locales: [],
    sources: new Map(routed.map(({source}) => [source, {name: source}])),
    categories: new Map(Object.entries(categories)),
    outlines: new Map(outline ? [['', {entries: outline}]] : []),
    fallbackTitle: 'Home',
  };
  const site = new DocsSite(routed, facts, '/');
  const frameOf = (name) => site.frameOf(routed.find(({source}) => source === name));
  return {site, frameOf};
}
const print = (items) =>
  items.map(({label, items: inner}) => (inner ? `${label} (${print(inner)})` : label)).join(', ');
const sidebarsOf = (...given) => siteOf(...given).site.sidebars.map(({items}) => print(items));

test.each([
  [{'10-drink': {}, '2-pour': {}, index: {}, 404: {}}, 'Home, Pour, Drink'],
  [{a: {title: 'Step 10'}, b: {title: 'Step 2'}, c: {title: 404}}, '404, Step 2, Step 10'],
  [{c: {}, 'b/x': {}, a: {}}, 'A, B (X), C'],
  [{a: {order: 3}, 'b/x': {sidebar: {order: 2}}, c: {order: '1'}}, 'C, B (X), A'],
  [{z: {sidebar_position: 2, sidebar_label: 'Pots'}, 'b/x': {sidebar_position: 1}}, 'Pots, B (X)'],
  [{a: {}, 'g/index': {title: 'Guide', order: 1}, 'g/x': {}, 'h/index': {}}, 'Guide (X), A, H'],
  [{a: {sidebar: {hidden: true}}, b: {sidebar: false}, index: {hero: {}}, c: {}}, 'C'],
])('the folders give the sidebar %#', (pages, expected) => {
  expect(sidebarsOf(pages)).toEqual([expected]);
});

test('a category names and places its folder', () => {
  const categories = {b: {label: 'Brewing', position: 2}};
  expect(sidebarsOf({a: {order: 3}, 'b/x': {}, c: {order: 1}}, {categories})).toEqual(['C, Brewing (X), A']);
});

test('a folder in nav has its own sidebar, and its link leads to its first page', () => {
  const pages = {index: {}, 'api/b': {order: 1}, 'api/a': {}, 'guide/x': {}};
  const options = {nav: [{label: 'API', link: '/api/'}]};
  expect(sidebarsOf(pages, {options})).toEqual(['Home, Guide (X)', 'B, A']);
  expect(siteOf(pages, {options}).frameOf('api/a')).toMatchObject({
    nav: [{url: '/api/b/', isCurrent: true}],
    previous: {url: '/api/b/'},
    next: undefined,
  });
});

test('the sidebar option takes paths, links, groups and folders', () => {
  const sidebar = [
    './b.md',
    {label: 'G', items: ['/a/', {label: 'Out', link: 'https://x.example'}]},
    {label: 'F', folder: 'f'},
    'gone',
  ];
  const {site} = siteOf({a: {}, b: {}, 'f/x': {}}, {options: {sidebar}});
  expect(print(site.sidebars[0].items)).toBe('B, G (A, Out), F (X)');
  expect([...site.navigations.get(undefined).unknown]).toEqual(['gone']);
});

test('a SUMMARY.md gives groups, with CRLF and tabs too', () => {
  const text =
    '# Summary\n\n[Intro](README.md)\n\n# Part\n\n- [`B`](b/README.md)\n\t- [A](<b/a a.md>)\n\t- [Draft]()\n<!-- - [C](c.md) -->\n\n---\n\n- [End](c.md)';
  const outline = readSummary(text.replaceAll('\n', '\r\n'));
  expect(sidebarsOf({index: {}, 'b/index': {}, 'b/a a': {}, c: {}}, {outline})).toEqual([
    'Intro, Part (B (A)), End',
  ]);
});

test('the lists of MkDocs and Docusaurus give groups', () => {
  expect(yamlBlock('x: !!python/name:a\nnav:\n- a.md\n\n# b\n- b.md\ny: 1', 'nav')).toBe(
    'nav:\n- a.md\n\n# b\n- b.md',
  );
  const outline = readNested([
    {Start: 'a.md'},
    {type: 'category', label: 'G', items: ['g/own', {type: 'doc', id: 'g/c'}]},
  ]);
  expect(sidebarsOf({a: {}, 'g/b': {id: 'own'}, 'g/01-c': {}}, {outline})).toEqual(['Start, G (B, C)']);
});

test.each([1, 50])('a page holds little of a large sidebar, in %i folders', (folders) => {
  const pages = Object.fromEntries(Array.from({length: 5000}, (_, n) => [`f${n % folders}/p${n}`, {}]));
  const shown = JSON.stringify(siteOf(pages).frameOf('f0/p2500').sidebar);
  expect(shown).toContain('"url":"/f0/p2500/","isCurrent":true');
  expect(shown.match(/"label"/g).length).toBeLessThanOrEqual(60);
});

test('a page as Markdown has no comments and no code of MDX, but for those in code', () => {
  const kept = '`<!-- a -->`\n\n```js\n\nimport a from "a";\n```';
  const body = `import X from './x';\n\nexport const key = {\n\n  a: 1,\n};\n\n<!-- secret -->{/* secret */}\n\n${kept}`;
  expect(publishedText(body, true)).toBe(kept);
});

test('a wrong option is named', () => {
  expect(() => docs({titel: 'Tea'})).toThrow(/docs\.titel[^]*`title`[^]*unknown-option/);
  expect(() => docs({sidebar: [{label: 'A', items: [2]}]})).toThrow(
    /docs\.sidebar\[0\]\.items\[0\][^]*bad-option/,
  );
});
