// Finds the line of the project's source that made an element. Templates are compiled without source maps,
// so the stack gives the file, and the element's type and props pick the tag in it.
import fs from 'node:fs';
import type {Location} from '../../shared/errors/index.js';
import {ownFile, PACKAGE_FILE} from '../../shared/paths.js';
import {escapeRegExp, positionAt} from '../../shared/text.js';
import {fileOfModuleUrl} from '../protocol.js';
import type {AnyElement} from './watch-react.js';

/** An element, with the stack of the call that made it. */
export interface Origin {
  element: AnyElement;
  stack?: string;
}

const FRAMES = 8;
/** The files between a tag and React's `jsx`. */
const RUNTIME_FILE = /[\\/]node_modules[\\/](react|@emotion[\\/]react[\\/]jsx-[\w-]+)[\\/]/;
/** What bundlers and compilers call a default export that has no name. */
const GENERATED_NAME = /^(__(rspack|webpack)_|_?default$)/i;
const OPENING_TAG = /<(?!(?:Scripts|Styles)\b)([A-Za-z_$][\w$.:-]*)(?=[\s/>])/g;

/** The stack of the code that has called a function. */
export function callerOf(called: (...args: never[]) => unknown): Pick<Origin, 'stack'> {
  const caller = {};
  const {stackTraceLimit} = Error;
  Error.stackTraceLimit = FRAMES;
  Error.captureStackTrace(caller, called);
  Error.stackTraceLimit = stackTraceLimit;
  return caller;
}

export function originOf(element: AnyElement): Origin {
  return Object.assign(callerOf(originOf), {element});
}

/** The file whose code made the element, unless that is a package's. */
export function projectFileOf({stack = ''}: Pick<Origin, 'stack'>): string | undefined {
  for (const [, place = ''] of stack.matchAll(/^\s+at (?:.*? \()?(.+):\d+:\d+\)?$/gm)) {
    const bundled = fileOfModuleUrl(place);
    if (bundled) return PACKAGE_FILE.test(bundled) || bundled.startsWith(ownFile('')) ? undefined : bundled;
    if (!RUNTIME_FILE.test(place) && !place.startsWith(new URL('.', import.meta.url).href)) return undefined;
  }
  return undefined;
}

/** Where the element is written. With `prop`, where that prop is, if the tag names it. */
export function locate(origin: Origin, prop?: string): Location | undefined {
  const file = projectFileOf(origin);
  if (!file || !fs.existsSync(file)) return undefined;
  const source = fs.readFileSync(file, 'utf8');
  const [best] = [...source.matchAll(OPENING_TAG)]
    .map(({0: start, 1: name = '', index}) => {
      const text = source.slice(index, endOfTag(source, index + start.length));
      const {children} = origin.element.props;
      const score = likeness(origin.element, name, text, prop);
      const after = source.slice(index + text.length + 1, index + text.length + 200).trimStart();
      const hasSameText = typeof children === 'string' && after.startsWith(children.slice(0, 20));
      return {index, name, text, score: score && hasSameText ? score + 3 : score};
    })
    .toSorted((a, b) => b.score - a.score);
  if (!best || best.score <= 0) return {file};
  const offset = prop ? best.text.search(propPattern(prop)) : -1;
  const {line, column} = positionAt(source, best.index + Math.max(offset, 0) + 1);
  return {file, line, column, endColumn: column + (offset < 0 ? best.name : prop!).length};
}

/** Whether the prop at a place has a function that is written right there. */
export function isInlineFunction({file, line = 0, endColumn}: Location): boolean {
  const text = file && fs.readFileSync(file, 'utf8').split('\n')[line - 1];
  return /^=\{\s*(function\b|(\([\w\s,]*\)|\w+)\s*=>)/.test(text?.slice(endColumn) ?? '');
}

const propPattern = (name: string): RegExp => new RegExp(`\\s${escapeRegExp(name)}(?![\\w-])`);
const squeeze = (code: string): string => code.replace(/[\s;()'"]/g, '');

function endOfTag(source: string, from: number): number {
  const marks = /[{}>]/g;
  marks.lastIndex = from;
  for (let depth = 0, match; (match = marks.exec(source));) {
    if (match[0] !== '>') depth += match[0] === '{' ? 1 : -1;
    else if (depth <= 0) return match.index;
  }
  return from;
}

/** `forwardRef` and `memo` keep the function that they were given. */
export function nameOf(type: object): string {
  const {
    displayName,
    name,
    render,
    type: inner,
  } = type as {displayName?: string; name?: string; render?: object; type?: object};
  const wrapped = render ?? inner;
  const found = displayName ?? name ?? (wrapped ? nameOf(wrapped) : '');
  return GENERATED_NAME.test(found) ? '' : found;
}

function likeness({type, props}: AnyElement, name: string, text: string, wanted?: string): number {
  if (typeof type === 'string' ? name !== type : /^[a-z][^.]*$/.test(name)) return 0;
  const lastName = name.split('.').at(-1)!;
  const isNamed = typeof type === 'string' || nameOf(type).endsWith(lastName);
  let score = isNamed ? 20 : 5;
  for (const [key, value] of Object.entries(props)) {
    if (key === 'children' || !propPattern(key).test(text)) continue;
    score += key === wanted ? 30 : 2;
    const written = typeof value === 'string' || typeof value === 'function' ? squeeze(String(value)) : '';
    if (written && squeeze(text).includes(written)) score += 3;
  }
  // A prop that the tag has and the element lacks speaks against it.
  const others = [...text.matchAll(/\s([\w-]+)=["'{]/g)].filter(
    ([, key = '']) => key !== 'key' && !(key in props),
  );
  return Math.max(score - 3 * others.length, 1);
}
