// Client code starts afresh for each page, and template code keeps its state.
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {COUNTER, IMPORTS, island, page, USE_COUNTER} from '../support/sources.js';

const PEOPLE = ['ann', 'bob', 'cat'];
const GENERATE = `export const getStaticPages = () => ${JSON.stringify(PEOPLE)}.map((who) => ({params: {who}, props: {who}}));`;
const generated = (body, top, locals) =>
  page(`<main>${body}</main>`, {props: '{who}', top: `${top}\n${GENERATE}`, locals});
const options = {pages: 'pages'};

const textOf = (site, name) => /<main>(.*)<\/main>/s.exec(site.read(name))[1].replace(/<[^>]*>/g, '');
const textsIn = (site, folder) => PEOPLE.map((who) => textOf(site, `${folder}/${who}.html`));

/** Each has a function `keep`, which gives the first value that it was ever given. */
const STORES = {
  map: 'const known = new Map(); export const keep = (value) => (known.has(0) || known.set(0, value), known.get(0));',
  variable: 'let first; export const keep = (value) => (first ??= value);',
  closure: `const create = () => { let state; return {get: () => state, set(value) { state ??= value; }}; };
    export const store = create(); export const keep = (value) => (store.set(value), store.get());`,
  instance:
    'class Store { #first; keep(value) { return (this.#first ??= value); } } const store = new Store(); export const keep = (value) => store.keep(value);',
  statics: 'class Store { static first; } export const keep = (value) => (Store.first ??= value);',
  property: 'export function keep(value) { return (keep.first ??= value); }',
  pattern: 'const {list} = {list: []}; export const keep = (value) => (list.push(value), list[0]);',
  filled: `const list = []; list.push('x'); export const keep = (value) => (list.push(value), list.slice(1).join());`,
  alias: `import {store} from '@/stores/closure'; const {get, set} = store; export const keep = (value) => (set(value), get());`,
  exported: `import {state} from '@/stores/state'; const fill = (into, value) => (into.first ??= value); export const keep = (value) => fill(state, value);`,
  json: `import list from '@/stores/list.json'; export const keep = (value) => (list.push(value), list[0]);`,
  commonjs: `import {put} from '@/stores/put.cjs'; export const keep = (value) => put(value);`,
};
const IMPORTED_STORES = {
  ...STORES,
  global: 'const all = globalThis; export const keep = (value) => (all.firstValue ??= value);',
  awaited:
    '// @shared\nconst list = await Promise.resolve([]); export const keep = (value) => (list.push(value), list[0]);',
  registry: `import {plugins} from '@/stores/plugins'; import '@/stores/register'; export const keep = (value) => plugins.map((plugin) => plugin(value)).join();`,
};
const SHARED = {
  'stores/state.js': 'export const state = {};',
  'stores/list.json': '[]',
  'stores/put.cjs': 'let first; module.exports = {put: (value) => (first ??= value)};',
  'stores/plugins.js':
    'export const plugins = []; export function register(plugin) { plugins.push(plugin); }',
  'stores/register.js': `import {register} from './plugins'; register((value) => value);`,
  ...Object.fromEntries(Object.entries(IMPORTED_STORES).map(([name, code]) => [`stores/${name}.js`, code])),
};

