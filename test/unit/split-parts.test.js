import {describe, expect, test} from 'vitest';
import {IMPORT, openClient, runTemplate, splitPage} from './generators/halves.js';

const eager = (code) => `<Module>{${code}}</Module>`;
const lazy = (code) => `<Module when="idle">{${code}}</Module>`;

/** Opens the page with no island started. `start` takes islands by their place in the page. */
function open(top, islands, options) {
  const halves = splitPage(`${IMPORT}\n${top}\nexport default () => <p>${islands.join('')}</p>;`);
  const rendered = runTemplate(halves, options).islands;
  const client = openClient(halves, rendered, options);
  return {...client, start: (...places) => places.map((place) => client.start(rendered[place]))};
}

describe('a lazy island waits', () => {
  test('with its imports', () => {
    const page = open("import a from 'a'; import b from 'b'; import c from 'c';", [
      eager('a'),
      lazy('b'),
      lazy('c'),
    ]);
    expect(page.loaded()).toEqual(['a']);
    page.start(2);
    expect(page.loaded()).toEqual(['a', 'c']);
  });

  test('with its declarations, though they use eager ones', () => {
    const page = open("import b from 'b'; const a = {}; a.n = 1; const View = [a.n, b, log('made')];", [
      eager('a.n'),
      lazy('View'),
    ]);
    expect([page.loaded(), page.logs]).toEqual([[], []]);
    expect(page.start(1)).toEqual(['1b.default']);
  });

  test('with a component that reads eager state', () => {
    const top =
      "import b from 'b'; let n = 0; const memo = (f) => f, Inner = () => n + b, View = memo(Inner);";
    const page = open(top, [eager('++n'), lazy('<View />')]);
    expect(page.loaded()).toEqual([]);
    expect(page.start(0, 1)).toEqual(['1', '1b.default']);
  });

  test('with the effects, if no island is eager', () => {
    const page = open("import 'polyfill'; log('effect');", [lazy('1'), lazy('2')]);
    expect([page.loaded(), page.logs]).toEqual([[], []]);
    page.start(1, 0);
    expect([page.loaded(), page.logs]).toEqual([['polyfill'], ['effect']]);
  });

  test.each(['when="(min-width: 60em)"', 'when={"vis" + "ible"}'])('given %s', (when) => {
    expect(open("import a from 'a';", [`<Module ${when}>{a}</Module>`]).loaded()).toEqual([]);
  });

  test('and keeps the order of stylesheets', () => {
    const page = open("import a from 'a'; import './over.css';", [lazy('a'), lazy('0')]);
    page.start(0);
    expect(page.loaded()).toEqual(['a', './over.css']);
  });
});

describe.each([
  ['an eager and a lazy island', eager],
  ['two lazy islands', lazy],
])('top-level state of %s', (_, first) => {
  test.each([
    ['an object', 'const s = {n: 0};', '++s.n', '++s.n', ['1', '2']],
    ['a variable that both assign', 'let n = 0;', '++n', '++n', ['1', '2']],
    [
      'a variable behind functions',
      'let n = 0; const up = () => ++n, read = () => n;',
      'up()',
      'read()',
      ['1', '1'],
    ],
    ['a variable declared twice', 'var n = 1, m = 0; var [n, k] = [2, 3];', 'k', 'n', ['3', '2']],
    ['a value read before a change', 'let n = 1; const old = n; n = 2;', 'n', 'old', ['2', '1']],
    [
      'a value read before an island ran',
      'const all = []; const old = all.length;',
      'all.push(0)',
      'old',
      ['1', '0'],
    ],
    ['a value read before a second `var`', 'var n = 1; const old = n; var n = 2;', 'n', 'old', ['2', '1']],
    [
      'a value read by a getter',
      'let n = 1; const o = {get n() { return n; }}, old = o.n;',
      '++n',
      'old',
      ['2', '1'],
    ],
    [
      'a value read by a helper',
      'let n = 1; const call = (f) => f(), old = call(() => n);',
      '++n',
      'old',
      ['2', '1'],
    ],
    ['a value read by a call', 'let n = 1; const read = () => n, old = read();', '++n', 'old', ['2', '1']],
    ['a value read by a callback', 'let n = 1; const old = [0].map(() => n);', '++n', 'old', ['2', '1']],
    [
      'functions that call each other',
      'const a = (n) => (n ? b(0) : 1), b = (n) => (n ? a(0) : 2);',
      'a(1)',
      'b(1)',
      ['2', '1'],
    ],
  ])('%s', (__, top, one, two, shown) => {
    expect(open(top, [first(one), lazy(two)]).start(0, 1)).toEqual(shown);
  });

  test('is made once', () => {
    const page = open("const s = log('made');", [first('s'), lazy('s'), lazy('s')]);
    page.start(2, 0, 1);
    expect(page.logs).toEqual(['made']);
  });

  test('an import is changed once, before either island reads it', () => {
    const modules = () => ({lib: {default: []}});
    const page = open("import list from 'lib'; list.push(1);", [first('list'), lazy('list')], {modules});
    expect(page.start(1, 0)).toEqual(['1', '1']);
  });
});
