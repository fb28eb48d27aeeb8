import {gzipSync} from 'node:zlib';
import {expect} from 'vitest';
import {reactEntry} from '../support/config.js';
import {test} from '../support/site.js';
import {COUNTER, hydrated, island, page, USE_COUNTER} from '../support/sources.js';

const counterPage = (body) => page(body, {top: USE_COUNTER, locals: 'const start = 5;'});
const BOX = `${USE_COUNTER} const Box = ({children}) => ${island('<Counter />{children}')};`;
const CARD = `${USE_COUNTER} const Card = ({start}) => ${island('<Counter start={start} />')};`;
const PAGES = {
  none: counterPage('<p>{start}</p>'),
  onLoad: counterPage(hydrated('<Counter />')),
  eager: counterPage(island('<Counter />')),
  capturing: counterPage(island('<Counter start={start} />')),
  fromProps: page(island('<Counter start={start} />'), {top: USE_COUNTER, props: '{start}'}),
  inComponent: page('<Card start={5} />', {top: CARD}),
  content: page('<Box><p>text</p></Box>', {top: BOX}),
  nested: page(`<Box><p>${island('<Counter />')}</p></Box>`, {top: BOX}),
  lazy: counterPage(island('<Counter start={start} />', 'when="visible"')),
  lazyContent: page(island('<Counter start={start} />', 'when="visible"'), {
    top: USE_COUNTER,
    props: '{start}',
  }),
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
  const {lazy: _lazy, lazyContent: _lazyContent, none: _none, ...eager} = PAGES;
  const added = Object.fromEntries(Object.keys(eager).map((name) => [name, size(name) - size('byHand')]));
  console.log(`Gzipped bytes with ${process.env.BUNDLER}:`, {
    ...added,
    lazy: size('lazy'),
    lazyContent: size('lazyContent'),
  });
  // An island that takes a prop could be given content, and in a component that could have another island in it.
  const {fromProps, inComponent, content, nested, ...plain} = added;
  expect(site.files(/^none/)).toEqual(['none.html']);
  expect(Math.max(...Object.values(plain))).toBeLessThanOrEqual(1500);
  expect(fromProps).toBeLessThanOrEqual(2600);
  expect(Math.max(inComponent, content, nested)).toBeLessThanOrEqual(3100);
  expect(Math.max(size('lazy'), size('lazyContent'))).toBeLessThanOrEqual(4000);
  expect(site.filesWith('BigInt')).not.toContain('eager.js');
  expect(site.filesWith('IntersectionObserver')).toEqual(['lazy.js', 'lazyContent.js']);
});
