import {expect, test} from 'vitest';
import {Report} from '../../build/shared/report.js';
import {PageLinks} from '../../build/site/links.js';
import {listFolder} from '../../build/site/list-files.js';
import {checkLocales} from '../../build/features/locales/translations.js';
import {addLocales} from '../../build/features/locales/worker.js';
import {Claims, isPortable} from '../../build/site/outputs.js';
import {paginate} from '../../build/site/paginate.js';
import {fillParameters} from '../../build/site/routes.js';
import {SiteIndex} from '../../build/site/site-index.js';

test.for([
  ['blog/[slug]', {slug: 'tea'}, 'blog/tea'],
  ['[year]-[slug].txt', {year: 2024, slug: '$&'}, '2024-$&.txt'],
  ['docs/[...path]', {path: 'a/b'}, 'docs/a/b'],
  ['docs/[...path]', {path: ['a', 'b']}, 'docs/a/b'],
  ['docs/[...path]', {}, 'docs/index'],
  ['[...locale]/about', {locale: undefined}, 'about'],
  ['[...page]', {page: ''}, 'index'],
])('%s with %j is %s', ([name, params, expected]) => {
  expect(fillParameters(name, params, 'f')).toBe(expected);
});

test.for([
  ['[slug]', {}, /`slug` no value/],
  ['[constructor]', {}, /no value/],
  ['[slug]', {slug: 'a/b'}, /not one name/],
  ['[slug]', {slug: ''}, /not one name/],
  ['[slug]', {slug: NaN}, /NaN/],
  ['[slug]', {slug: {}}, /an object/],
  ['a/[slug]', {slug: '..'}, /leaves its folder/],
  ['a/[...path]', {path: 'b\\..\\..'}, /leaves its folder/],
])('%s refuses %j', ([name, params, expected]) => {
  expect(() => fillParameters(name, params, 'f')).toThrow(expected);
});

/** Lists a site of Markdown files, each given as its name and props. */
function routesOf(pages, settings) {
  const sources = Object.keys(pages).map((name) => ({
    id: name,
    name,
    kind: 'content',
    file: `/site/${name}.md`,
    output: /(^|\/)index$/.test(name) ? `${name}.html` : `${name}/index.html`,
    mustRun: false,
  }));
  const all = {root: '/site', base: '/b/', cleanUrls: true, locales: [], showsDrafts: false, ...settings};
  return new SiteIndex(sources, all, {
    propOf: ({id}, name) => pages[id][name],
    layersOf: ({id}) => [pages[id]],
    editRoutes: (routes, index) => (all.locales.length ? addLocales(routes, index) : []),
  }).routes('all');
}

test('props move pages and hide drafts, and a bad one fails only its own page', () => {
  const {routes, failures} = routesOf({
    a: {permalink: '/team/'},
    b: {permalink: '/caf%C3%A9.html'},
    'blog/2024-tea': {slug: 'tea'},
    'blog/pot/index': {slug: 7},
    index: {slug: 'home'},
    'guide/pots': {slug: '/shop/pots'},
    soon: {draft: true},
    out: {permalink: '/../../x/'},
    up: {slug: '../x'},
    away: {permalink: 'https://other.example/'},
  });
  expect(routes.map(({path}) => path)).toEqual([
    'blog/7/index.html',
    'blog/tea/index.html',
    'café.html',
    'index.html',
    'shop/pots/index.html',
    'team/index.html',
  ]);
  expect(Array.from(failures.keys(), ({id}) => id)).toEqual(['out', 'up', 'away']);
});

test('translations are found by path and by key', () => {
  const {routes, errors} = routesOf(
    {about: {translationKey: 'we'}, 'DE/wir': {translationKey: 'we'}, 'fr/about': {}, deals: {}},
    {locales: ['en', 'de', 'fr']},
  );
  const all = {en: '/b/about/', de: '/b/DE/wir/', fr: '/b/fr/about/'};
  expect(errors).toEqual([]);
  expect(routes.map(({locale, translations}) => [locale, translations])).toEqual([
    ['de', all],
    ['en', all],
    ['en', {en: '/b/deals/'}],
    ['fr', all],
  ]);
  const twice = routesOf({a: {translationKey: 'k'}, b: {translationKey: 'k'}}, {locales: ['en']});
  expect(twice.errors[0].code).toBe('translation-repeated');
  expect(twice.errors[0].what).toMatch(/a\.md .* and b\.md .* both the `en` page of `k`/);
});

test('locale and translations come from the source, wherever the page is moved', () => {
  const {routes} = routesOf(
    {about: {}, 'de/about': {slug: 'wir'}, 'fr/about': {permalink: '/nous/'}},
    {locales: ['en', 'de', 'fr']},
  );
  expect(routes.map(({locale}) => locale)).toEqual(['en', 'de', 'fr']);
  expect(routes[0].translations).toEqual({en: '/b/about/', de: '/b/de/wir/', fr: '/b/nous/'});
});

test('an unknown or repeated locale is refused by name', () => {
  expect(checkLocales(['en', 'pt-BR', 'zh-Hant'])).toBeUndefined();
  expect(() => checkLocales(['en', 'EN'])).toThrow(/`EN` is listed twice/);
  for (const locale of ['en_US', 'german', 'xx', ''])
    expect(() => checkLocales([locale])).toThrow(/not a known/);
});

test('an empty list has one page, and a bad size or file is refused', () => {
  const source = {name: 'blog/[...page]', urlOf: ({page = ''}) => `/blog/${page}`};
  expect(paginate([], {size: 5}, source).map(({props}) => props.page)).toEqual([
    {items: [], number: 1, count: 1, total: 0},
  ]);
  expect(() => paginate([1], {size: 0}, source)).toThrow(/`size` from 1/);
  expect(() => paginate([1], {size: 1}, {...source, name: 'blog'})).toThrow(/no `\[\.\.\.page\]`/);
});

test('a link that works as it is written stays so', () => {
  const links = new PageLinks('/b/', false);
  for (const name of ['a', 'guide/index']) links.add(`${name}.html`, `/site/${name}.md`);
  const urlOf = (written, target) => links.urlOf({written, target}, 'a.html');
  expect(urlOf('./guide/', '/site/guide/')).toBe('./guide/');
  expect(urlOf('/b/a.html', '/site/b/a.html')).toBe('/b/a.html');
  expect(urlOf('/a.html', '/site/a.html')).toBe('/b/a.html');
  expect(urlOf('./a', '/site/a')).toBe('/b/a.html');
  expect(urlOf('./gone', '/site/gone')).toBeUndefined();
});

test('a place is claimed once, whatever its case or normal form, and not as both file and folder', () => {
  const claims = new Claims(String);
  claims.claim('café/a.html', 'first');
  for (const output of ['CAFE\u0301/A.html', 'café', 'café/a.html/b'])
    expect(() => claims.claim(output, 'second')).toThrow(/by first and by second/);
});

test('names that Windows cannot hold are known', () => {
  const refused = ['a:b.html', 'con.html', 'a/NUL/index.html', 'what?.html', 'etc./index.html', 'a /b.html'];
  expect(refused.filter(isPortable)).toEqual([]);
  expect(['console.html', '../a.html', '.well-known/a', 'a.b.html'].every(isPortable)).toBe(true);
});

test('a glob may be written with backslashes', () => {
  const report = new Report(import.meta.dirname);
  const names = (glob) => listFolder(report, glob).map(({name}) => name);
  expect(names('..\\support\\**\\s*.js')).toEqual(names('../support/**/s*.js'));
  expect(names('..\\support\\**\\s*.js')).toContain('site');
});
