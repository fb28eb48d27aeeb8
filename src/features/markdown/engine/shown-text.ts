// Markdown as it is written, without what a reader of its page never sees.
import type {Nodes} from 'mdast';
import type {Span} from '../../../shared/text.js';
import {literalSpans} from './literal-spans.js';
import {satteri, SYNTAX} from './satteri.js';

const STRING_OR_COMMENT =
  /((?<![\w'])'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`)|\/\*[^]*?\*\/|(?<!:)\/\/.*/g;

/** Takes out comments, the imports and exports of MDX, and definitions that no link uses, such as `[//]: # (note)`. */
export function shownText(body: string, isMdx: boolean): string {
  const text = body.replaceAll('\r\n', '\n');
  const shown = replaceSpans(text, literalSpans(text, isMdx), ({kind}, written) => {
    if (kind === 'code') return written;
    if (kind !== 'expression') return '';
    return written.replace(STRING_OR_COMMENT, '$1').replace(/^\{\s*\}$/, '');
  });
  return (shown.includes(']:') ? replaceSpans(shown, unusedDefinitions(shown), () => '') : shown).trim();
}

function unusedDefinitions(text: string): Span[] {
  const flatten = (node: Nodes): Nodes[] => [
    node,
    ...('children' in node ? node.children.flatMap(flatten) : []),
  ];
  const nodes = flatten(satteri().markdownToMdast(text, SYNTAX));
  const used = new Set(
    nodes.flatMap((node) =>
      node.type === 'linkReference' || node.type === 'imageReference' ? node.identifier : [],
    ),
  );
  return nodes
    .filter((node) => node.type === 'definition' && !used.has(node.identifier))
    .map(({position}) => ({start: position!.start.offset!, end: position!.end.offset!}));
}

function replaceSpans<Each extends Span>(
  text: string,
  spans: Each[],
  replace: (span: Each, written: string) => string,
): string {
  let result = '';
  let cursor = 0;
  for (const span of spans) {
    result += text.slice(cursor, span.start) + replace(span, text.slice(span.start, span.end));
    cursor = span.end;
  }
  return result + text.slice(cursor);
}