test.for(['development', 'production'])(
  'no store carries a value into the next page, in mode %s',
  async (mode, {site}) => {
    const files = {};
    for (const name of Object.keys(IMPORTED_STORES)) {
      const keep = `import {keep} from '@/stores/${name}';`;
      files[`ui/${name}.jsx`] = `'use client'; ${keep} export default ({who}) => keep(who);`;
      files[`pages/file-${name}/[who].jsx`] = generated(
        '<Show who={who} />',
        `import Show from '@/ui/${name}';`,
      );
    }
    for (const [name, code] of Object.entries(STORES))
      files[`pages/own-${name}/[who].jsx`] = generated(
        island('<Show who={who} />'),
        `${code.replaceAll('export ', '')} const Show = ({who}) => keep(who);`,
      );
    await site
      .write({...SHARED, ...files})
      .build({mode, options, externals: {'react-dom/client': 'ReactDOM'}});
    const folders = Object.keys(files).flatMap((name) => /^pages\/(.*)\//.exec(name)?.[1] ?? []);
    expect(Object.fromEntries(folders.map((folder) => [folder, textsIn(site, folder)]))).toEqual(
      Object.fromEntries(folders.map((folder) => [folder, PEOPLE])),
    );
  },
);

test('template code keeps its state beside client code that starts afresh', async ({site}) => {
  site.write({
    'count.js': 'let count = 0; export const next = () => ++count;',
    'ui/index.js': `export {Show} from './Show'; export * from './Visits';`,
    'ui/Show.jsx': `${STORES.variable} export const Show = ({who}) => keep(who);`,
    'ui/Visits.jsx': 'let visits = 0; export const Visits = () => ++visits;',
    'people.js': `export const people = ${JSON.stringify(PEOPLE)}.map((who) => ({who}));`,
    'Names.jsx': `'use client'; import {people} from './people'; export default () => people.reverse().length;`,
    'Tab.jsx': `'use client'; ${STORES.map} export const Tab = ({who}) => keep(who);`,
    'table.js': `import {Tab} from './Tab'; let uses = 0; const parts = {Tab}; export const pick = () => [parts.Tab, ++uses];`,
    'pages/barrel/[who].jsx': generated(
      `${island('<Show who={who} />')} <Visits /> {next()}`,
      `import {Show, Visits} from '@/ui'; import {next} from '@/count';`,
    ),
    'pages/own/[who].jsx': generated(
      `${island('<Show who={who} />')} {++seen} {loads}`,
      `const loads = await Promise.resolve((globalThis.loadCount = (globalThis.loadCount ?? 0) + 1)); let seen = 0;
      ${STORES.instance.replace('export ', '')} const Show = ({who}) => keep(who);`,
    ),
    'pages/table/[who].jsx': generated(
      '<Tab who={who} /> {uses}',
      `import {pick} from '@/table';`,
      'const [Tab, uses] = pick();',
    ),
    'pages/data/[who].jsx': page('<main>{people.indexOf(person)} <Names /></main>', {
      props: '{person}',
      top: `import Names from '@/Names'; import {people} from '@/people';
        export const getStaticPages = () => people.map((person) => ({params: person, props: {person}}));`,
    }),
  });
  await site.build({options: {...options, allow: ['template-in-bundle']}});
  expect(['barrel', 'own', 'table', 'data'].map((folder) => textsIn(site, folder))).toEqual([
    ['ann 1 1', 'bob 2 2', 'cat 3 3'],
    ['ann 1 1', 'bob 2 1', 'cat 3 1'],
    ['ann 1', 'bob 2', 'cat 3'],
    ['0 3', '1 3', '2 3'],
  ]);
  expect(site.read('table/cat.html')).toContain('data-islands');
});

test("the providers' query client holds one page's data, which its template and islands share", async ({
  site,
}) => {
  site.write({
    ...COUNTER,
    'providers.jsx': `import {createContext} from 'react'; import {QueryClient, QueryClientProvider} from '@tanstack/react-query';
      const client = new QueryClient(); export const Shop = createContext('none');
      export default ({children}) => <Shop.Provider value="tea"><QueryClientProvider client={client}>{children}</QueryClientProvider></Shop.Provider>;`,
    'User.jsx': `import {useContext} from 'react'; import {useQuery} from '@tanstack/react-query'; import {Shop} from './providers';
      export default ({who}) => useQuery({queryKey: ['user'], queryFn: () => who, initialData: who, staleTime: Infinity}).data + useContext(Shop);`,
    'pages/user/[who].jsx': generated(
      `<User who={who} /> ${island('<User who={who} />')}`,
      `import User from '@/User';`,
    ),
    'pages/live/[who].jsx': generated(
      island('<User who={who} /><Counter />'),
      `import User from '@/User'; ${USE_COUNTER}`,
    ),
  });
  expect(await site.build({options: {...options, providers: './providers.jsx'}})).toBe('');
  expect(textsIn(site, 'user')).toEqual(PEOPLE.map((who) => `${who}tea ${who}tea`));
  const tab = await site.open('live/cat.html');
  expect([await tab.count(), await tab.textContent('main')]).toEqual(['Count 1', 'catteaCount 1']);
});

test('client code that is proved stateless is evaluated once', async ({site}) => {
  site.write({
    'Plain.jsx': `'use client'; import {memo} from 'react'; const SIZES = {s: 1}; export const mark = Symbol(); export default memo(() => SIZES.s);`,
    'pages/plain/[who].jsx': generated(
      '<Plain /> {marks.add(mark).size}',
      `import Plain, {mark} from '@/Plain'; const marks = new Set();`,
    ),
  });
  await site.build({options});
  expect(textsIn(site, 'plain')).toEqual(['1 1', '1 1', '1 1']);
});

test('client code that a page imports as it renders starts afresh too', async ({site}) => {
  const late = (name) =>
    generated(
      '<Late who={who} />',
      `import {lazy} from 'react'; const Late = lazy(() => import('@/${name}'));`,
    );
  site.write({
    ...SHARED,
    'File.jsx': `'use client'; import {keep} from '@/stores/exported'; export default ({who}) => keep(who);`,
    'Own.tsx': `${IMPORTS} const seen: string[] = []; const Show = ({who}) => (seen.push(who), seen.join());
      export default ({who}) => ${island('<Show who={who} />')};`,
    'pages/file/[who].jsx': late('File'),
    'pages/own/[who].jsx': late('Own'),
  });
  await site.build({options});
  expect([textsIn(site, 'file'), textsIn(site, 'own')]).toEqual([PEOPLE, PEOPLE]);
});
