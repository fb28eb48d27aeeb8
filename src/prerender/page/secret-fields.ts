import {formatPath, isPlainObject} from '../../shared/encode.js';
import type {Path} from '../../shared/encode.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import type {CaptureFacts, Use} from '../../shared/island.js';
import {placeOfUse} from './narrow.js';

/** How the name of a secret ends, in lower case and with a space between its words. */
const SECRET_NAME = new RegExp(
  `(^| )(${[
    '(password|passwd|passphrase|passcode|pwd|secret)( (hash|digest|salt))?',
    '(pass|pw|pin|token|key) (hash|digest)',
    '(api|secret|private|access|signing|encryption|master|admin|license|service role) ?key',
    '(access|refresh|auth|api|session|bearer|id|reset|secret|private|admin|bot|github|verification) ?token',
    'connection string|(database|db) (url|uri)|credentials?|authorization|ssn|cvv|cvc|(credit )?card number',
  ].join('|')})$`,
);
/** A flag, or a text for the reader such as `forgotPassword`. */
const ABOUT_A_SECRET =
  /^(has|is|show|hide|needs|requires?|use|forgot|change|confirm|enter|invalid|public|publishable) /;
/** A bare `token` may be a word of a lexer or a design system, so its value must look like a key too. */
const KEY_TEXT = /^(?=.*\d)(?=.*[a-z])[\w.+/=-]{20,}$/i;
const MOST_WARNINGS = 5;

function looksSecret(field: string, value: unknown): boolean {
  // A stand-in for a value that is only tested is an empty object, or question marks.
  if (typeof value !== 'number' && (typeof value !== 'string' || /^\?*$/.test(value))) return false;
  const words = field
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[\W_]+/g, ' ')
    .trim()
    .toLowerCase();
  if (ABOUT_A_SECRET.test(words)) return false;
  if (/(^| )token$/.test(words) && KEY_TEXT.test(String(value))) return true;
  // `{password: 'Password'}` is the label of a form's field.
  return SECRET_NAME.test(words) && String(value).toLowerCase() !== words;
}

function fieldsOf(value: object): [string, unknown][] {
  if (value instanceof Map)
    return Array.from(value as Map<unknown, unknown>, ([key, item]) => [String(key), item]);
  if (value instanceof Set) return Object.entries([...value]);
  return Array.isArray(value) || (isPlainObject(value) && !('$$typeof' in value))
    ? Object.entries(value)
    : [];
}

/**
 * Warnings for the fields of a value that look like secrets and that travel although its `use` never names
 * them. `sent` is the value after `narrow`. `seen` spares the islands of a page a second look at what they share.
 */
export function findSecretFields(
  sent: unknown,
  {name, use}: Pick<CaptureFacts, 'name' | 'use'>,
  file: string | undefined,
  seen = new Set<unknown>(),
): Problem[] {
  const found = new Map<string, Path>();
  const queue = [{value: sent, uses: [use], path: [] as Path}];
  for (const {value, uses, path} of queue) {
    if (typeof value !== 'object' || !value || seen.has(value)) continue;
    seen.add(value);
    for (const [field, item] of fieldsOf(value)) {
      const named = uses.flatMap(({keys = []}) =>
        keys.filter(([key]) => key === field).map(([, each]) => each),
      );
      if (typeof item === 'object') {
        const inner: Use[] = [...named, ...uses.flatMap(({each}) => each ?? [])];
        queue.push({value: item, uses: inner, path: [...path, field]});
      } else if (!named.length && !found.has(field) && looksSecret(field, item))
        found.set(field, [...path, field]);
    }
  }
  // The plugin looks for `field` in the client's other files.
  return Array.from(found, ([field, path]) => ({
    ...problem('secret-captured', {file, ...placeOfUse(use, path)}, formatPath([name, ...path])),
    field,
  })).slice(0, MOST_WARNINGS);
}
