// `:::tip` blocks and `> [!TIP]` alerts.
import type {Element, ElementContent, Parents, RootContent} from 'hast';
import {problem} from '../../../shared/errors/index.js';
import type {Mark} from './line-syntax.js';
import {element, isElement, locate, STYLED, text} from './tree.js';
import type {MarkdownSource} from './tree.js';

const NOTES = 'note|tip|important|warning|caution|info|danger';
/** Kinds that only hold other content, and so have no title unless one is given. */
const WRAPPERS = 'code-group|raw|v-pre';
const ALERT = new RegExp(`^\\[!(${NOTES})\\](?:[ \\t]+|(?=\\n|$))`, 'i');

export function isCalloutKind(kind: string): boolean {
  return `${NOTES}|${WRAPPERS}|details`.split('|').includes(kind);
}

function callout(kind: string, title: ElementContent[], content: ElementContent[], isOpen = false): Element {
  const isWrapper = WRAPPERS.split('|').includes(kind);
  const isDetails = kind === 'details';
  const words = title.length || isWrapper ? title : [text(kind[0]!.toUpperCase() + kind.slice(1))];
  const heading = element(isDetails ? 'summary' : 'p', {className: ['callout-title']}, words);
  return element(
    isDetails ? 'details' : 'div',
    {
      className: ['callout', `callout-${kind}`],
      ...(isDetails && isOpen ? {open: true} : {}),
      ...(isDetails || isWrapper ? {} : {role: 'note'}),
      ...(isWrapper ? {} : {[STYLED]: 'callout'}),
    },
    [...(words.length ? [heading] : []), ...content],
  );
}

function alertOf(quote: Element): Element | undefined {
  const paragraph = quote.children.find(({type}) => type !== 'text');
  if (!isElement(paragraph, 'p')) return undefined;
  const [first, ...others] = paragraph.children;
  const match = first?.type === 'text' ? ALERT.exec(first.value) : null;
  if (!match) return undefined;

  // The rest of the first line is the title.
  const inline = [text(match.input.slice(match[0].length)), ...others];
  const end = inline.findIndex((node) => node.type === 'text' && node.value.includes('\n'));
  const [last = '', ...lines] = inline[end]?.type === 'text' ? inline[end].value.split('\n') : [];
  const title = (end < 0 ? inline : [...inline.slice(0, end), text(last)]).filter(
    (node) => !isElement(node, 'br') && (node.type !== 'text' || node.value),
  );
  paragraph.children = [text(lines.join('\n')), ...inline.slice(end + 1)];
  const content = quote.children.filter((node) => end >= 0 || node !== paragraph);
  return {...callout(match[1]!.toLowerCase(), title, content), position: quote.position};
}

function markOf(node: RootContent): Mark | undefined {
  const mark = node.type === 'element' && node.properties.dataMark;
  return typeof mark === 'string' ? (JSON.parse(mark) as Mark) : undefined;
}

/** Turns alerts, and what stands between the marks of `parseLines`, into callouts. */
export function addCallouts(parent: Parents, source: MarkdownSource): void {
  const children: RootContent[] = [];
  const open: {line?: number; endLine?: number; block: Element}[] = [];
  for (const node of parent.children) {
    const mark = markOf(node);
    const ended = open.findIndex(({endLine = Infinity}) => endLine < (node.position?.start.line ?? 0));
    if (ended >= 0) open.length = ended;
    const siblings: RootContent[] = open.at(-1)?.block.children ?? children;
    if ('children' in node) addCallouts(node, source);
    if (mark?.type === 'opener') {
      const block = {
        ...callout(mark.kind, (node as Element).children, [], mark.isOpen),
        position: node.position,
      };
      siblings.push(block);
      open.push({line: node.position?.start.line, endLine: mark.endLine, block});
    } else if (mark?.type === 'closer') {
      const index = open.findIndex(({line}) => line === mark.openerLine);
      if (index >= 0) open.length = index;
    } else siblings.push((isElement(node, 'blockquote') && alertOf(node)) || node);
  }
  for (const {line, endLine} of open)
    if (!endLine) source.problems.push(problem('callout-unclosed', locate(source, line)));
  parent.children = children;
}
