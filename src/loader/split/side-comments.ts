import type {Node} from '@babel/types';
import {fail} from '../../errors/index.js';
import {countBefore, locate, rangeOf} from './ranges.js';
import type {Scan} from './scan.js';

export type SideComment = 'client-only' | 'template-only' | 'shared';

const SIDE_COMMENT = /^[ \t*]*@(client-only|template-only|shared)(?![\w-])/m;

/** The side that a comment chooses for each top-level statement that has one. */
export function readSideComments({program, comments}: Scan): Map<Node, SideComment> {
  const statements = program.node.body;
  const ranges = statements.map(rangeOf);
  const chosen = new Map<Node, SideComment>();
  for (const comment of comments) {
    const side = SIDE_COMMENT.exec(comment.value)?.[1] as SideComment | undefined;
    if (!side) continue;
    const index = countBefore(ranges, rangeOf(comment).start);
    const [previous, next] = [statements[index - 1], statements[index]];
    const at = locate(comment);
    const {end} = rangeOf(previous ?? {});
    // With no semicolons, the `;` that starts a line belongs to the statement above it.
    if (end > rangeOf(comment).start && !endsInLoneSemicolon(previous, comment)) {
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

function endsInLoneSemicolon(statement: Node | undefined, comment: Pick<Node, 'start' | 'end'>): boolean {
  return Boolean(statement) && contentEnd(statement!) <= rangeOf(comment).start;
}

/** Where a statement ends, its semicolon aside. */
export function contentEnd(statement: Node): number {
  const last = lastPart(statement);
  if (!last || last.extra?.parenthesized) return rangeOf(statement).end;
  return contentEnd(last);
}

function lastPart(node: Node): Node | null | undefined {
  if (node.type === 'ExpressionStatement') return node.expression;
  if (node.type === 'VariableDeclaration') return node.declarations.at(-1);
  if (node.type === 'ImportDeclaration') return node.attributes?.length ? undefined : node.source;
  return 'declaration' in node ? node.declaration : undefined;
}
