import {describe, expect, test} from 'vitest';
import {bundle} from './generators/bundle.js';
import {IMPORT, run} from './generators/halves.js';

/** `top` is on line 2 and `locals` on line 4. The island shows `x`. */
const page = (top, locals = '') => `${IMPORT}
${top}
export default function Page() {
  ${locals}
  return <Module hydratable>{JSON.stringify(x)}</Module>;
}`;
const modules = () => ({'./data': {default: []}});

describe('a declaration that fills another', () => {
  test.each([
    "const x = {}; const t = ['a'].map((id) => { x[id] = 1; return id; });",
    "const x = {}, ids = ['a']; const t = ids.map((id) => { x[id] = 1; });",
    'const x = {}; function add(id) { x[id] = 1; } const t = add("a");',
    'const x = {}; const fill = (table) => { table.a = 1; }; const t = fill(x);',
    'let x; const t = (() => { x = {a: 1}; })();',
    'const x = {}; const tools = {add() { x.a = 1; }}; const t = tools.add();',
  ])('goes with it: %s', (top) => {
    const {template, client, problems} = run(page(top, 't;'));
    expect([template.html, client.shown, problems]).toEqual(['{"a":1}', ['{"a":1}'], []]);
  });

  test.each([
    "const key = 'SECRET'; const t = ['a'].map((id) => { x[id] = 1; return key; });",
    "const rows = [{id: 'a', pin: 'SECRET'}]; const t = rows.map(({id}) => { x[id] = 1; });",
    "import rows from './data'; const t = rows.map(() => { x.a = 1; return 'SECRET'; });",
    "const t = ['a'].map((id) => { x[id] = process.env.SECRET; });",
    "const t = {pin: 'SECRET', ids: ['a'].map((id) => { x[id] = 1; })};",
    "const t = ['a'].map((id) => { x[id] = 1; return <b>SECRET</b>; });",
    "const once = (run) => run; const t = once(() => { x.a = 'SECRET'; });",
    "const t = x; t.a = 'SECRET';",
    "function t(id) { x[id] = 1; } t('SECRET');",
  ])('stays behind with its template code, and the value travels: %s', (top) => {
    const {template, client, problems} = run(page(`const x = {}; ${top}`, 't;'), {modules});
    expect(client.text).not.toContain('SECRET');
    expect([client.shown, problems]).toEqual([[template.html], []]);
  });

  test('is an error where what it fills is no plain data', () => {
    const top = "const x = {run() {}}, key = 'SECRET'; const t = ['a'].map((id) => { x[id] = key; });";
    expect(run(page(top, 't;')).problems).toMatchObject([{code: 'change-left-behind', at: {line: 2}}]);
  });

  test.each([
    ['shared', '{"a":"key"}'],
    ['template-only', '{}'],
  ])('follows the comment @%s, with no problem', (side, shown) => {
    const top = `const x = {}, key = 'key';\n// @${side}\nconst t = ['a'].map((id) => { x[id] = key; });`;
    const {client, problems} = run(page(top, 't;'));
    expect([client.shown, problems]).toEqual([[shown], []]);
  });
});

describe('a change that the template makes as it renders', () => {
  test.each([
    ['let x = 0;', 'x = 5;', '5'],
    ['const x = {};', 'x.a = 1;', '{"a":1}'],
    ['const x = [];', '[1].forEach((n) => x.push(n));', '[1]'],
    ['const x = [{}];', 'for (const item of x) item.a = 1;', '[{"a":1}]'],
    ['const x = [{}];', 'x.forEach((item) => { item.a = 1; });', '[{"a":1}]'],
    ['const x = {a: []};', 'const {a} = x; a.push(1);', '{"a":[1]}'],
    ['const x = {};', 'Object.assign(x, {a: 1});', '{"a":1}'],
    ['let x = 0; const bump = () => x++;', 'bump();', '1'],
  ])('travels: %s %s', (top, locals, shown) => {
    const {template, client, problems} = run(page(top, locals));
    expect([template.html, client.shown, problems]).toEqual([shown, [shown], []]);
  });

  test('gives each island the value of its moment', () => {
    const source = `${IMPORT} let x = 0; const next = () => { x++; return <Module>{x}</Module>; };
      export default () => [next(), next()];`;
    expect(run(source).client.shown).toEqual(['1', '2']);
  });

  test.each([
    ['const x = {n: 0, bump() { this.n++; }};', 'x.bump();', 4],
    ["import x from './data';", 'x.reverse();', 4],
    ['let n = 0; const x = () => n;', 'n++;', 4],
    ['let x = 0;', 'x = 5; const island = <Module onLoad={() => x++} />;', 4],
    ['let n = 0; const x = () => n; function Row() { n++; }', 'const row = <Row />;', 2],
    ['let n = 0; const x = () => n; export async function getStaticPages() { n = 1; }', '', 2],
  ])('is an error where the browser needs one shared binding: %s %s', (top, locals, line) => {
    expect(run(page(top, locals), {modules}).problems).toMatchObject([
      {code: 'changed-by-template', at: {line}},
    ]);
  });

  test.each([
    ['let x = 0;', 'const button = <button onClick={() => x++} />;'],
    ['let x = 0;', 'const bump = () => x++; const island = <Module>{bump}</Module>;'],
    ['let x = 0; const useEffect = () => {};', 'useEffect(() => { x++; });'],
    ['const x = [1];', 'x.slice().sort(); x.forEach(String); let [first] = x; first++;'],
    ['let n = 0; const x = () => n++;', 'x();'],
    ['const x = 1; let other = 0;', 'other++;'],
    ['// @shared\nlet x = 0;', 'x = 5;'],
  ])('is not seen in: %s %s', (top, locals) => {
    const {problems, template} = run(page(top, locals));
    expect([problems, template.islands.at(-1).data]).toEqual([[], {}]);
  });
});

