import {gzipSync} from 'node:zlib';
import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, island, page, USE_COUNTER} from '../support/sources.js';

const counterPage = (body) => page(body, {top: USE_COUNTER, locals: 'const start = 5;'});
const BOX = `${USE_COUNTER} const Box = ({children}) => ${island('<Counter />{children}')};`;
const PAGES = {
  none: counterPage('<Counter />'),
  onLoad: counterPage(hydrated('<Counter />')),
  eager: counterPage(island('<Counter />')),
  capturing: counterPage(island('<Counter start={start} />')),
  content: page('<Box><p>text</p></Box>', {top: BOX}),
  nested: page(`<Box><p>${island('<Counter />')}</p></Box>`, {top: BOX}),
  lazy: counterPage(island('<Counter start={start} />', 'when="visible"')),
};

test('islands cost little script, and a page pays only for what it uses', async ({site}) => {
  site.write({
    ...COUNTER,
    ...Object.fromEntries(Object.entries(PAGES).map(([name, source]) => [`${name}.jsx`, source])),
    'byHand.jsx': `import {hydrateRoot} from 'react-dom/client'; ${USE_COUNTER}
hydrateRoot(document.getElementById('app'), <Counter />);`,
  });
  const entry = Object.fromEntries(Object.keys(PAGES).map((name) => [name, reactEntry()(`./${name}.jsx`)]));
  // React is left out, because minifying it five times would take half a minute.
  const externals = {react: 'React', 'react-dom/client': 'ReactDOM', 'react/jsx-runtime': 'jsx'};
  await site.build({
    mode: 'production',
    optimization: {minimize: true},
    entry: {...entry, byHand: './byHand.jsx'},
    externals,
  });

  const size = (name) => gzipSync(site.read(`${name}.js`)).length;
  const [onLoad, eager, capturing, content, nested] = [
    'onLoad',
    'eager',
    'capturing',
    'content',
    'nested',
  ].map((name) => size(name) - size('byHand'));
  console.log(`Gzipped bytes with ${process.env.BUNDLER}:`, {
    onLoad,
    eager,
    capturing,
    content,
    nested,
    lazy: size('lazy'),
  });
  expect(site.files(/^none/)).toEqual(['none.html']);
  expect(Math.max(onLoad, eager, capturing)).toBeLessThanOrEqual(1500);
  expect(Math.max(content, nested) - capturing).toBeLessThanOrEqual(1500);
  expect(size('lazy')).toBeLessThanOrEqual(4000);
  expect(site.filesWith('BigInt').toSorted()).toEqual(['capturing.js', 'content.js', 'lazy.js', 'nested.js']);
  expect(site.filesWith('IntersectionObserver')).toEqual(['lazy.js']);
});
