import fc from 'fast-check';
import {expect, test} from 'vitest';
import {reactEntry} from '../../build/loader/entry.js';
import {readQuery, writeQuery} from '../../build/loader/query.js';
import {createDecoder} from '../../build/shared/browser/decode.js';
import {settings} from './generators/settings.js';
import {objects} from './generators/values.js';

const read = (query) => createDecoder()(JSON.parse(JSON.stringify(readQuery(query).options)));

test.each([
  ['', {}],
  ['?', {}],
  ['?a=1', {a: '1'}],
  ['a=1', {a: '1'}],
  ['?a=1&b=2,c=3', {a: '1', b: '2', c: '3'}],
  ['?a=1&a=2', {a: '2'}],
  ['?a=', {a: ''}],
  ['?a=b=c', {a: 'b=c'}],
  ['?a&+b&-c', {a: true, b: true, c: false}],
  ['?a=true&b=false&c=null&d=undefined', {a: true, b: false, c: null, d: 'undefined'}],
  ['?a[]=x&a[]=true', {a: ['x', true]}],
  ['?a=x&a[]=y', {a: ['y']}],
  ['?a%5B%5D=x', {'a[]': 'x'}],
  ['?a%20b=%21%26%2C%F0%9F%98%80', {'a b': '!&,😀'}],
  ['?a=x+y', {a: 'x+y'}],
  ['?a=100%', {a: '100%'}],
  ['?a=constructor', {a: 'constructor'}],
  ['?{"a":1,"b":["x&y"]}', {a: 1, b: ['x&y']}],
  ["?{a: 'x', b: {c: null}, d: Infinity,}", {a: 'x', b: {c: null}, d: Infinity}],
])('%j reads as in loader-utils 1', (query, options) => {
  expect(read(query)).toEqual(options);
});

test('a broken JSON query is an error that shows it', () => {
  expect(() => readQuery('?{a:}')).toThrow('{a:}');
});

test('a prop that cannot travel is named', () => {
  expect(readQuery(writeQuery({menu: [{open() {}}]}))).toEqual({stuck: ['menu[0].open', 'a function']});
});

test('any props survive an entry request', {timeout: 0}, () => {
  fc.assert(
    fc.property(objects, (props) => {
      const [loader, ...rest] = reactEntry(props)('./page.jsx').split('!');
      const query = loader.slice(loader.indexOf('?'));
      expect(rest).toEqual(['./page.jsx']);
      // Bundlers read these as a fragment, an escape or the end of the line.
      expect(
        query
          .slice(1)
          .split('')
          .filter((char) => '#?\0\u200b\n\u2028\u2029'.includes(char)),
      ).toEqual([]);
      expect(fc.stringify(read(Buffer.from(query).toString()))).toBe(fc.stringify(props));
    }),
    settings(500),
  );
});
