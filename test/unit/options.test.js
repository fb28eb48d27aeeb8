import fc from 'fast-check';
import {validate} from 'schema-utils';
import {expect, test} from 'vitest';
import {fitsSchema} from '../../dist/plugin/fits-schema.js';
import {optionsSchema} from '../../dist/plugin/options-schema.js';
import {settings} from './generators/settings.js';

const WORDS = [
  '',
  'a',
  '...',
  'src',
  'sha256',
  '2/8',
  '0/8',
  'https://a.example/b',
  'https://a.example?b',
  'site',
  'hide',
];
const KEYS = [
  'import',
  'filename',
  'data',
  'list',
  'root',
  'attribute',
  'type',
  'partials',
  'helpers',
  'other',
];
const leaf = fc.constantFrom(...WORDS, true, false, null, undefined, 0, 1, 2 ** 31, NaN, /a/, () => {});
const {value} = fc.letrec((tie) => ({
  value: fc.oneof(
    {maxDepth: 3},
    leaf,
    fc.array(tie('value'), {maxLength: 2}),
    fc.dictionary(fc.constantFrom(...KEYS), tie('value'), {maxKeys: 2, noNullPrototype: true}),
  ),
}));

function isValid(options) {
  try {
    validate(optionsSchema, options);
    return true;
  } catch {
    return false;
  }
}

test('the quick check of options passes nothing that the validator refuses', () => {
  const name = fc.constantFrom(...Object.keys(optionsSchema.properties), 'unknown');
  const cases = fc.sample(fc.tuple(name, value), settings(20_000)).map((pair) => Object.fromEntries([pair]));
  const passed = cases.filter((options) => fitsSchema(options, optionsSchema));
  expect(passed.filter((options) => !isValid(options))).toEqual([]);
  expect(new Set(passed.flatMap(Object.keys))).toEqual(new Set(Object.keys(optionsSchema.properties)));
});
