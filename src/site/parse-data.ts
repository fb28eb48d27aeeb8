import {isUtf8} from 'node:buffer';
import fs from 'node:fs';
import {isPlainObject, kindOf} from '../shared/encode.js';
import {fail} from '../shared/errors/index.js';
import type {Location} from '../shared/errors/index.js';
import {limits} from '../shared/limits.js';
import {DATA_FILE, SCRIPT_FILE} from '../shared/paths.js';
import {decodeText, positionAt} from '../shared/text.js';
import {findStrayMatter, splitFrontMatter} from './front-matter.js';
import type {DataLanguage} from './front-matter.js';
import {csv} from './languages/csv.js';
import {json} from './languages/json.js';
import {toml} from './languages/toml.js';
import {yaml} from './languages/yaml.js';

export const TABLE_FILE = /\.[ct]sv$/i;

const LANGUAGES = {csv, json, toml, yaml};

type Props = Record<string, unknown>;

/** Some data as it is written: a whole file, or front matter. */
interface Written {
  matter: string;
  language: keyof typeof LANGUAGES;
  matterLine: number;
}

/** The text of a user's file, in whichever encoding an editor saved it. */
export function readText(file: string, limit: {most: number; label: string}): string {
  const stats = fs.statSync(file, {throwIfNoEntry: false});
  if (!stats?.isFile()) fail('data-unreadable', {file}, 'there is no such file.');
  if (stats.size > limit.most) fail('over-limit', {file}, 'This file', limit.label);
  const bytes = fs.readFileSync(file);
  const text = decodeText(bytes);
  // The decoder writes this character for bytes that are not valid, and UTF-16 read as UTF-8 has a NUL in every other place.
  const damaged = isUtf8(bytes) ? text.slice(0, 2).indexOf('\0') : text.search(/[\0\uFFFD]/);
  if (damaged < 0) return text;
  return fail('bad-encoding', {file, ...positionAt(text, damaged)}, text[damaged] === '\0');
}

export function asProps(value: unknown, at: Location): Props {
  if (value === null || value === undefined) return {};
  return isPlainObject(value) ? value : fail('data-not-an-object', at, kindOf(value));
}

function languageOf(file: string): Written['language'] | undefined {
  if (TABLE_FILE.test(file)) return 'csv';
  const extension = DATA_FILE.exec(file)?.[1]?.toLowerCase();
  return extension === 'yml' ? 'yaml' : (extension as DataLanguage | undefined);
}

function parse({matter, language, matterLine}: Written, file: string): unknown {
  const at = (offset: number): Location => {
    const {line, column} = positionAt(matter, offset);
    return {file, line: line + matterLine - 1, column};
  };
  return matter.trim() ? LANGUAGES[language].parse(matter, at) : undefined;
}

/** The value of a JSON, YAML, TOML or CSV file, which is undefined if the file is empty. */
export function readData(file: string): unknown {
  const language = languageOf(file) ?? fail('data-unreadable', {file}, 'its extension is not known.');
  return parse({matter: readText(file, limits.data), language, matterLine: 1}, file);
}

export function readFrontMatter(text: string, file: string): {data: Props; body: string; bodyLine: number} {
  const parts = splitFrontMatter(text);
  const {body, bodyLine, matterLine, missing} = parts;
  const opening = {file, line: Math.max(matterLine - 1, 1)};
  if (missing) fail('data-unreadable', opening, `the front matter has no closing \`${missing}\` line.`);
  const stray = findStrayMatter(body);
  if (stray !== undefined)
    fail('front-matter-misplaced', {file, line: bodyLine + positionAt(body, stray).line - 1});
  return {data: asProps(parse(parts, file), {file, line: matterLine}), body, bodyLine};
}

/** A file with many faults is asked about many times in a row. */
let lastAsked: {written: Written; find: (path: PropertyKey[]) => number | undefined} | undefined;

/**
 * The line of a field in a data file or in front matter, or of the nearest parent that is there. Front matter's
 * opening line is the parent of all its fields.
 */
export function lineOfField(text: string, file: string, path: PropertyKey[]): number | undefined {
  const language = languageOf(file);
  const written = language ? {matter: text, language, matterLine: 1} : splitFrontMatter(text);
  if (!written.matter.trim()) return undefined;
  if (lastAsked?.written.matter !== written.matter || lastAsked.written.language !== written.language)
    lastAsked = {written, find: LANGUAGES[written.language].findFields(written.matter)};
  const offset = lastAsked.find(path);
  if (offset === undefined) return Math.max(written.matterLine - 1, 1);
  return positionAt(written.matter, offset).line + written.matterLine - 1;
}

/** The place of a page's or an entry's field, as far as its own file shows it. */
export function locateProp(file: string, name: string): Location {
  return SCRIPT_FILE.test(file) ? {file} : locateField(file, [name]);
}

/** The place of a field in a data file or in front matter. */
export function locateField(file: string, path: PropertyKey[]): Location {
  return {file, line: lineOfField(readText(file, limits.data), file, path)};
}
