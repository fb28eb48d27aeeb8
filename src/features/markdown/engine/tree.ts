// Small helpers for the HTML tree (hast) that both parsers lead to.
import type {Element, ElementContent, Nodes, Parents, Properties, Root, RootContent} from 'hast';
import type {Node} from 'unist';
import type {Location, Problem} from '../../../shared/errors/index.js';

export interface LineOrigin {
  file: string;
  line: number;
  /** Its line in the outermost file, or that of the include that brings it in. */
  ownLine: number;
}

/** Where a body comes from. */
export interface Origin {
  file: string;
  /** The line of the file on which the body starts. */
  firstLine: number;
  /** For each line of a body that includes other files. */
  lines?: LineOrigin[];
  /** The Markdown that MDX imports, by the name of its component. */
  imported?: Record<string, Text>;
}

export interface Text extends Origin {
  body: string;
}

export interface MarkdownSource extends Text {
  isMdx: boolean;
  problems: Problem[];
}

export interface Parsed {
  tree: Root;
  /** The text that the positions in the tree refer to. Its lines are numbered as the body's are. */
  text: string;
}

/** Marks each element that the stylesheet has rules for. Its value says what the element is. */
export const STYLED = 'data-md';

export function element(tagName: string, properties: Properties, children: ElementContent[]): Element {
  return {type: 'element', tagName, properties, children};
}

export function text(value: string): ElementContent {
  return {type: 'text', value};
}

export function isElement(node: Node | undefined, tagName: string): node is Element {
  return node?.type === 'element' && (node as Element).tagName === tagName;
}

export function hasClass(node: Node, name: string): node is Element {
  return node.type === 'element' && [(node as Element).properties.className].flat().includes(name);
}

export function isHeading(node: Node): node is Element {
  return node.type === 'element' && /^h[1-6]$/.test((node as Element).tagName);
}

/** Visits the nodes below `parent` in source order. Returning false skips a node's children. */
export function walk(parent: Parents, visit: (node: RootContent, parent: Parents) => boolean | void): void {
  for (const node of parent.children) {
    if (visit(node, parent) !== false && 'children' in node) walk(node, visit);
  }
}

/** The text that a reader sees, without the numbers of footnotes. */
export function textOf(node: Nodes): string {
  if (node.type === 'text') return node.value;
  if (!('children' in node) || (node.type === 'element' && node.properties.dataFootnoteRef)) return '';
  return node.children.map(textOf).join('');
}

/** The place in the file of a line of the body, which counts from 1. */
export function locate({file, firstLine, lines}: MarkdownSource, line?: number, column?: number): Location {
  if (!line) return {file};
  const origin = lines?.[line - 1] ?? {file, line: firstLine + line - 1};
  return {file: origin.file, line: origin.line, ...(column ? {column: column - 1} : {})};
}
