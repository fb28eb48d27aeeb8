import * as v from 'valibot';
import {afterEach, expect, test, vi} from 'vitest';
import {z} from 'zod';
import {readDate} from '../../build/shared/dates.js';
import {readFrontMatter} from '../../build/site/parse-data.js';
import {validate} from '../../build/site/schema.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['2024-02-29', '2024-02-29'],
  ['2024/3/1', '2024-03-01'],
  ['March 2024', '2024-03-01'],
  ['Sept. 1st, 2024', '2024-09-01'],
  ['01-Mar-2024', '2024-03-01'],
  ['2024-03-01T10:00Z', '2024-03-01T10:00:00Z'],
  ['2024-03-01 9:30', '2024-03-01T09:30:00Z'],
  ['2024-03-01 10:00:00.5 +0530', '2024-03-01T10:00:00.500+05:30'],
  ['March 1, 2024 at 12:05\u202fAM +02:00', '2024-03-01T00:05:00+02:00'],
  ['Fri, 1 Mar 2024 03:00 est', '2024-03-01T03:00:00-05:00'],
  ['Fri Mar 01 2024 10:00:00 GMT+0100 (Central European Time)', '2024-03-01T10:00:00+01:00'],
  [1709251200000, '2024-03-01T00:00:00.000Z'],
])('%s is %s', (written, iso) => expect(readDate(written)).toEqual({iso, date: new Date(iso)}));

test.each([
  '',
  ' ',
  null,
  true,
  2024,
  20240301,
  1709251200,
  new Date(NaN),
  'Tea 1',
  'Tea 2024',
  '01/02/2024',

  '2023-02-29',
  '31 April 2024',
  '2024-13-01',
  '2024-03-01T25:00Z',
  '2024-03-01 10:61',
  '2024-03-01 10:00 IST',
])('%j is no date', (written) => expect(readDate(written)).toBeUndefined());

async function check(schema, data) {
  const {value, problems} = await validate(schema, data, {fileOf: () => undefined});
  return problems.length ? problems.map(({code}) => code) : value;
}

test.each([z.coerce.date(), z.date(), z.string().transform((text) => new Date(text)), v.date()])(
  "a schema's date does not depend on the machine's zone (%#)",
  async (date) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    const schema = date.kind
      ? v.object({all: v.array(date), title: v.string()})
      : z.object({all: z.array(date), title: z.string()});
    expect(await check(schema, {all: ['2024-03-01 10:00', 'March 2, 2024'], title: 'March 2, 2024'})).toEqual(
      {
        all: [new Date('2024-03-01T10:00Z'), new Date('2024-03-02')],
        title: 'March 2, 2024',
      },
    );
  },
);

test('a schema may not make a date of what is none, but for a parser of its own', async () => {
  for (const date of [null, '2024-02-30', '01/02/2024', 2024])
    expect(await check(z.object({date: z.coerce.date().optional()}), {date})).toEqual(['bad-date']);
  expect(await check(z.object({date: z.coerce.date().nullable()}), {date: null})).toEqual({date: null});
  const own = z
    .string()
    .regex(/^\d\d\/\d\d\/\d{4}$/)
    .transform((text) => new Date(text));
  expect(await check(z.object({date: own}), {date: '01/02/2024'})).toEqual({date: new Date('01/02/2024')});
});

test('TOML moves no day into the next month', () => {
  expect(() => readFrontMatter('+++\ndate = 2024-02-30\n+++\n', 'a.md')).toThrow(
    expect.objectContaining({
      problem: expect.objectContaining({code: 'bad-date', at: expect.objectContaining({line: 2})}),
    }),
  );
});
