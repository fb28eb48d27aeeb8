import fs from 'node:fs';
import path from 'node:path';
import {expect} from 'vitest';
import {runApart} from '../support/apart.js';
import {isRspack} from '../support/config.js';
import {test} from '../support/site.js';

test("a site whose pages do not fit in memory is whole, and a long generator's props keep their meaning", async ({
  site,
}) => {
  const source = `const held = Array.from({length: 11500}, (_, id) => ({id}));
export function* getStaticPages() {
  const shared = {};
  for (const item of held) yield {output: item.id + '.html', props: {wrapper: {item}, shared, when: new Date(0), text: [String(item.id).padEnd(3500, '.')]}};
  shared.total = held.length;
}
export default ({wrapper: {item}, shared, when, text}) => {
  if (item.id === 0) globalThis.gc();
  return <p>{[held.indexOf(item), shared.total, when.getTime(), text[0]].join()}</p>;
};`;
  const script = `const reader = (compiler) => compiler.hooks.emit.tap('reader', (compilation) => {
  console.log('read', compilation.getAssets().filter(({name, source}) => String(source.source()).includes('<p>' + parseInt(name) + ',')).length);
});
build({}, {plugins: [reader]});`;
  site.write({'pages/item.jsx': source});
  const check = () => {
    expect(site.files()).toHaveLength(11_500);
    for (const id of [0, 10_200, 11_499])
      expect(site.read(`${id}.html`)).toContain(`<p>${id},11500,0,${String(id).padEnd(3500, '.')}</p>`);
  };
  expect(await runApart(site, script, ['--expose-gc'])).toContain('read 11500');
  check();
  if (!isRspack) return;
  // With no plugin that could read them, they do not pass through Rspack at all.
  fs.rmSync(site.dist, {recursive: true});
  await runApart(site, 'build();', ['--expose-gc']);
  check();
});

test('a site of many pages keeps unchanged files as they are, and all of them when a build fails', async ({
  site,
}) => {
  const source = (last) => `export const getStaticPages = () =>
  Array.from({length: 1100}, (_, id) => ({output: 'a/' + id + '/index.html', props: {id}}));
export default ({id}) => <p>{id === 1099 ? ${last} : id}</p>;`;
  const timeOf = (id) => fs.statSync(path.join(site.dist, `a/${id}/index.html`)).mtimeMs;
  site.write({'pages/item.jsx': source("'one'")});
  await runApart(site, "build({}, {mode: 'production'});");
  const first = timeOf(7);
  const tapping = `const compiler = bundler(config());
compiler.hooks.done.tap('own', ({compilation}) => console.log('sees', compilation.getAssets().length));
compiler.run(() => {});`;
  expect(await runApart(site, tapping)).toContain('sees 1100');
  const reading = `bundler(config(), (_, stats) => console.log('lists', stats.toJson({all: false, assets: true, cachedAssets: true}).assets.length));`;
  expect(await runApart(site, reading)).toContain('lists 1100');

  site.write({'pages/item.jsx': source("'two'")});
  await runApart(site, "build({}, {mode: 'production'});");
  expect([site.files().length, timeOf(7)]).toEqual([1100, first]);
  expect(site.read('a/1099/index.html')).toContain('<p>two</p>');

  const before = site.output();
  site.write({'pages/item.jsx': source('missing').replace('<p>', '<p id="new">')});
  expect(await runApart(site, "build({}, {mode: 'production'});")).toContain('missing is not defined');
  expect(site.output()).toEqual(before);
});
