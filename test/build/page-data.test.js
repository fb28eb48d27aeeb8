import {expect} from 'vitest';
import {test} from '../support/site.js';
import {page} from '../support/sources.js';

const SITE = `import {allPages, currentPage} from 'jsx-page-loader/site';`;
const folder = (options, config) => ({...config, options: {pages: 'pages', ...options}});
const bodies = (site) =>
  Object.values(site.output(/html$/)).map((html) =>
    /<body>(.*)<\/body>/s.exec(html)[1].replaceAll('<!-- -->', ''),
  );

test('no page changes the data of the next, however large it is and wherever it comes from', async ({
  site,
}) => {
  const rows = Array.from({length: 30_000}, (_, id) => ({id}));
  const locals = `const [first] = allPages();
const seen = [nav.reverse(), rows.reverse()[0].id, rows[1].id++, menu.items.push(1), menu.tags.add(currentPage().url).size, first.props.menu.count++, first.mark, own?.push(1) ?? 1];
first.mark = 'marked'; delete menu.items; structuredClone([rows[0], first.props.nav]);`;
  const show = (top = '') =>
    page('{seen.join()}', {props: '{nav, rows, menu, own}', locals, top: SITE + top});
  site.write({
    'data.js': 'export default {menu: {items: [], tags: new Set(), count: 0}};',
    'pages/_shared.json': JSON.stringify({nav: [1, 2, 3], rows}),
    'pages/a.jsx': show(),
    'pages/b.jsx': show(),
    'pages/c.jsx': show(
      `const own = []; export const getStaticPages = () => ['c', 'd'].map((name) => ({output: name + '.html', props: {own}}));`,
    ),
  });
  await site.build(folder({data: './data.js'}));
  expect(bodies(site)).toEqual(Array(4).fill('3,2,1,29999,29998,1,1,0,,1'));
});

test("props keep the identity of a module's values, and what its top level does to them holds", async ({
  site,
}) => {
  const top = `${SITE} import data from '../data'; const marked = allPages(); for (const each of marked) each.props.seen = 'seen';`;
  site.write({
    'data.js': 'export default {items: [{}, {}]};',
    'pages/a.jsx': page('{data.items.indexOf(items[1])} {marked[0].props.seen}', {props: '{items}', top}),
  });
  await site.build({options: {pages: {one: 'pages/a.jsx', two: 'pages/a.jsx'}, data: './data.js'}});
  expect(bodies(site)).toEqual(['1 seen', '1 seen']);
});
