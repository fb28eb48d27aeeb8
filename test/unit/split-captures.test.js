import {describe, expect, test} from 'vitest';
import {IMPORT, problemOf, run} from './generators/halves.js';

const page = (locals, code, top = '') => `${IMPORT} ${top}
export default function Page(p) {
  ${locals}
  return <Module hydratable>{${code}}</Module>;
}`;

const item = (id) => ({id, tags: [`t${id}`], hidden: 'HIDDEN'});
const props = () => ({
  user: {name: 'Ann', address: {city: 'Oslo', hidden: 'HIDDEN'}, hidden: 'HIDDEN'},
  list: [item(1), item(2), item(3)],
  table: {k1: item(1), k2: item(2)},
  none: null,
  zero: 0,
  index: 1,
  token: 'HIDDEN',
  rows: Object.assign([item(1)], {total: 5, query: 'HIDDEN'}),
  bare: Object.assign(Object.create(null), {k1: item(1)}),
  gaps: Object.assign([], {2: item(1)}),
  save() {},
});

describe('narrowing: an unused field stays behind, and the code cannot tell', () => {
  test.each([
    'p.user.name',
    'p["user"].address.city',
    'p.user.name.length',
    'p.user.name.toUpperCase()',
    'p.user.name.slice(1).length',
    'p.user?.address?.city',
    'p.none?.a.b',
    'p.user.missing?.a',
    'p.user && p.user.name',
    'p.zero && p.zero.a',
    'p.user ? 1 : 2',
    'p.save ? 1 : 2',
    '!p.user',
    'p.user == null',
    'p.user !== undefined',
    'p.user === void 0',
    '(p.none ?? p.user).name',
    '(p.zero || p.user).name',
    '(p.index ? p.user : p.none).name',
    '`${p.user.name}!`',
    '[...p.list[0].tags]',
    'p.list.length',
    'p.list[1].id',
    'p.list[p.index].id',
    'p.list[p.list.length - 1].tags',
    'p.list.map((each) => each.id)',
    'p.list.map(({id}, index) => id + index)',
    'p.list.map(() => 1)',
    'p.list.flatMap((each) => each.tags)',
    'p.list.some((each) => each.id > 2)',
    'p.list.filter((each) => each.id > 1).map((each) => each.tags)',
    'p.list.filter((each) => each.id > 1).length',
    'p.list.find((each) => each.id === 2)?.tags',
    'p.list.slice(1)[0].id',
    'p.list.at(-1).id',
    '[...p.list].sort((a, b) => b.id - a.id)[0].tags',
    'p.list.filter((each) => each.id > 1).reverse()[0].tags',
    'p.list.findLast((each) => each.id < 3).tags',
    'p.list.toReversed()[0].id',
    'p.list.toSorted((a, b) => b.id - a.id).map((each) => each.tags)',
    'p.list.reduce((sum, each) => sum + each.id, 0)',
    'typeof p.user === "object" && p.user.name',
    '[typeof p.user.name, p.user.name.length]',
    'Array.isArray(p.list) && p.list[0].id',
    'Object.keys(p.user)',
    'Object.values(p.table).map((each) => each.id)',
    'Object.entries(p.table).map(([key, each]) => key + each.id)',
    'Object.entries(p.table).map((pair) => pair[0].toUpperCase() + pair[1].id)',
    'p.table["k" + p.index].id',
    '(() => { const [first, , third = p.none] = p.list; return first.id + third.id; })()',
    '(() => { const label = (n, {name}) => n + name; return label(1, p.user); })()',
    '(() => { function city(who) { return who.address.city; } return city(p.user); })()',
    '[p.list[0].tags, p.list.map((each) => each.id)]',
    '(() => { const {name, address: {city}} = p.user; return name + city; })()',
    '(() => { const {missing = 1} = p.user; return missing; })()',
    '(() => { const a = p.user, b = a.address; return b.city; })()',
    '(() => { if (p.user) return 1; })()',
    '(() => { let sum = 0; for (const {id} of p.list) sum += id; return sum; })()',
    '(() => { p.list[3] = 0; return p.list.length; })()',
    '(() => { p.list.length = 1; return p.list[1]?.id; })()',
    '(() => { p.list[0].id++; return p.list[0].id; })()',
    'p.list.map(({hidden, ...shown}) => shown)',
    'p.list.map(({hidden, ...shown}) => [Boolean(hidden), shown])',
    'p.list.map(({tags, ...shown}) => shown.id)',
    '[p.list.map(({hidden, ...shown}) => shown), p.list.map((each) => Object.keys(each))]',
    '[p.list.map(({hidden, id, ...shown}) => shown), p.list.map(({hidden, tags, ...shown}) => shown)]',
    'p.list.map(({hidden, ...shown}) => { const {id, ...others} = shown; return others; })',
    'p.list.map((each) => ({...each, hidden: 0}))',
    '({name: 1, missing: 2, ...p.user}).missing',
    '(({user, list, table, token, rows, bare, gaps, save, ...rest}) => rest)(p)',
    '(() => { const [, ...others] = p.list; return others.map((each) => each.id); })()',
    '(() => { const {["k" + p.index]: chosen} = p.table; return chosen.id; })()',
    '(() => { const show = (each) => each.id; return p.list.map(show); })()',
    'p.list.map(function (each) { return each.id; })',
    'p.list.filter(Boolean).length',
    'Boolean(p.token)',
    'typeof p.token',
    'typeof p.token === "string" && p.token.length',
    'Array.isArray(p.token)',
    '[p.token !== "", p.token === true, p.zero === 0]',
    '["hidden" in p.user, "missing" in p.user, Object.hasOwn(p.user, "hidden")]',
    '[p.rows.total, p.rows.map((each) => each.id)]',
    'Object.keys(p.rows)',
    '["toString" in p.bare, p.bare["to" + "String"]?.id, p.bare.k1.id]',
    '[p.gaps.map(() => 1), 0 in p.gaps]',
  ])('%s', (code) => {
    const {template, client} = run(page('', `JSON.stringify(${code})`), {props: props()});
    expect(client.shown).toEqual([JSON.stringify(new Function('p', `return ${code}`)(props())) ?? '']);
    expect(template.islands[0].json).not.toContain('HIDDEN');
  });

  test.each([
    'p.user',
    '{...p.user}',
    '({...p.user, get shown() { return this.hidden; }}).shown',
    'p.list.map(({hidden, ...shown}) => [hidden, shown])',
    'p.list.map(({["i" + "d"]: id, ...shown}) => shown)',
    '[p.rows].map((each) => each)[0].total',
    'p.token === "HIDDEN"',
    'typeof p.token && p.token[0]',
    'Object.values(p.table)',
    'Object.entries(p.table)[0]',
    'Object.entries(p.table).map((pair) => pair[p.index])',
    'Object.keys(p.user.name)',
    'p.list.at(0)',
    '(() => { p.list.reverse(); return p.list[0].id; })()',
    '[...p.user.name][0]',
    '((...all) => all[0].hidden)(...p.list)',
    'p.list.toSorted().length',
    'p.list.reduce((last, each) => last.hidden + each.id)',
    'p.list.reduce((last, each) => each, null)',
    'p.list.reduce((text, each, index, all) => all[index].hidden, "")',
    '(() => { const [letter] = p.user.name; return letter; })()',
    '(() => { const [, ...rest] = p.list; return rest; })()',
    '(() => { const same = (each) => each; return same(p.user).hidden; })()',
    '(() => { const last = (a, b) => b.hidden; return last(...[1], p.user) + last(...[], 1, p.user); })()',
    '(() => { const first = (...all) => all[0].hidden; return first(p.user); })()',
    '(() => { function any(a) { return arguments[0].hidden; } return any(p.user); })()',
    '(() => { let read = (a) => a.name; read = (a) => a.hidden; return read(p.user); })()',
    '(() => { const deep = (a) => (a.address ? deep(a.address) : a.hidden); return deep(p.user); })()',
    '(() => { const Object = {keys: (a) => a.hidden}; return Object.keys(p.user); })()',
    '"hidden" in p.user',
    'typeof p.user.name',
    'p.user["hid" + "den"]',
    'p.user === p.user',
    'p.user.hasOwnProperty("hidden")',
    'p.list["len" + "gth"]',
    'p.list.map((each) => each)',
    'p.list.map((each, index, all) => all[index].hidden)',
    'p.list.map((each, ...rest) => rest[1][0].hidden)',
    'p.list.map(function () { return arguments[0].hidden; })',
    'p.list.filter((each) => each.id > 2)',
    'p.list.find((each) => each.id > 2)',
    'p.list.reduce((text, each) => text + each.hidden, "")',
    '(() => { const {name, ...rest} = p.user; return rest; })()',
    '(() => { let a = p.none; a = p.user; return a.hidden; })()',
    '(() => { const all = []; for (const letter of p.user.name) all.push(letter.length); return all; })()',
  ])('%s gets all that it reads', (code) => {
    const {client} = run(page('', `JSON.stringify(${code})`), {props: props()});
    expect(client.shown).toEqual([JSON.stringify(new Function('p', `return (${code})`)(props()))]);
  });

  test.each([
    ['long', 2000, (from) => from],
    ['forking', 60, (from) => `flag ? ${from}.a : ${from}.b`],
  ])('a %s chain of aliases is followed only so far', (_, length, step) => {
    const chain = Array.from({length}, (__, index) => `const a${index + 1} = ${step(`a${index}`)};`).join('');
    const loop = {name: 'end'};
    const source = page('', `() => { const flag = 1, a0 = p.loop; ${chain} return a${length}.name; }`);
    expect(run(source, {props: {loop: Object.assign(loop, {a: loop, b: loop})}}).client.shown).toEqual([
      'end',
    ]);
  });
});

