import {expect, test} from 'vitest';
import {yaml} from '../../build/site/languages/yaml.js';
import {positionAt} from '../../build/shared/text.js';

const read = (text) => yaml.parse(text, (offset) => positionAt(text, offset));

test.each([
  ['title:\u00a0Tea\nopen: true\n', 1, 'U+00A0'],
  ['a: 1\nteas:\n  - name:\u00a0Tea\n', 3, 'U+00A0'],
  ['a:\n\u00a0\u00a0b: 1\n', 2, 'U+00A0'],
  ['- id: a\n\tname: b\n', 2, 'tab'],
  ['```yaml\na: 1\n```\n', 1, 'fence'],
])('%j is refused at line %i, for its %s', (text, line, cause) => {
  const problem = {
    code: 'data-unreadable',
    at: expect.objectContaining({line}),
    what: expect.stringContaining(cause),
  };
  expect(() => read(text)).toThrow(expect.objectContaining({problem: expect.objectContaining(problem)}));
});

test('a no-break space in a text stays, and a comment is no part of a number', () => {
  expect(read('a: Note:\u00a0thé\nb: |\n  c:\u00a0d\n')).toEqual({a: 'Note:\u00a0thé', b: 'c:\u00a0d\n'});
  expect(read('order: 2 # after the introduction\n')).toEqual({order: 2});
});
