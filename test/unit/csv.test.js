import {expect, test} from 'vitest';
import {csv} from '../../build/site/languages/csv.js';
import {positionAt} from '../../build/shared/text.js';

const read = (text) => csv.parse(text, (offset) => ({file: 'a.csv', ...positionAt(text, offset)}));
const TEAS = [
  {id: '007', name: 'Sencha, "grün"\nfine', price: '1,5'},
  {id: 'b', price: '2,5'},
];
const table = (separator) =>
  ['id~name~price', '007~"Sencha, ""grün""\nfine"~"1,5"', 'b~~"2,5"', '']
    .join('\n')
    .replaceAll('~', separator);

test.each([
  ...[',', ';', '\t', '|', ', '].map(table),
  table(';').replace(/"(\d,5)"/g, '$1'),
  table(',').replaceAll('\n', '\r\n'),
  `sep=;\n${table(';')}`,
  `Our teas, by name\n\n${table(';')}`,
  `Our teas,,\n,,\n${table(',')},,\n\n`,
])('%j is read', (text) => expect(read(text)).toEqual(TEAS));

test.each([
  ['Our teas\nname,price\na,1', 2],
  ['Our teas,\nname,price\na,1', 2],
  ['name\nSencha, green\nAssam, black', 2],
  ['id,name\né,"ü\nü"\nb,c,d', 4],
  ['id,name\na,b\nTotal', 3],
  ['id,name\na,b\nc,"d\ne,f', 3],
  ['id,name,name\na,b,c', 1],
  ['id;price\na;1,5\nb;2\nTotal;3,5', 4],
  ['name,weight\n,kg\na,1\nb,2', 2],
  ['id,name\na,b\nid,name', 3],
])('%j is refused at line %i', (text, line) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({
      problem: expect.objectContaining({code: 'data-unreadable', at: expect.objectContaining({line})}),
    }),
  );
});

test('rows that only look like totals or units are entries', () => {
  expect(read('name,price\nShell,n/a\nAral,2\nTotal,3')).toHaveLength(3);
});