describe('a component that the file declares', () => {
  const HI = 'const Hi = ({user}) => user.name;';
  const withImport = (code, top) => {
    const ui = {Tabs: ({children}) => children.props.user.hidden};
    const source = page('', code, `import {Tabs} from 'ui'; const memo = (each) => each; ${top}`);
    return run(source, {props: props(), modules: () => ({ui})});
  };

  test.each([
    ['<Hi user={p.user} />', HI],
    ['<Hi {...p} />', HI],
    ['<Hi user={p.user} unread={p.token} />', HI],
    ['<>{[1].map(() => <Hi user={p.user} />)}</>', HI],
    ['<Hi user={p.user} />', 'function Hi(props) { return props.user.name; }'],
    ['<Hi user={p.user} />', 'const Hi = memo(({user: {name}}) => name);'],
    ['<Outer who={p.user} />', `${HI} const Outer = ({who, ...rest}) => <Hi user={who} {...rest} />;`],
  ])('gets only the fields that it reads: %s, %s', (code, top) => {
    const {template, client} = withImport(code, top);
    expect([template.html, client.shown]).toEqual(['Ann', ['Ann']]);
    expect(template.islands[0].json).not.toContain('HIDDEN');
  });

  test.each([
    ['<Tabs><Hi user={p.user} /></Tabs>', HI],
    ['<Own><Hi user={p.user} /></Own>', `${HI} const Own = ({children}) => children.props.user.hidden;`],
    ['<Own><Hi user={p.user} /></Own>', `${HI} const Own = ({children: {props}}) => props.user.hidden;`],
    ['<Hi user={p.user} />', 'class Hi { render() { return this.props.user.hidden; } }'],
  ])('gets all of a prop that other code may read: %s, %s', (code, top) => {
    expect(withImport(code, top).client.shown).toEqual(['HIDDEN']);
  });
});

