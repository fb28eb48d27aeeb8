import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {afterAll, expect, test} from 'vitest';
import {Cache} from '../../build/cache/cache.js';
import {DiskStore} from '../../build/cache/disk-store.js';
import {bytesOf, BodyBuffer} from '../../build/output/sink.js';
import {MemoryStore} from '../../build/cache/store.js';
import {ModuleStates} from '../../build/plugin/templates/module-states.js';
import {createValueHasher} from '../../build/prerender/worker/value-hash.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cache-'));
afterAll(() => fs.rmSync(folder, {recursive: true}));

function stored(name, values, version = '1') {
  const store = new DiskStore(path.join(folder, name), version);
  for (const [key, value] of Object.entries(values)) store.save(key, `of ${key}`, value);
  return store;
}

test('a result holds while its inputs and reads do, and is dropped by a build that does not take it', async () => {
  const store = new MemoryStore();
  const cache = new Cache(store);
  for (const name of ['a', 'b', 'c'])
    store.save(name, {inputs: '1', reads: new Map([[`file:${name}`, 'old']])}, name);
  store.commit();
  const fingerprints = async (keys) => new Map(keys.map((key) => [key, key === 'file:b' ? 'new' : 'old']));
  const fresh = await cache.findFresh(Object.entries({a: '1', b: '1', c: '2', d: '1'}), fingerprints);
  expect([[...fresh.keys()], store.take('a')]).toEqual([['a'], 'a']);
  store.commit();
  expect([store.take('a'), store.take('b')]).toEqual(['a', undefined]);
});

test('a store on disk is read only by its own version', () => {
  stored('version', {a: new Map([[1, 2n]])}).commit();
  expect(stored('version', {}, '2').headerOf('a')).toBeUndefined();
  const store = stored('version', {});
  expect([store.headerOf('a'), store.take('a')]).toEqual(['of a', new Map([[1, 2n]])]);
});

test('damage at any byte, or a cut at any length, gives nothing or the right value', () => {
  const values = {a: 'first value', b: 'second value'};
  stored('whole', values).commit();
  const whole = fs.readFileSync(path.join(folder, 'whole'));
  let lost = 0;
  for (let offset = 0; offset < whole.length; offset++) {
    for (const bytes of [
      whole.subarray(0, offset),
      whole.map((byte, index) => byte ^ Number(index === offset)),
    ]) {
      fs.writeFileSync(path.join(folder, 'damaged'), bytes);
      const store = stored('damaged', {});
      const taken = Object.keys(values).map((key) => [store.take(key), values[key]]);
      expect(taken.filter(([value, right]) => value !== undefined && value !== right)).toEqual([]);
      lost += Number(taken.some(([value]) => value === undefined));
      store.commit();
    }
  }
  expect(lost).toBeGreaterThan(whole.length);
});

test('a build that never ends, and two at once, leave a whole store', () => {
  stored('race', {a: 'old'}).commit();
  stored('race', {a: 'killed'});
  const [one, two] = [stored('race', {b: 'one'}), stored('race', {b: 'two'})];
  one.commit();
  expect(two.take('a')).toBe('old');
  two.commit();
  const last = stored('race', {});
  expect([last.take('a'), last.take('b')]).toEqual(['old', 'two']);
});

test('a store that cannot be written says so at the end, and not before', () => {
  fs.writeFileSync(path.join(folder, 'file'), '');
  const store = stored('file/below', {a: 1});
  expect(() => store.commit()).toThrow(/EEXIST|ENOTDIR/);
});

test('bodies past the room in memory wait on disk, and read the same', () => {
  const staging = new BodyBuffer(5);
  const held = ['één', 'two', '', 'three'].map((text) => staging.hold(text));
  expect(held.map(Buffer.isBuffer)).toEqual([true, false, false, false]);
  expect(held.map((body) => String(bytesOf(body)))).toEqual(['één', 'two', '', 'three']);
  staging.close();
});

