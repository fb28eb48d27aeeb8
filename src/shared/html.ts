import type * as Parse5 from 'parse5';
import {requireLazily} from './require-lazily.js';
import {escapeMarkup} from './text.js';

export type HtmlElement = Parse5.DefaultTreeAdapterTypes.Element;
export type HtmlNode = Parse5.DefaultTreeAdapterTypes.ChildNode;
type Parent = Parse5.DefaultTreeAdapterTypes.ParentNode;

export interface Splice {
  start: number;
  end: number;
  text: string;
}

const parse5 = (): typeof Parse5 => requireLazily('parse5') as typeof Parse5;

export function parseDocument(html: string): Parent {
  return parse5().parse(html, {sourceCodeLocationInfo: true});
}

export function parseFragment(html: string): Parent {
  return parse5().parseFragment(html, {sourceCodeLocationInfo: true});
}

/** The elements that are written in the source, in document order. */
export function elementsIn(root: Parent): HtmlElement[] {
  const found: HtmlElement[] = [];
  // Unclosed tags can nest deeper than the call stack goes.
  const waiting = root.childNodes.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (!('tagName' in node)) continue;
    if (node.sourceCodeLocation) found.push(node);
    const {childNodes} = 'content' in node ? node.content : node;
    for (const child of childNodes.toReversed()) waiting.push(child);
  }
  return found;
}

export function attributesOf({attrs}: HtmlElement): Map<string, string> {
  return new Map(attrs.map(({prefix, name, value}) => [prefix ? `${prefix}:${name}` : name, value]));
}

/** What a `<script>` or `<link>` loads, as written. */
export function urlOf(element: HtmlElement): string {
  return attributesOf(element).get(element.tagName === 'script' ? 'src' : 'href') ?? '';
}

export function textOf({childNodes}: HtmlElement): string {
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('');
}

export function spanOf({sourceCodeLocation}: HtmlNode): {start: number; end: number} {
  return {start: sourceCodeLocation?.startOffset ?? 0, end: sourceCodeLocation?.endOffset ?? 0};
}

export function writeAttribute(name: string, value: string): string {
  return `${name}="${escapeMarkup(value)}"`;
}

/** Where an attribute is written, or the empty place after the tag's name where it can be added. */
export function attributeSpan(element: HtmlElement, name: string): {start: number; end: number} {
  const written = element.sourceCodeLocation?.attrs?.[name];
  const afterName = spanOf(element).start + element.tagName.length + 1;
  return {start: written?.startOffset ?? afterName, end: written?.endOffset ?? afterName};
}

export function setAttribute(element: HtmlElement, name: string, value: string): Splice {
  const {start, end} = attributeSpan(element, name);
  return {start, end, text: (start === end ? ' ' : '') + writeAttribute(name, value)};
}

/** Changes only the given ranges. Serialising the tree again would alter markup that React hydrates. */
export function splice(text: string, splices: Splice[]): string {
  let result = '';
  let cursor = 0;
  for (const each of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(cursor, each.start) + each.text;
    cursor = each.end;
  }
  return result + text.slice(cursor);
}

/** Leaves one tag for each script that `isOwn` accepts: the first that runs at once, or else the first. */
export function dropRepeatedScripts(html: string, isOwn: (script: HtmlElement) => boolean): string {
  const waits = (script: HtmlElement): boolean => {
    const attributes = attributesOf(script);
    return attributes.has('defer') || attributes.has('async') || attributes.get('type') === 'module';
  };
  const seen = new Set<string>();
  const repeats = elementsIn(parseDocument(html))
    .filter((element) => element.tagName === 'script' && isOwn(element))
    .toSorted((a, b) => Number(waits(a)) - Number(waits(b)))
    .filter((script) => seen.size === seen.add(urlOf(script)).size);
  return splice(
    html,
    repeats.map((script) => ({...spanOf(script), text: ''})),
  );
}

/** The first place in the head where a tag may be added. A charset that opens the head stays first. */
export function topOfHead(elements: HtmlElement[], html: string): number {
  const opening = elements.findLast((element, index) => index < 2 && /^(html|head)$/.test(element.tagName));
  const first = elements[opening ? elements.indexOf(opening) + 1 : 0];
  if (first?.tagName === 'meta' && attributesOf(first).has('charset')) return spanOf(first).end;
  return (
    opening?.sourceCodeLocation?.startTag?.endOffset ?? /^\s*<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0
  );
}
