// Two rules of emphasis that satteri has no option for. Either parser is led to them by characters that are put into
// the text, and taken out of the tree again.
import type {Node, Parent} from 'unist';
import {splice} from '../../../shared/text.js';
import {literalSpans, outside} from './literal-spans.js';

interface Insertion {
  start: number;
  text: string;
}

/** A noncharacter, which is neither space nor punctuation to a parser. */
const LETTER = '\uFDD0';
const LETTERS = new RegExp(`${LETTER}|${encodeURIComponent(LETTER)}`, 'g');
const CJK =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Bopomofo}\u3001-\u303f\uff01-\uffee]/u;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const DELIMITERS = /(?<=([^\s*\\]))\*+(?=([^\s*]))|(?<=([^\s~\\]))~~(?=([^\s~]))/gu;

/**
 * CommonMark lets `**` close after punctuation only if a space or more punctuation follows, and open likewise.
 * Chinese, Japanese and Korean have no space there, so beside them the punctuation is hidden behind a letter.
 */
function besideCjk(text: string, isMdx: boolean): Insertion[] {
  if (!/[\u1100-\u11ff\u2e80-\uffee]/.test(text) || text.includes(LETTER)) return [];
  const runs = outside(isMdx ? literalSpans(text, true) : [], text.matchAll(DELIMITERS));
  return runs.flatMap(({0: run, index, ...around}) => {
    const [before, after] = [around[1] ?? around[3]!, around[2] ?? around[4]!];
    const followsMark = PUNCTUATION.test(before);
    if (followsMark === PUNCTUATION.test(after) || !CJK.test(before + after)) return [];
    // After an opening bracket a run can only open, and before a closing one it can only close.
    if (followsMark ? /[\p{Ps}_~|]/u.test(before) : /[\p{Pe}_~|]/u.test(after)) return [];
    return [{start: followsMark ? index : index + run.length, text: LETTER}];
  });
}

/** One tilde means "about" or a home folder more often than it strikes text out. */
function singleTildes(node: Node, text: string): number[] {
  const inner = ((node as Partial<Parent>).children ?? []).flatMap((child) => singleTildes(child, text));
  const isStruck = node.type === 'delete' || (node as {tagName?: string}).tagName === 'del';
  if (!isStruck || !node.position) return inner;
  const [start, end] = [node.position.start.offset!, node.position.end.offset!];
  return text[start] === '~' && text[start + 1] !== '~' ? [start, end - 1, ...inner] : inner;
}

/** Turns an offset in the text with insertions into one in the text without them. */
function offsetBefore(offset: number, insertions: Insertion[]): number {
  let [low, high] = [0, insertions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (insertions[middle]!.start + middle < offset) low = middle + 1;
    else high = middle;
  }
  return offset - low;
}

function restore(value: object, insertions: Insertion[]): void {
  const fields = value as Record<string, unknown>;
  for (const [key, field] of Object.entries(fields)) {
    if (typeof field === 'string') fields[key] = field.replace(LETTERS, '');
    else if (key === 'position' && field) {
      const {start, end} = field as NonNullable<Node['position']>;
      const [from, to] = [start, end].map((at) => ({...at, offset: offsetBefore(at.offset!, insertions)}));
      fields[key] = {start: from, end: to};
    } else if (field && typeof field === 'object' && key !== 'estree') restore(field, insertions);
  }
}

export function parseInline<Tree extends Node>(
  text: string,
  isMdx: boolean,
  parse: (text: string) => Tree,
): Tree {
  let insertions = besideCjk(text, isMdx);
  for (;;) {
    const changed = splice(
      text,
      insertions.map((each) => ({...each, end: each.start})),
    );
    const tree = parse(changed);
    const tildes = /(?<!~)~(?!~)/.test(changed) ? singleTildes(tree, changed) : [];
    if (!tildes.length) {
      if (insertions.length) restore(tree, insertions);
      return tree;
    }
    const known = insertions;
    const escapes = tildes.map((offset) => ({start: offsetBefore(offset, known), text: '\\'}));
    insertions = [...known, ...escapes].toSorted((a, b) => a.start - b.start);
  }
}
