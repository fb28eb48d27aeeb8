import {describe, expect, test} from 'vitest';
import {printImported} from '../../build/loader/split/client.js';
import {splitImported} from '../../build/loader/split/index.js';
import {scan} from '../../build/loader/split/scan.js';
import {compile, createWorld} from './generators/evaluate.js';
import {IMPORT, problemOf, run} from './generators/halves.js';

/** The template shows `t` and the island shows `c`, unless told otherwise. */
const page = (top, template = 't', client = 'c') => `${IMPORT}
${top}
export default () => <p>{${template}}<Module>{${client}}</Module></p>;`;

const logsOf = (source) => {
  const {template, client} = run(source);
  return {template: template.logs, client: client.logs};
};

const BOTH = "const t = 't', c = 'c';";
const ON = {
  template: {template: ['ran'], client: []},
  client: {template: [], client: ['ran']},
  both: {template: ['ran'], client: ['ran']},
  neither: {template: [], client: []},
};

describe('rule 1: a comment decides', () => {
  test.each([
    ['// @client-only\nlog("ran")', 'client'],
    ['// @template-only\nlog("ran")', 'template'],
    ['/* @client-only */ log("ran")', 'client'],
    ['/**\n * Why.\n * @template-only\n */\nlog("ran")', 'template'],
    ['// @client-only because of window\n// More words.\n\nlog("ran")', 'client'],
    ['// @shared\nt && log("ran")', 'both'],
    ['// @shared\nconst unused = log("ran")', 'both'],
    ['// @template-only\nt && c && log("ran")', 'template'],
    ['// @client-only\r\nlog("ran")', 'client'],
    ['// @shared-state is not a side\nt && log("ran")', 'template'],
    ['// see @client-only\nlog("ran")', 'both'],
    ['void 0\n// @client-only\n;[log("ran")]', 'client'],
    ['(void 0)\n// @client-only\n;[log("ran")]', 'client'],
    ['if (false) void 0\n// @client-only\n;[log("ran")]', 'client'],
  ])('%j runs on: %s', (code, side) => {
    expect(logsOf(page(`${BOTH}\n${code};`))).toEqual(ON[side]);
  });

  test('a change with a comment does not follow its binding', () => {
    const {template, client} = run(page('let s = 1;\n// @client-only\ns = 2;', 's', 's'));
    expect([template.html, client.shown]).toEqual(['<p>1</p>', ['2']]);
  });

  test.each([
    ['function f() {\n// @client-only\nlog(1);\n}', 'not at the top level'],
    ['log(1); // @client-only', 'beside a statement'],
    ['// @client-only\n// @shared\nlog(1);', 'another one says otherwise'],
  ])('%j is refused', (code, cause) => {
    expect(problemOf(page(`${BOTH}\n${code}`))).toMatchObject({
      code: 'bad-side-comment',
      what: expect.stringContaining(cause),
    });
  });

  test('a comment above nothing is refused', () => {
    expect(problemOf(`${page(BOTH)}\n// @shared`).what).toContain('no statement follows');
  });

  test('client code cannot use what is marked for the template', () => {
    const problem = problemOf(page('// @template-only\nconst t = 1;\nconst c = () => t;'));
    expect(problem).toMatchObject({code: 'template-only-in-client', at: {line: 3}});
    expect(problem.what).toContain('`c` → `t`');
  });

  test('a file that client code imports loses what is marked for the template', () => {
    const source = '// @template-only\nexport const key = "SECRET";\nlog(key);\nexport const open = 1;';
    const code = printImported(splitImported(scan(source)), []).toString();
    const world = createWorld((text) => compile(text, 'a.js'));
    expect([{...world.evaluate(code)}, world.logs]).toEqual([{open: 1}, []]);
  });
});

describe('rule 2: a declaration goes where it is used', () => {
  test.each([
    ['const x = log("ran"), t = x, c = 1', 'template'],
    ['const x = log("ran"), t = 1, c = x', 'client'],
    ['const x = log("ran"), t = x, c = x', 'both'],
    ['const x = log("ran"), t = 1, c = 1', 'neither'],
    ['export const x = log("ran"); const t = 1, c = 1', 'template'],
    ['const x = log("ran"), t = 1, c = 1; export {x as y}', 'template'],
    ['export const x = log("ran"); const t = 1, c = x', 'both'],
    ['const [t, c] = [log("ran"), 1]', 'both'],
    ['const x = log("ran"), t = 1; function c() { if (false) return x; }', 'client'],
    ['const x = log("ran"), t = 1, c = (x) => x', 'neither'],
    ['const x = log("ran"), t = 1, c = {x: 1}.x', 'neither'],
    ['const x = log("ran"), t = 1, c = {x}', 'client'],
    ['const x = log("ran"), t = 1, c = {[x]: 1}', 'client'],
    ['const x = log("ran"), t = 1, c = <x />', 'neither'],
    ['let x = log("ran"); const t = 1, c = () => { x = 1; }', 'client'],
    ['class X { static { log("ran"); } } class Y extends X {} const t = 1, c = Y.name', 'client'],
    ['const x = log("ran"), a = () => [b, x], b = () => a, t = 1, c = 1', 'neither'],
  ])('%s: %s', (code, side) => {
    expect(logsOf(page(`${code};`))).toEqual(ON[side]);
  });

  test.each([
    ["import t, {a as c} from 'x'", 'x.default', 'x.a'],
    ["import c, {a as t} from 'x'", 'x.a', 'x.default'],
    ["import t, * as all from 'x'; const c = all.b", 'x.default', 'x.b'],
    ["import {a // why\n as c, b as t} from 'x'", 'x.b', 'x.a'],
    ["const t = require('x').a, c = require('x').b", 'x.a', 'x.b'],
  ])('%j is divided', (code, t, c) => {
    const {template, client} = run(page(`${code};`));
    expect([template.html, client.shown]).toEqual([`<p>${t}</p>`, [c]]);
  });

  test('a side loads only the modules that it uses, and stylesheets', () => {
    const {template, client} = run(
      page("import t from 't'; import c from 'c'; import u from 'u'; import s from './s.css';"),
    );
    expect(template.loaded.filter((request) => request.length < 8)).toEqual(['t', './s.css']);
    expect(client.loaded).toEqual(['c', './s.css']);
  });

  test.each([
    [
      "import fs from 'node:fs'; const read = () => fs, c = read",
      'node:fs, which exists only in Node: `c` → `read` → `fs`',
    ],
    ["const c = require('node:os')", 'node:os'],
    ['const c = __dirname', '__dirname'],
    ['const c = import.meta.filename', 'import.meta.filename'],
  ])('%s needs Node', (code, words) => {
    expect(problemOf(page(`${code}; const t = 1;`))).toMatchObject({
      code: 'node-in-client',
      what: expect.stringContaining(words),
    });
  });
});

