// `:::` blocks and `{#id}` are syntax that neither parser reads in every form. So their lines are rewritten as
// plain headings, which end a paragraph, list or table as these lines must, and the parser then shows which of
// them were really code or raw HTML. Line numbers stay as they are.
import type {Literal, Node, Parent, Position} from 'unist';

interface Opener {
  type: 'opener';
  kind: string;
  isOpen: boolean;
  /** The line of its closer, if that has become a blank line. */
  endLine?: number;
}

/** What a line means. A closer names the line of its opener. */
export type Mark = Opener | {type: 'closer'; openerLine: number} | {type: 'id'; id: string};

interface Parser<Tree extends Node> {
  parse: (text: string) => Tree;
  isHeading: (node: Node) => boolean;
  /** Whether a `:::` block of this kind is left to a plugin. */
  leaves?: (kind: string) => boolean;
}

const COLON_LINE = /^([ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)*)(:{3,})[ \t]*(?:([a-z][\w-]*)([\s[{].*)?)?$/i;
const HEADING_ID = /(?<!\\)\{[ \t]*#([^\s{}]+)[ \t]*\}(?=(?:[ \t]+#+)?$)/;
const LABEL_AND_ATTRIBUTES = /^(?:\[(.*)\])?(?:\{(.*)\})?$/;

function readTitle(rest: string): {title: string; isOpen: boolean} {
  const [whole, label, attributes = ''] = LABEL_AND_ATTRIBUTES.exec(rest) ?? [];
  if (whole === undefined) return {title: rest.replace(/\{open\}$/, ''), isOpen: rest.endsWith('{open}')};
  const named = /\btitle=(["'])(.*?)\1/.exec(attributes);
  const isOpen = /(^|\s)open(\s|$)/.test(attributes.replace(named?.[0] ?? '', ''));
  return {title: label ?? named?.[2] ?? '', isOpen};
}

function rewrite(
  body: string,
  misread: Map<number, 'literal' | 'blank'>,
  leaves: Parser<Node>['leaves'],
): {text: string; marks: Map<number, Mark>} {
  const marks = new Map<number, Mark>();
  const open: {line: number; colons: number; prefix: string}[] = [];
  const lines = body.split('\n').map((written, index) => {
    const line = index + 1;
    if (misread.get(line) === 'literal') return written;
    const trimmed = written.trimEnd();
    const [, prefix = '', colons, kind, rest = ''] = COLON_LINE.exec(trimmed) ?? [];
    if (!colons) {
      const id = HEADING_ID.exec(trimmed)?.[1];
      if (id) marks.set(line, {type: 'id', id});
      return id ? trimmed.replace(HEADING_ID, '') : written;
    }
    if (kind) {
      open.push({line, colons: colons.length, prefix});
      if (leaves?.(kind)) return written;
      const {title, isOpen} = readTitle(rest);
      marks.set(line, {type: 'opener', kind: kind.toLowerCase(), isOpen});
      return `${prefix}###### ${title} #`;
    }
    // A closer ends the last block with as many colons, with those inside it, or else simply the last.
    const [opener] = open.splice(open.findLastIndex((each) => each.colons === colons.length));
    const opening = opener && marks.get(opener.line);
    if (!opener || opening?.type !== 'opener') return written;
    if (misread.has(line)) {
      opening.endLine = line;
      return prefix;
    }
    marks.set(line, {type: 'closer', openerLine: opener.line});
    // Formatters indent a closer that follows a list.
    const isIndented = prefix.length > opener.prefix.length && prefix.trim() === opener.prefix.trim();
    return `${isIndented ? opener.prefix : prefix}######`;
  });
  return {text: lines.join('\n'), marks};
}

function* nodesIn(node: Node): Generator<Node> {
  yield node;
  for (const child of (node as Partial<Parent>).children ?? []) yield* nodesIn(child);
}

/** Most raw HTML takes in every line up to a blank one, even the closer of the block that it is in. */
function endsAtBlankLine(node: Node): boolean {
  const isHtml = node.type === 'raw' || node.type === 'html';
  return isHtml && !/^\s*<(!--|(pre|script|style|textarea)\b)/i.test(String((node as Literal).value));
}

/** Parses a body, and says which of the tree's headings stand for a `:::` line or have an id. */
export function parseLines<Tree extends Node>(
  body: string,
  {parse, isHeading, leaves}: Parser<Tree>,
): {tree: Tree; text: string; marked: Map<Node, Mark>} {
  if (!/:::|\{[ \t]*#/.test(body)) return {tree: parse(body), text: body, marked: new Map()};
  const misread = new Map<number, 'literal' | 'blank'>();
  for (;;) {
    const {text, marks} = rewrite(body, misread, leaves);
    const tree = parse(text);
    const marked = new Map<Node, Mark>();
    const html: Position[] = [];
    for (const node of nodesIn(tree)) {
      if (node.position && endsAtBlankLine(node)) html.push(node.position);
      if (!node.position || !isHeading(node)) continue;
      // The last line of an underlined heading is its underline.
      const line = Math.max(node.position.start.line, node.position.end.line - 1);
      const mark = marks.get(line);
      if (mark) marked.set(node, mark);
      marks.delete(line);
    }
    if (!marks.size) return {tree, text, marked};
    for (const [line, mark] of marks) {
      const followsHtml =
        mark.type === 'closer' &&
        html.some(({start, end}) => mark.openerLine < start.line && start.line < line && line <= end.line);
      misread.set(line, followsHtml ? 'blank' : 'literal');
    }
  }
}
