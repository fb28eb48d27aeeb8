import type {StandardSchemaV1} from '@standard-schema/spec';
import {describeDate} from '../shared/dates.js';
import {formatPath} from '../shared/encode.js';
import {fail, messageOf, problem} from '../shared/errors/index.js';
import type {Location, Problem} from '../shared/errors/index.js';
import {locateField} from './parse-data.js';
import {checkWithDates, keysOf} from './schema-dates.js';

export function asSchema(given: unknown, name: string, at?: Location): StandardSchemaV1 {
  const schema = given as Partial<StandardSchemaV1> | undefined;
  return typeof schema?.['~standard']?.validate === 'function'
    ? (schema as StandardSchemaV1)
    : fail('bad-schema', at, name);
}

/** Where a value comes from. */
export interface Origin {
  /** The file that holds a top-level field, if any does. */
  fileOf(field: PropertyKey | undefined): string | undefined;
  /** The way to the value inside that file. */
  prefix?: PropertyKey[];
  /** What to put before a field's name in messages. */
  label?: string;
}

/** The place of a value's field, given the way to it. */
export function locateIn(origin: Origin, keys: PropertyKey[]): Location | undefined {
  const file = origin.fileOf(keys[0]);
  return file ? {file, line: locateField(file, [...(origin.prefix ?? []), ...keys]).line || 1} : undefined;
}

/** The schema's output, or a problem with file and line for each fault. */
export async function validate(
  schema: StandardSchemaV1,
  value: unknown,
  origin: Origin,
): Promise<{value: unknown; problems: Problem[]}> {
  const {result, notDates} = await checkWithDates(async (input) => {
    try {
      return await schema['~standard'].validate(input);
    } catch (error) {
      // The stack of a transform that throws would not tell which of many files it was given.
      return {issues: [{message: `it threw "${messageOf(error)}"`}]};
    }
  }, value);
  const nameOf = (keys: PropertyKey[]): string => formatPath([origin.label ?? [], keys.map(String)].flat());
  const problems = [
    ...notDates.map(({keys, value: written}) =>
      problem('bad-date', locateIn(origin, keys), nameOf(keys), describeDate(written)),
    ),
    ...(result.issues ?? []).map((issue) =>
      problem('schema-mismatch', locateIn(origin, keysOf(issue)), nameOf(keysOf(issue)), issue.message),
    ),
  ];
  return {value: result.issues || problems.length ? undefined : result.value, problems};
}
