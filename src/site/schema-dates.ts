// A Standard Schema does not tell which fields are dates. Its output and its errors do.
import type {StandardSchemaV1} from '@standard-schema/spec';
import {readDate} from '../shared/dates.js';
import {isPlainObject} from '../shared/encode.js';

type Result = StandardSchemaV1.Result<unknown>;
type Check = (value: unknown) => Promise<Result>;

interface Field {
  keys: PropertyKey[];
  value: unknown;
}

const SOME_DATE = '2001-02-03T04:05:06.000Z';

export function keysOf({path = []}: StandardSchemaV1.Issue): PropertyKey[] {
  return path.map((step) => (typeof step === 'object' ? step.key : step));
}

/** Runs a schema so that its dates are those of `readDate`. `notDates` are the fields that it took for dates in error. */
export async function checkWithDates(
  check: Check,
  given: unknown,
): Promise<{result: Result; notDates: Field[]}> {
  const {input, result} = await offerDates(check, given);
  if (result.issues) return {result, notDates: []};
  const misread: Field[] = [];
  const notDates: Field[] = [];
  for (const field of findCoerced(input, result.value, [], new Set())) {
    const read = readDate(field.value);
    const {keys} = field;
    if (read?.date.getTime() === (valueAt(result.value, keys) as Date).getTime()) continue;
    // A schema with a parser of its own, as for `01/02/2024`, may only happen to agree with `new Date()`.
    const probe = await check(withFields(input, [{keys, value: read?.date.toISOString() ?? SOME_DATE}]));
    const isOwnParser = typeof field.value === 'string' && field.value.trim() && probe.issues;
    if (isOwnParser) continue;
    if (read) misread.push({keys, value: read.date.toISOString()});
    else notDates.push(field);
  }
  return {result: misread.length ? await check(withFields(input, misread)) : result, notDates};
}

/** Where the schema refuses a text that is a date, as `z.date()` does, it is offered a `Date`. */
async function offerDates(check: Check, given: unknown): Promise<{input: unknown; result: Result}> {
  const result = await check(given);
  const offers = (result.issues ?? []).map(keysOf).flatMap((keys) => {
    const text = valueAt(given, keys);
    const value = typeof text === 'string' ? readDate(text)?.date : undefined;
    return value ? [{keys, value}] : [];
  });
  if (!offers.length) return {input: given, result};
  const tried = await check(withFields(given, offers));
  const refused = new Set(tried.issues?.map((issue) => keysOf(issue).map(String).join('\n')));
  const input = withFields(
    given,
    offers.filter(({keys}) => !refused.has(keys.map(String).join('\n'))),
  );
  return {input, result: tried.issues ? await check(input) : tried};
}

/** The fields of `input` that have become what `new Date()` makes of them. */
function findCoerced(input: unknown, output: unknown, keys: PropertyKey[], seen: Set<unknown>): Field[] {
  if (output instanceof Date) {
    const isScalar = input === null || /^(string|number|boolean)$/.test(typeof input);
    return isScalar && Object.is(new Date(input as string).getTime(), output.getTime())
      ? [{keys, value: input}]
      : [];
  }
  if (input === output || !isContainer(input) || !isContainer(output) || seen.has(output)) return [];
  seen.add(output);
  return Object.keys(output).flatMap((key) => findCoerced(input[key], output[key], [...keys, key], seen));
}

function isContainer(value: unknown): value is Record<PropertyKey, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

function valueAt(root: unknown, keys: PropertyKey[]): unknown {
  return keys.reduce((value, key) => (isContainer(value) ? value[key] : undefined), root);
}

/** A copy with other values in these places. */
function withFields(root: unknown, fields: Field[]): unknown {
  const set = (parent: unknown, [key, ...rest]: PropertyKey[], value: unknown): unknown => {
    if (key === undefined) return value;
    const child = set(valueAt(parent, [key]), rest, value);
    return Array.isArray(parent) ? parent.with(Number(key), child) : {...(parent as object), [key]: child};
  };
  return fields.reduce((copy, {keys, value}) => set(copy, keys, value), root);
}