describe('rule 3: a change follows its binding', () => {
  const changes = [
    'x = {n: 2}',
    'x.n = 2',
    'x["n"]++',
    'x.n *= 2',
    'x.n &&= 2',
    '[x.n] = [2]',
    '({a: x.n = 2} = {})',
    'for (x.n of [2]);',
    'Object.assign(x, {n: 2})',
    'Object.defineProperty(x, "n", {value: 2})',
    'Reflect.set(x, "n", 2)',
    'x.bump()',
    'x?.bump()',
    'if (true) { x.n = 2; }',
    'while (x.n < 2) x.n++',
    '[2].forEach((n) => { x.n = n; })',
    '(() => { x.n = 2; })()',
    'const before = x.n++',
  ];
  test.each(changes)('%s', (change) => {
    const top = `let x = {n: 1, bump() { this.n++; }};\n${change};`;
    const shared = run(page(top, 'x.n', 'x.n'));
    expect([shared.template.html, shared.client.shown]).toEqual(['<p>2</p>', ['2']]);
    expect(run(page(top, 'x.n', '0')).client.text).not.toContain('bump');
  });

  test('a change brings what it uses', () => {
    expect(run(page('const t = 2, c = {}; c.n = t;', 't', 'c.n')).client.shown).toEqual(['2']);
  });

  test('the page does not follow a binding that it changes unless a comment says so', () => {
    const source = (comment) =>
      `${IMPORT} let n = 0;\n${comment}\nexport default [n++, () => <p>SECRET<Module>{n}</Module></p>][1];`;
    expect(problemOf(source(''))).toMatchObject({code: 'side-unclear'});
    expect(run(source('// @template-only')).client.text).not.toContain('SECRET');
  });

  test('a change in a function that nothing calls is none', () => {
    const top = 'const t = "SECRET", c = []; function never() { c.push(t); }';
    expect(run(page(top)).client.text).not.toContain('SECRET');
  });

  test.each(['c.info(t)', 'c.push(t)', 'const u = [t]; c.add(u)', '[1].forEach(() => { c.n = t; })'])(
    '%s would carry template code to the client, so it needs a comment',
    (call) => {
      expect(problemOf(page(`${BOTH}\n${call};`, '[t, c]'))).toMatchObject({
        code: 'side-unclear',
        at: {line: 3},
      });
    },
  );
});

describe('rule 4: any other effect', () => {
  test.each([
    ['log("ran")', 'both'],
    ['t && log("ran")', 'template'],
    ['c && log("ran")', 'client'],
    ['const u = 1; u && log("ran")', 'both'],
    ['const u = () => t; u() && log("ran")', 'template'],
    ['const u = []; u.push(c); u && log("ran")', 'client'],
    ['import fs from "node:fs"; fs && log("ran")', 'template'],
    ['typeof __dirname && log("ran")', 'template'],
    ['import React from "react"; <b /> && log("ran")', 'both'],
    ['import React from "react"; <b>{c}</b> && log("ran")', 'client'],
  ])('%s: %s', (code, side) => {
    expect(logsOf(page(`${BOTH}\n${code};`))).toEqual(ON[side]);
  });

  test('a bare import loads on both sides', () => {
    const {template, client} = run(page(`import 'polyfill'; ${BOTH}`));
    expect([template.loaded.includes('polyfill'), client.loaded]).toEqual([true, ['polyfill']]);
  });

  test('one that mentions both sides needs a comment', () => {
    const {code, what} = problemOf(page(`${BOTH} log(t, c);`));
    expect([code, what]).toEqual(['side-unclear', expect.stringMatching(/`t`.*template.*`c`.*browser/)]);
  });

  test('a component with islands that only an effect names is template code', () => {
    const top = `import {register, Slot} from 'slots';
      const Widget = () => <b>SECRET<Module>{'island'}</Module></b>;
      register(Widget);`;
    let Registered;
    const slots = {register: (given) => (Registered = given), Slot: () => Registered()};
    const {client} = run(page(top, '<Slot />', '0'), {modules: () => ({slots})});
    expect(client.shown).toEqual(['island', '0']);
    expect(client.text).not.toContain('SECRET');
  });
});
