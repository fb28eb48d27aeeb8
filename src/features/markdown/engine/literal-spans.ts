// Finds the parts of a text in which Markdown means nothing, for the steps that come before it is parsed.
import type {Nodes} from 'mdast';
import type {Span} from '../../../shared/text.js';
import {satteri, SYNTAX} from './satteri.js';

/** `script` is MDX's imports and exports, and `expression` is its other JavaScript. */
interface LiteralSpan extends Span {
  kind: 'code' | 'comment' | 'script' | 'expression';
}

const FENCE =
  /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)*(?<fence>`{3,}(?=[^`\n]*$)|~{3,})(?:[^]*?\n[ \t>]*\k<fence>[`~]*[ \t]*$|[^]*)/;
const CODE = /(?<ticks>`+)(?!`)(?:(?!\n[ \t]*\n)[^])*?(?<!`)\k<ticks>(?!`)/;
const COMMENT = /(?<comment><!--(?:-?>|[^]*?-->))/;
const SCRIPT = /(?<script>(?<=(?<![^])\n?|(?:\n|-->|\*\/\})[ \t]*\n)(?:import|export) )/;
const OTHERS = /(?<attribute>(?<=\s[\w:-]+=)(?:"[^"\n]*"|'[^'\n]*'))|(?<brace>\{)|(?<skipped>\\.|`+)/;
const IN_MDX = [FENCE, CODE, COMMENT, SCRIPT, OTHERS].map(({source}) => source).join('|');
const IN_SCRIPT =
  /\/\*[^]*?\*\/|(?<![\w'])'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`|[{}()]|\n[ \t]*\n/;

/** Where the JavaScript that starts at `start` ends: with its brace, or else at a blank line outside all brackets. */
function endOfScript(body: string, start: number): number | undefined {
  const tokens = new RegExp(IN_SCRIPT, 'g');
  const isExpression = body[start] === '{';
  tokens.lastIndex = start;
  let depth = 0;
  for (let token; (token = tokens.exec(body));) {
    const [first] = token[0];
    if (first === '{' || (first === '(' && !isExpression)) depth += 1;
    if (first === '}' || (first === ')' && !isExpression)) depth -= 1;
    if (depth <= 0 && first === (isExpression ? '}' : '\n')) return tokens.lastIndex;
  }
  return depth ? undefined : body.length;
}

/** MDX is scanned, because its parser refuses the very things that these steps take out. */
function inMdx(body: string): LiteralSpan[] {
  const spans: LiteralSpan[] = [];
  const tokens = new RegExp(IN_MDX, 'gm');
  for (let token; (token = tokens.exec(body));) {
    const {comment, script, attribute, brace, skipped} = token.groups!;
    const end = script || brace ? endOfScript(body, token.index) : tokens.lastIndex;
    if (skipped || end === undefined) continue;
    const kind = comment ? 'comment' : script ? 'script' : brace || attribute ? 'expression' : 'code';
    spans.push({kind, start: token.index, end});
    tokens.lastIndex = end;
  }
  return spans;
}

function inMarkdown(node: Nodes, body: string): LiteralSpan[] {
  if ('children' in node) return node.children.flatMap((child) => inMarkdown(child, body));
  const [start, end] = [node.position!.start.offset!, node.position!.end.offset!];
  if (node.type === 'code' || node.type === 'inlineCode') return [{kind: 'code', start, end}];
  if (node.type !== 'html') return [];
  const literals = body
    .slice(start, end)
    .matchAll(/<!--(?:-?>|[^]*?(?:-->|$))|<(script|style|pre|code|textarea)\b[^]*?<\/\1>/gi);
  return Array.from(literals, ({0: whole, 1: tag, index}) => ({
    kind: tag ? 'code' : 'comment',
    start: start + index,
    end: start + index + whole.length,
  }));
}

/** In the order of the text. */
export function literalSpans(body: string, isMdx: boolean): LiteralSpan[] {
  return isMdx ? inMdx(body) : inMarkdown(satteri().markdownToMdast(body, SYNTAX), body);
}

/** The matches that start outside all of some spans. Both must be in order. */
export function outside(spans: Span[], matches: Iterable<RegExpExecArray>): RegExpExecArray[] {
  let next = 0;
  return [...matches].filter(({index}) => {
    while (next < spans.length && spans[next]!.end <= index) next += 1;
    return !(next < spans.length && spans[next]!.start <= index);
  });
}
