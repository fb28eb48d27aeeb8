import {isDeepStrictEqual} from 'node:util';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {createEncoder} from '../../build/shared/encode.js';
import {createDecoder} from '../../build/shared/browser/decode.js';
import {settings} from './generators/settings.js';
import {values} from './generators/values.js';

const throughPage = (encoded) => JSON.parse(JSON.stringify(encoded));
const travel = (value) => createDecoder()(throughPage(createEncoder()(value)));

test('a value arrives as it left', {timeout: 0}, () => {
  fc.assert(
    fc.property(values, (value) => {
      // Node holds that no two invalid dates are equal, so these are compared as fast-check prints them.
      expect(fc.stringify(travel(value))).toBe(fc.stringify(value));
    }),
    settings(1000),
  );
});

test('any graph keeps its shape, across the islands of a page', {timeout: 0}, () => {
  const KINDS = {
    list: [() => [], (list, item) => list.push(item), (list) => list],
    object: [() => ({}), (object, item, at) => (object[`k${at}`] = item), Object.values],
    set: [() => new Set(), (set, item) => set.add(item), Array.from],
    map: [() => new Map(), (map, item) => map.set(item, item), (map) => [...map].flat()],
    date: [() => new Date(0), () => {}, () => []],
  };
  const graphs = fc.array(
    fc.tuple(fc.constantFrom(...Object.values(KINDS)), fc.array(fc.nat(), {maxLength: 3})),
    {minLength: 1},
  );
  fc.assert(
    fc.property(graphs, (graph) => {
      const nodes = graph.map(([[make]]) => make());
      graph.forEach(([[, add], targets], at) =>
        targets.forEach((target, key) => add(nodes[at], nodes[target % nodes.length], key)),
      );
      const [encode, decode] = [createEncoder(), createDecoder()];
      const copies = nodes.map((node) => decode(throughPage(encode(node))));
      const edges = (all) => all.map((node, at) => graph[at][0][2](node).map((item) => all.indexOf(item)));
      expect(edges(copies)).toEqual(edges(nodes));
    }),
    settings(500),
  );
});

test('extra properties, holes and a missing prototype arrive', () => {
  const bare = Object.assign(Object.create(null), JSON.parse('{"__proto__": 1}'));
  const rows = Object.assign([bare], {total: 5, bare});
  const gaps = Object.assign([], {1: rows, length: 4, more: true});
  const value = [
    /(?<b>b)/.exec('ab'),
    gaps,
    rows,
    Object.assign(new Map([[1, 2]]), {n: 1}),
    Object.assign([], {length: 3}),
  ];
  const copy = travel(value);
  expect(isDeepStrictEqual(copy, value)).toBe(true);
  expect([copy[1][1] === copy[2], copy[2].bare === copy[2][0]]).toEqual([true, true]);
});

test('an extra property that cannot travel is left out and reported', () => {
  const shared = {n: 1};
  const rows = Object.assign([1], {columns: [shared, () => {}], count: 1});
  const lost = [];
  const encode = createEncoder(undefined, ({message}) => lost.push(message));
  const copy = createDecoder()(throughPage(encode({rows, a: shared, b: shared, c: {[Symbol('id')]: 1}})));
  expect([{...copy.rows}, copy.a, copy.a === copy.b]).toEqual([{0: 1, count: 1}, shared, true]);
  expect(lost).toEqual(['rows.columns[1] is a function', expect.stringContaining('c["Symbol(id)"]')]);
});

test('a long text is written once', () => {
  const text = 'word '.repeat(100);
  const value = [text, {}, {text}];
  expect(travel(value)).toEqual(value);
  expect(JSON.stringify(createEncoder()(value)).length).toBeLessThan(text.length * 1.2);
});

test('a key named __proto__ stays a key', () => {
  const value = JSON.parse('{"__proto__": {"a": 1}}');
  expect(isDeepStrictEqual(travel(value), value)).toBe(true);
});

test.each([
  [{a: {b() {}}}, 'a.b is a function'],
  [{a: [0, Symbol('s')]}, 'a[1] is a symbol'],
  [{a: {'b c': new URL('https://example.com')}}, 'a["b c"] is an instance of URL'],
  [{a: new Map([['k', /x/]])}, 'a.k is an instance of RegExp'],
  [{a: new (class List extends Array {})()}, 'a is an instance of List'],
  [{a: {$$typeof: Symbol.for('react.memo')}}, 'a is a React component'],
])('what cannot travel is named by its path: %#', (value, message) => {
  expect(() => travel(value)).toThrow(message);
});

test('a long linked list travels, or is refused in words', () => {
  const linked = (length) => Array.from({length}).reduce((next) => ({next}), null);
  expect(travel(linked(500))).toEqual(linked(500));
  expect(() => travel(linked(20_000))).toThrow('next.next.next.next is nested more than 500 levels deep');
});