test('values that differ get different hashes, and those that cannot be compared get none', () => {
  const cycle = [];
  cycle.push(cycle);
  const values = [
    1,
    '1',
    1n,
    [1],
    {0: 1},
    [[1]],
    ['a,b'],
    ['a', 'b'],
    -0,
    0,
    null,
    undefined,
    new Date(1),
    new Set([1]),
    new Map([[1, 1]]),
    {a: undefined},
    {},
  ];
  expect(new Set(values.map(createValueHasher())).size).toBe(values.length);
  expect(values.map(createValueHasher())).toEqual(structuredClone(values).map(createValueHasher()));
  expect([() => {}, {url: new URL('https://a.example')}, cycle].map(createValueHasher())).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test.for([
  [true, 'let text; export default () => (text ??= read());'],
  [true, 'const known = new Map(); export const get = (key) => known.get(key) ?? known.set(key, read(key));'],
  [true, 'const known = {}; export const get = (key) => (known[key] ??= read(key));'],
  [true, 'const known = {}; export const get = (key) => remember(known, key);'],
  [true, `import {memoize} from 'tools'; export const get = memoize((key) => read(key));`],
  [true, `import {load} from './load'; export const all = load();`],
  [true, 'export const text = await read();'],
  [true, 'export function get() { return (get.text ??= read()); }'],
  [true, 'export const get = () => (globalThis.text ??= read());'],
  [
    true,
    'const kept = {text: null}; const fill = (into) => (into.text ??= read()); export const get = () => fill(kept);',
  ],
  [true, 'const state = {n: 0}; export const next = () => ++state.n;'],
  [true, 'const state = {n: 0}; export function next() { const alias = state; alias.n *= 2; }'],
  [true, 'const state = {list: [1]}; export function add(x) { const {list} = state; list.push(x); }'],
  [true, 'const rows = [{n: 0}]; export const next = () => rows.forEach((row) => row.n++);'],
  [true, 'const rows = [{n: 0}]; export const first = () => rows.find(Boolean);'],
  [true, 'const rows = [{n: 0}]; export const next = () => { for (const row of rows) delete row.n; };'],
  [true, 'const rows = [1]; export default () => <List rows={rows} />;'],
  [true, 'const box = {current: null}; export default () => <p ref={box} />;'],
  [true, 'const counter = {n: 0, next() { return this.n++; }}; export const next = () => counter.next();'],
  [true, 'export const next = (() => { let n = 0; return () => n++; })();'],
  [true, 'const memo = (make) => make(); export const get = memo(() => new Map());'],
  [true, `import {createContext} from 'react'; export const Cache = createContext(new Map());`],
  [true, `import cache from 'cache'; export const put = (key) => { cache.set(key, read(key)); };`],
  [true, 'const all = globalThis; export const get = () => (all.text ??= read());'],
  [true, 'module.exports = {};'],
  [
    false,
    `import React, {createContext} from 'react'; export const Theme = createContext('light'); const Box = React.forwardRef(() => <p />); Box.displayName = 'Box'; export {Box};`,
  ],
  [
    false,
    `const SIZES = {s: 1}, LOOK = {color: 'red'}; export default ({size}) => <p style={LOOK}>{scale(SIZES[size])}</p>;`,
  ],
  [false, 'let limit = 3; export function list() { const found = []; found.push(limit); return found; }'],
  [
    false,
    `import {Component} from 'react'; export class A extends Component { state = {}; render() { return null; } }`,
  ],
  [true, 'export class Store { static text; }'],
  [
    false,
    `import path from 'node:path'; const FOLDER = path.join('a', 'b'); export default ({name}) => read(FOLDER + name);`,
  ],
  [
    false,
    `const dates = new Intl.DateTimeFormat('en'), NAV = [{to: '/'}]; export default () => <p>{NAV.map(({to}) => to)}</p>;`,
  ],
  [
    false,
    `import {z} from 'zod'; import {collection} from 'jsx-page-loader/content'; export const posts = collection('./*.md', {schema: z.object({a: z.string()})});`,
  ],
])('may keep state, %s: %s', ([expected, code]) => {
  const file = path.join(folder, 'module.jsx');
  fs.writeFileSync(file, code);
  const module = {id: file, file, type: 'javascript/auto', facts: {}, imports: []};
  expect(new ModuleStates(new Cache(new MemoryStore())).mayKeepState(module)).toBe(expected);
});
