import fs from 'node:fs';
import type * as Yaml from 'yaml';
import {isPlainObject, kindOf} from '../shared/encode.js';
import {limits} from '../shared/limits.js';
import {requireLazily} from '../shared/require-lazily.js';
import {decodeText, positionAt} from '../shared/text.js';
import {fail, messageOf} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';

export const DATA_FILE = /\.(json|ya?ml)$/i;

type Props = Record<string, unknown>;

/** The text of a user's file, in whichever encoding an editor saved it. */
export function readText(file: string, limit: {most: number; label: string}): string {
  const stats = fs.statSync(file, {throwIfNoEntry: false});
  if (!stats?.isFile()) fail('data-unreadable', {file}, 'there is no such file.');
  if (stats.size > limit.most) fail('over-limit', {file}, 'This file', limit.label);
  const bytes = fs.readFileSync(file);
  try {
    return decodeText(bytes);
  } catch {
    const text = decodeText(bytes, {lenient: true});
    return fail(
      'data-unreadable',
      {file, ...positionAt(text, text.indexOf('\uFFFD'))},
      'it is not in UTF-8 or UTF-16.',
    );
  }
}

export function readDataFile(file: string): Props {
  if (!DATA_FILE.test(file)) fail('data-unreadable', {file}, 'its extension is not known.');
  const text = readText(file, limits.data);
  return /\.json$/i.test(file) ? asProps(parseJson(text, file), {file, line: 1}) : parseYaml(text, file);
}

export function asProps(value: unknown, at: Location): Props {
  if (value === null || value === undefined) return {};
  return isPlainObject(value) ? value : fail('data-not-an-object', at, kindOf(value));
}

function parseJson(text: string, file: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch (error) {
    // V8 gives no position for some faults, but a prefix that ends before the fault fails in another way.
    const isSoundUpTo = (end: number): boolean => faultIn(text.slice(0, end)) >= end;
    let [low, high] = [0, text.length];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (isSoundUpTo(middle)) low = middle;
      else high = middle - 1;
    }
    const cause = messageOf(error).replace(/( in JSON)? at position .*|, (\.\.\.)?".*/s, '');
    return fail('data-unreadable', {file, ...positionAt(text, low)}, `${cause}.`);
  }
}

/** Where JSON goes wrong: at its end if it is only cut short, and -1 if that is not known. */
function faultIn(json: string): number {
  try {
    JSON.parse(json);
    return json.length;
  } catch (error) {
    const message = messageOf(error);
    return message.startsWith('Unexpected end')
      ? json.length
      : Number(/at position (\d+)( \(.*\))?$/.exec(message)?.[1] ?? -1);
  }
}

/** `firstLine` is the line of the file on which the YAML starts. Dates stay strings. */
export function parseYaml(text: string, file: string, firstLine = 1): Props {
  if (!text.trim()) return {};
  const yaml = requireLazily('yaml') as typeof Yaml;
  const at = (offset: number): Location => {
    const {line, column} = positionAt(text, offset);
    return {file, line: line + firstLine - 1, column};
  };
  // The parser's own check for repeated keys takes quadratic time.
  const document = yaml.parseDocument(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'RESOURCE_EXHAUSTION')
    fail('over-limit', at(fault.pos[0]), 'This data', limits.nesting.label);
  if (fault) fail('data-unreadable', at(fault.pos[0]), `${fault.message.replace(/;.*/, '')}.`);
  let lastAlias = 0;
  yaml.visit(document, (_, node, ancestors) => {
    const offset = yaml.isNode(node) ? (node.range?.[0] ?? 0) : 0;
    // Each level of a map is two ancestors: the map and its pair.
    if (ancestors.length > 2 * limits.nesting.most)
      fail('over-limit', at(offset), 'This data', limits.nesting.label);
    if (yaml.isAlias(node)) lastAlias = offset;
    const keys = new Set<string>();
    for (const {key} of yaml.isMap(node) ? node.items : []) {
      if (!yaml.isScalar(key) || key.source === '<<') continue;
      const name = String(key.value);
      if (keys.has(name))
        fail('data-unreadable', at(key.range?.[0] ?? offset), `the key \`${name}\` is there twice.`);
      keys.add(name);
    }
  });
  let value: unknown;
  try {
    value = document.toJS({maxAliasCount: 10_000});
  } catch (error) {
    fail('data-unreadable', at(lastAlias), `${messageOf(error)}.`);
  }
  return asProps(value, at(document.contents?.range[0] ?? 0));
}