describe('a file with a <Module> that client code imports', () => {
  const importing = (top, entry = "export {read} from './file.jsx';") =>
    bundle({
      'file.jsx': `${IMPORT}\n${top}\nexport const Header = () => <p>{t}<Module /></p>;`,
      'entry.js': entry,
    });
  const T = "const t = 'SECRET';";

  test.each([
    ["log('ran');", ['ran']],
    ['log(t);', []],
    ['log(read.name);', ['read']],
    ['log(read, t);', []],
    ["\n// @client-only\nlog('ran');", ['ran']],
    ["\n// @template-only\nlog('SECRET');", []],
    ["import fs from 'node:fs'; log(fs, 'SECRET');", []],
  ])('places the effect %j by the rules of the split', async (effect, logs) => {
    const {text, run: start} = await importing(`${T} export function read() {} ${effect}`);
    expect([start().logs, text.includes('SECRET')]).toEqual([logs, false]);
  });

  test.each([
    ['const x = []; x.push(t); export const read = () => x;', 'change-left-behind'],
    ['export const read = () => 1, other = 2; log(read, other);', 'change-left-behind'],
    ['let x = 1; export const read = x, write = () => x++;', 'read-after-change'],
    ['let x = 1; export const read = x; x = 2; export {x};', 'read-after-change'],
    [
      'let x; export const read = () => x; export function Nav() { x = t; return <Module />; }',
      'changed-by-template',
    ],
  ])('refuses %s', async (top, code) => {
    const {text, errors} = await importing(`${T} ${top}`);
    expect([errors, text.includes('SECRET')]).toEqual([
      [expect.stringMatching(new RegExp(`file.jsx:2[^]*${code}`))],
      false,
    ]);
  });

  test('assigns to a binding from another export, without bringing that export', async () => {
    const top = `${T} let n = 0; export const read = () => n, write = () => ({n} = {n: n + 2}), other = () => { n = t; };`;
    const {text, run: start} = await importing(top, "export {read, write} from './file.jsx';");
    const {read, write} = start().exports;
    write();
    expect([read(), text.includes('SECRET')]).toEqual([2, false]);
  });

  test.each([
    ["export * as all from './file.jsx';", 'all.read()', false],
    ["import * as all from './file.jsx'; export {all};", 'all.read()', false],
    ["export * as all from './file.jsx';", 'all["re" + "ad"]()', true],
  ])('follows a namespace that a barrel exports: %s %s', async (barrel, use, isWhole) => {
    const {
      text,
      errors,
      run: start,
    } = await bundle({
      'file.jsx': `${IMPORT} ${T} export const read = () => 1, Header = () => <p>{t}<Module /></p>;`,
      'barrel.js': barrel,
      'entry.js': `import {all} from './barrel.js'; export const value = ${use};`,
    });
    expect([start().exports.value, text.includes('SECRET')]).toEqual([1, isWhole]);
    expect(errors.map((error) => error.endsWith('(imported-whole)'))).toEqual(isWhole ? [true] : []);
  });

  test('refuses an export that uses what is marked for the template', async () => {
    const top = `// @template-only\n${T}\nexport const read = () => t;`;
    await expect(importing(top)).rejects.toThrow('`read` → `t`');
  });
});
