import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import {afterAll, expect, test} from 'vitest';
import {parse} from 'yaml';
import {readSimpleYaml} from '../../build/site/languages/simple-yaml.js';
import {lineOfField, readData, readFrontMatter} from '../../build/site/parse-data.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'data-'));
afterAll(() => fs.rmSync(folder, {recursive: true}));

function read(name, content) {
  fs.writeFileSync(path.join(folder, name), content);
  return readData(path.join(folder, name));
}

function faultOf(action) {
  try {
    return action();
  } catch ({problem}) {
    return `${problem.at.line}: ${problem.what}`;
  }
}

test.each([
  '---\ndate: 2024-03-01\n---\n',
  '---\r\ndate: 2024-03-01\r\n...\r\n',
  '\n\n--- \ndate: 2024-03-01\n---\n',
  ' ---\ndate: 2024-03-01\n---\n',
  '  ---\n  date: 2024-03-01\n  ---\n',
  '<!-- lint -->\n\n---\ndate: 2024-03-01\n---\n',
  '{/* A licence */}\n---\ndate: 2024-03-01\n---\n',
  '\u200b---\ndate: 2024-03-01\n---\n',
  '\n---\n\ndate: 2024-03-01\n---\n',
  '---yaml\n# A comment\ndate: 2024-03-01\n---\n',
  '---toml\ndate = 2024-03-01\n---\n',
  '\n+++\ndate = 2024-03-01\n+++\n',
  '---json\n{"date": "2024-03-01"}\n---\n',
  '---\n{"date": "2024-03-01"}\n---\n',
  '\n{\n  "date": "2024-03-01"\n}\n',
])('%j is front matter', (matter) => {
  const bodyLine = matter.split('\n').length;
  const expected = {data: {date: '2024-03-01'}, body: 'a\n---\n', bodyLine};
  expect(readFrontMatter(`${matter}a\n---\n`, 'a.md')).toEqual(expected);
});

test.each([
  '---\n\nA text.',
  '\n---\nA heading\n---\n',
  '\n---\n\nNote: a sentence.\n\n---\n',
  '\n---\n\n# Title\n\nSee: this\n\n---\n',
  '+++\nA text\n+++\n',
  '{"a": 1} is JSON.',
  '# Drafts\n\n```yaml\ndraft: true\n```\n',
  'Note: a heading\n---\n',
  '{/* a comment */}\n',
])('%j is text', (text) => {
  expect(readFrontMatter(text, 'a.md')).toEqual({data: {}, body: text, bodyLine: 1});
});

test.each([
  ['\n---\nkey: a: b\n---\n', /^3: /],
  ['\n---\nkey: a\n', /^2: .*no closing/],
  ['---js\n{key: f(1, [)}\n---\n', /^2: /],
  ['{\n"key": a\n}\n', /^2: /],
  ['---\na: 1\n\nText', /^1: .*no closing `---`/],
  ['\n+++\na = 1\n\nText', /^2: .*no closing `\+\+\+`/],
  ['---\na: 1\na: 2\n---', /^3: .*`a` is there twice/],
  ['+++\na = 1\nb = \n+++', /^3: /],
  ['---json\n{\n"a": 1,\n}\n---', /^4: .*comma/],
  ['---\n- a\n---', /^2: .*props need names/],
])('%j is an error with its line', (text, message) => {
  expect(faultOf(() => readFrontMatter(text, 'a.md'))).toMatch(message);
});

test('a data file holds any value, and its dates are strings', () => {
  expect(read('a.YML', '- a\n- 2024-03-01')).toEqual(['a', '2024-03-01']);
  expect(read('a.json', ' ')).toBeUndefined();
  const toml = Buffer.from('\uFEFFa = 2024-03-01T09:30:00+02:00\r\n[[b]]\r\nc = 09:30:00', 'utf16le');
  expect(read('a.toml', toml)).toStrictEqual({a: '2024-03-01T09:30:00+02:00', b: [{c: '09:30:00'}]});
});

test('a key repeated in JSON is an error, and a fault has its line', () => {
  expect(faultOf(() => read('a.json', '{"a": {"b": "\\":"},\n"b": 1,\n"\\u0061": 2}'))).toMatch(
    /^3: .*twice/,
  );
  expect(faultOf(() => read('a.json', '[\n1,\nNaN]'))).toMatch(/^3: .*not a JSON value/);
  expect(faultOf(() => read('a.json', '['.repeat(100_000)))).toMatch(/^1: /);
});

test.each([
  ['a.yaml', 'top: 1\nlist:\n  - id: a\n  - id: b\n    name: c', [1, 2, 5, 4, 1]],
  ['a.json', '{"top": 1,\n"list": [\n{"id": "a"},\n{"id": "b",\n"name": "c"}]}', [1, 2, 5, 4, 1]],
  ['a.toml', `top = """\nlist = 1"""\n[[list]]\nname = "a"\n[[list]]\n'name' = "c"`, [1, 3, 6, 5, 1]],
  ['a.md', '\n---\ntop: 1\nlist:\n  - id: a\n  - id: b\n    name: c\n---', [3, 4, 7, 6, 2]],
])('a field of %s has a line, or else its parent has', (file, text, lines) => {
  const paths = [['top'], ['list'], ['list', 1, 'name'], ['list', 1, 'absent'], ['absent']];
  expect(paths.map((each) => lineOfField(text, file, each))).toEqual(lines);
});

test('simple YAML is read as the full parser reads it', () => {
  const pieces = [
    ...`abeEx_é017 \t\u00A0:#,-.'"[]{}&*!|>%@~/\\?(`,
    'true',
    'Null',
    '0x',
    '.inf',
    '2024-03',
    './',
    ': ',
  ];
  const word = fc.array(fc.constantFrom(...pieces), {maxLength: 4}).map((list) => list.join(''));
  const value = fc.oneof(
    word,
    // Each start that the quick reader accepts, with an end that may change its meaning.
    fc
      .tuple(
        fc.constantFrom('a', '2', '2 ', '1-2', './', 'true', '(', '_'),
        word,
        fc.constantFrom('', '', ' # note', '# note', ':', ': a'),
      )
      .map((parts) => parts.join('')),
    word.map((text) => `"${text}"`),
  );
  const list = fc.array(value, {maxLength: 2}).map((items) => `[${items.join(', ')}]`);
  const start = fc.constantFrom('a: ', 'b: ', 'c-d: ', 'null: ', '- ', '  - ', '  ');
  const line = fc.oneof(
    fc.constant('e:'),
    fc.tuple(start, fc.oneof(value, list)).map((parts) => parts.join('')),
  );
  const texts = fc.sample(fc.array(line, {minLength: 1, maxLength: 3}), {numRuns: 60_000, seed: 1});
  const simple = texts.map((lines) => lines.join('\n')).filter((text) => text.trim() && readSimpleYaml(text));
  expect(simple.length).toBeGreaterThan(1000);
  for (const text of simple) expect([text, readSimpleYaml(text)]).toEqual([text, parse(text)]);
});
