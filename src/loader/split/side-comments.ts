import type {Node} from '@babel/types';
import {fail} from '../../shared/errors/index.js';
import {countBefore, locate, rangeOf} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';

export type SideComment = 'client-only' | 'template-only' | 'shared';

const SIDE_COMMENT = /^[ \t*]*@(client-only|template-only|shared)(?![\w-])/m;

/** The side that a comment chooses for each top-level statement that has one. */
export function readSideComments(scan: Scan): Map<Node, SideComment> {
  const {program, comments} = scan;
  const statements = program.node.body;
  const ranges = statements.map(rangeOf);
  const chosen = new Map<Node, SideComment>();
  for (const comment of comments) {
    const side = SIDE_COMMENT.exec(comment.value)?.[1] as SideComment | undefined;
    if (!side) continue;
    const index = countBefore(ranges, rangeOf(comment).start);
    const [previous, next] = [statements[index - 1], statements[index]];
    const at = locate(comment);
    // With no semicolons, the `;` that starts a line belongs to the statement above it.
    if (previous && contentEnd(previous, scan) > rangeOf(comment).start) {
      fail('bad-side-comment', at, 'it is not at the top level');
    }
    if (comment.type === 'CommentLine' && previous?.loc?.end.line === at.line) {
      fail('bad-side-comment', at, 'it is beside a statement, not above one');
    }
    if (!next) fail('bad-side-comment', at, 'no statement follows it');
    if ((chosen.get(next) ?? side) !== side) fail('bad-side-comment', at, 'another one says otherwise');
    chosen.set(next, side);
  }
  return chosen;
}

/** Where a statement ends, its semicolon aside. Comments may stand between the two. */
export function contentEnd(statement: Node, {source, comments}: Scan): number {
  const {start} = rangeOf(statement);
  let {end} = rangeOf(statement);
  if (source[end - 1] !== ';') return end;
  for (end--; end > start; end--) {
    const comment = comments[countBefore(comments as Range[], end) - 1];
    if (comment && rangeOf(comment).end >= end) end = rangeOf(comment).start + 1;
    else if (/\S/.test(source[end - 1]!)) break;
  }
  return end;
}
