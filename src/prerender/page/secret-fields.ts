import {formatPath, isListOrRecord} from '../../shared/encode.js';
import type {Path} from '../../shared/encode.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {CaptureFacts, Use} from '../../shared/island.js';
import {isSecretField} from '../../shared/secrets.js';
import {placeOfUse} from './narrow.js';

/** What each promise gave. */
type Settled = ReadonlyMap<unknown, unknown>;

function fieldsOf(value: object, settled?: Settled): [string, unknown][] {
  if (settled?.has(value)) return [['value', settled.get(value)]];
  if (value instanceof Map)
    return Array.from(value as Map<unknown, unknown>, ([key, item]) => [String(key), item]);
  if (value instanceof Set) return Object.entries([...value]);
  return isListOrRecord(value) ? Object.entries(value) : [];
}

interface SecretField {
  field: string;
  path: Path;
  value: unknown;
}

/**
 * The first of each field in a value that looks like a secret and that its `use` never names. `seen` spares the
 * islands of a page a second look at what they share.
 */
export function findUnnamedSecrets(
  whole: unknown,
  use: Use,
  seen = new Set<unknown>(),
  settled?: Settled,
): SecretField[] {
  const found = new Map<string, SecretField>();
  const queue = [{value: whole, uses: [use], path: [] as Path}];
  for (const {value, uses, path} of queue) {
    if (typeof value !== 'object' || !value || seen.has(value)) continue;
    seen.add(value);
    for (const [field, item] of fieldsOf(value, settled)) {
      const named = uses.flatMap(({keys = []}) =>
        keys.filter(([key]) => key === field).map(([, each]) => each),
      );
      // The items of `apiKeys` are judged as `apiKey`.
      const [name, first] = Array.isArray(item)
        ? [field.replace(/s$/, ''), item[0] as unknown]
        : [field, item];
      if (!named.length && !found.has(field) && isSecretField(name, first))
        found.set(field, {field, path: [...path, field], value: first});
      if (typeof item !== 'object') continue;
      const inner: Use[] = [...named, ...uses.flatMap(({each}) => each ?? [])];
      queue.push({value: item, uses: inner, path: [...path, field]});
    }
  }
  return [...found.values()];
}

/** The problems of a captured value. `sent` is that value after `narrow`. */
export function findSecretFields(
  sent: unknown,
  {name, use}: Pick<CaptureFacts, 'name' | 'use'>,
  file: string | undefined,
  seen?: Set<unknown>,
  settled?: Settled,
): Problem[] {
  // The plugin looks for `field` in the client's other files.
  return findUnnamedSecrets(sent, use, seen, settled).map(({field, path}) => ({
    ...problem('secret-captured', {file, ...placeOfUse(use, path)}, formatPath([name, ...path])),
    field,
  }));
}