describe('islands in a loop', () => {
  const rows = () => Array.from({length: 50}, (_, n) => ({name: `row ${n}`, n}));
  const loop = (code, list = 'p.rows()') =>
    run(
      `${IMPORT} export default (p) => { const all = p.rows(); return all.map((_, i) => {
        const rows = ${list}; return <Module>{${code}}</Module>; }); }`,
      {props: {rows}},
    );

  test.each([
    ['one list', 'all'],
    ['equal lists', 'p.rows()'],
  ])('carry %s once', (_, list) => {
    const {template, client} = loop('rows[i].name', list);
    expect(client.shown).toEqual(rows().map(({name}) => name));
    expect(template.islands.filter(({json}) => json.includes('row 7'))).toHaveLength(1);
  });

  test('do not share lists that differ', () => {
    const {client} = loop('rows[rows.length - 1].name', 'all.map(() => all[i])');
    expect(client.shown).toEqual(rows().map(({name}) => name));
  });

  test('do not share a list that they assign to', () => {
    expect(new Set(loop('() => ++rows[i * 0].n').client.shown)).toEqual(new Set(['1']));
  });
});

describe('what is captured', () => {
  test.each([
    ['a local', 'const a = 1;', 'a', {a: 1}],
    ['a pattern', 'const {a, b: [b] = [0]} = {a: 1, b: [2]};', 'a', {a: 1}],
    ['a shorthand', 'const a = 1;', '({a}).a', {a: 1}],
    ['a spread of props', 'const a = {children: 1};', '<b {...a} />.props.children', {a: {children: 1}}],
    ['a variable as it then is', 'let a = 0; a++;', 'a', {a: 1}],
    ['not a name that client code declares', 'const a = 0;', '((a) => a)(1)', {}],
    ['what a local function reads', 'const a = {n: 1, m: 2}; const f = () => a.n;', 'f()', {a: {n: 1}}],
    [
      'through several functions',
      'const a = 1; function f() { return g(); } function g() { return a; }',
      'f()',
      {a: 1},
    ],
    ['through recursion', 'const a = 1; const f = (n) => (n ? f(n - 1) : a);', 'f(3)', {a: 1}],
    ['through a class', 'const a = 1; class K { n = a; m() { return this.n; } }', 'new K().m()', {a: 1}],
    ['through a component', 'const a = 1; const Own = () => a;', '<Own />', {a: 1}],
  ])('%s', (_, locals, code, data) => {
    const {template, client} = run(page(locals, code));
    expect([template.islands[0].data, template.html, client.shown]).toEqual([data, '1', ['1']]);
  });

  test.each([
    [
      'a local hides a top-level name',
      "const a = 'SECRET'; export default () => { const a = 1; return <Module>{a}</Module>; }",
      ['1'],
    ],
    [
      'a block hides what a function reads',
      'export default () => { const a = 1, f = () => a; { const a = 2; return <Module>{f()}{a}</Module>; } }',
      ['12'],
    ],
    [
      'a parameter hides what a function reads',
      'export default () => { const a = 1; function f() { return a; } return [2].map((a) => <Module>{f()}{a}</Module>); }',
      ['12'],
    ],
    [
      'a block hides the top-level name that a function reads',
      'const a = 1; export default () => { const f = () => a; { const a = 2; return <Module>{f()}{a}</Module>; } }',
      ['12'],
    ],
    [
      'a parameter of a function declaration',
      "function Row(n) { const a = 'SECRET'; return <Module>{n}</Module>; } export default () => Row(1);",
      ['1'],
    ],
    [
      'each turn of a loop',
      'export default () => { const all = []; for (let i = 0; i < 2; i++) all.push(<Module>{i}</Module>); return all; }',
      ['0', '1'],
    ],
    [
      'a constant declared below',
      'export default () => { const element = <Module>{() => a}</Module>; const a = 1; return element; }',
      ['1'],
    ],
    [
      'a constant declared after the call',
      'export default () => { const element = make(); const a = 1; function make() { return <Module>{() => a}</Module>; } return element; }',
      ['1'],
    ],
    [
      '`this` in a method',
      'export default class { n = 1; render() { return <Module>{this.n}{() => this.n}</Module>; } }',
      ['11'],
    ],
    [
      '`this` in a field',
      'export default class { n = 1; view = () => <Module>{this.n}</Module>; render() { return this.view(); } }',
      ['1'],
    ],
    [
      '`this` in a local function',
      'export default class { n = 1; render() { const f = () => this.n; return [0].map(function () { return <Module>{f()}</Module>; }); } }',
      ['1'],
    ],
    [
      'the own `this` of client code',
      'export default () => <Module>{({n: 1, m() { return this.n; }}).m()}</Module>',
      ['1'],
    ],
    [
      'the own `await` of client code',
      'export default () => <Module onLoad={async () => await 0}>{1}</Module>',
      ['1'],
    ],
  ])('%s', (_, code, shown) => {
    const {client} = run(`${IMPORT} ${code}`);
    expect([client.shown, client.text.includes('SECRET')]).toEqual([shown, false]);
  });

  test('a local enum and an overloaded function move as code', () => {
    const locals = 'enum E { A = 1 } function f(): E; function f() { return E.A; }';
    const {template, client} = run(page(locals, 'f()'), {file: 'page.tsx'});
    expect([template.islands[0].data, client.shown]).toEqual([{}, ['1']]);
  });

  test('a local is computed at build time, so its sources stay there', () => {
    const {client} = run(page('const a = key.length;', 'a', "const key = 'SECRET';"));
    expect([client.shown, client.text.includes('SECRET')]).toEqual([['6'], false]);
  });

  test.each([
    ['a prop', '', 'p.save'],
    ['one that is assigned again', 'let f = () => 1; f = () => 2;', 'f()'],
    ['one that is given a field', 'const f = () => 1; f.n = 1;', 'f()'],
  ])('a function that is %s cannot travel', (_, locals, code) => {
    expect(() => run(page(locals, code), {props: props()})).toThrow('is a function');
  });

  test.each([
    ['await', 'export default async () => <Module>{await 1}</Module>'],
    ['yield', 'export default function* () { return <Module>{yield 1}</Module>; }'],
    ['arguments', 'export default function () { return <Module>{() => arguments[0]}</Module>; }'],
    ['new.target', 'export default function () { return <Module>{new.target}</Module>; }'],
    ['super', 'export default class extends A { render() { return <Module>{super.a}</Module>; } }'],
    ['#a', 'export default class { #a; render() { return <Module>{this.#a}</Module>; } }'],
  ])('`%s` cannot move', (word, code) => {
    expect(problemOf(`${IMPORT} ${code}`)).toMatchObject({
      code: 'cannot-move',
      what: expect.stringContaining(`\`${word}\``),
    });
  });
});
