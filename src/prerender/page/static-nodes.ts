// Describes captured HTML as nodes that React can render with no wrapper, which would break tables, lists and
// child selectors. Only the tags on the way to a nested island are taken apart. The rest stays HTML.
import {parseFragment, serialize} from 'parse5';
import type {DefaultTreeAdapterTypes as Tree} from 'parse5';
import {find, hastToReact, html as htmlSchema, svg as svgSchema} from 'property-information';
import type {Props, RawAttributes, StaticNode, StaticTag} from '../../shared/browser/static-elements.js';
import {SECRET} from './slots.js';
import {isInsideSvg} from './svg.js';

/** Nothing updates these elements, so they must not be controlled. */
const UNCONTROLLED: Record<string, string> = {value: 'defaultValue', checked: 'defaultChecked'};
/** Attributes that React drops, warns of, or takes as instructions. */
const NOT_FOR_REACT = /^(on.|(key|ref|is|children|selected|contenteditable)$)/;
/** A `style` as React writes it, which therefore comes out the same. */
const REACT_STYLE = /^(?:[a-z-][\w-]*:[^\s;!][^;!]*(?:;(?!$)|$))+$/;
const UNPARSED_TEXT = /^(script|style|noscript|iframe|template)$/;
const ISLAND_ATTRIBUTE = `data-${SECRET}`;

/** What stands for a nested island in the HTML that `toStaticNodes` is given. */
export const islandPlaceholder = (index: number): string =>
  `<template ${ISLAND_ATTRIBUTE}="${index}"></template>`;

export function toStaticNodes(given: string): StaticNode[] {
  // Outside an `<svg>`, the parser would put names such as `linearGradient` in lower case.
  const isSvg = isInsideSvg(/^<(?:title>[^<]*<\/title><)?([\w-]+)/.exec(given)?.[1]);
  const fragment = parseFragment(isSvg ? `<svg>${given}</svg>` : given);
  return describeChildren(isSvg ? (fragment.childNodes[0] as Tree.Element) : fragment);
}

const attributeOf = (node: Tree.Node | undefined, name: string): string | undefined =>
  node && 'attrs' in node ? node.attrs.find((each) => each.name === name)?.value : undefined;

const holdsIsland = (node: Tree.Node): boolean =>
  attributeOf(node, ISLAND_ATTRIBUTE) !== undefined ||
  ('childNodes' in node && node.childNodes.some(holdsIsland));

function describeChildren({childNodes}: Tree.ParentNode): StaticNode[] {
  return childNodes.flatMap((node): StaticNode[] => {
    if (!('tagName' in node)) return 'value' in node ? [node.value] : [];
    const island = attributeOf(node, ISLAND_ATTRIBUTE);
    if (island) return [[Number(island)]];
    const contained = attributeOf(node.childNodes[0], ISLAND_ATTRIBUTE);
    if (!contained || contained !== attributeOf(node, 'data-island')) return [describeTag(node)];
    // What follows the placeholder is the island's fallback.
    node.childNodes.shift();
    return [[Number(contained), describeTag(node)]];
  });
}

function describeTag(element: Tree.Element): StaticTag {
  const {tagName, childNodes} = element;
  const {props, raw} = describeAttributes(element);
  if (holdsIsland(element)) return [tagName, props, raw, describeChildren(element)];
  const [first, second] = childNodes;
  const text = first && !second && 'value' in first && !UNPARSED_TEXT.test(tagName) ? first.value : undefined;
  const html = text === undefined ? serialize(element) : '';
  if (text !== undefined) props[tagName === 'textarea' ? 'defaultValue' : 'children'] = text;
  else if (html) props.dangerouslySetInnerHTML = {__html: html};
  return raw ? [tagName, props, raw] : [tagName, props];
}

function describeAttributes({tagName, attrs, namespaceURI}: Tree.Element): {
  props: Props;
  raw?: RawAttributes;
} {
  const all = attrs.map(({prefix, name, value}): [string, string] => [
    prefix ? `${prefix}:${name}` : name,
    value,
  ]);
  if (tagName === 'script')
    return {props: scriptProps(Object.fromEntries(all)), raw: Object.fromEntries(all)};
  const schema = namespaceURI.endsWith('svg') ? svgSchema : htmlSchema;
  const props: [string, unknown][] = [];
  const raw: [string, string][] = [];
  for (const [attribute, value] of all) {
    const info = find(schema, attribute);
    const isFlag = info.boolean || (info.overloadedBoolean && !value);
    const style = attribute === 'style' ? readStyle(value) : undefined;
    const isRaw =
      // React 18 writes the props of a custom element under their React names.
      (tagName.includes('-') && !attribute.startsWith('data-')) ||
      NOT_FOR_REACT.test(attribute) ||
      (!info.space && !/^[a-z][a-z\d-]*$/.test(attribute)) ||
      (attribute === 'style' && !style) ||
      (attribute === 'hidden' && value === 'until-found') ||
      (/^(href|src|action|formaction|xlink:href)$/.test(attribute) && /^\s*(javascript:|$)/i.test(value));
    const name =
      info.space && !attribute.startsWith('data-')
        ? (hastToReact[info.property] ?? info.property)
        : attribute;
    if (isRaw) raw.push([attribute, value]);
    else props.push([(tagName === 'input' && UNCONTROLLED[name]) || name, style ?? (isFlag || value)]);
  }
  return {props: Object.fromEntries(props), raw: raw.length ? Object.fromEntries(raw) : undefined};
}

/**
 * What React is told of a script in the browser. It hoists one that it knows to be `async`, passes over such a
 * one unless these props match, and complains when it has to make any script but a block of data.
 */
function scriptProps({src, type, crossorigin, async}: Record<string, string | undefined>): Props {
  return src && async !== undefined ? {src, type, crossOrigin: crossorigin} : {type: 'text/plain'};
}

function readStyle(text: string): Props | undefined {
  if (!REACT_STYLE.test(text)) return undefined;
  const pairs = text.split(';').map((declaration) => {
    const [, name = '', value] = /^(.*?):(.*)$/s.exec(declaration)!;
    const camel = name.replace(/^-ms-/, 'ms-').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    return [name.startsWith('--') ? name : camel, value] as const;
  });
  const style = Object.fromEntries(pairs);
  // A property that is repeated is a fallback for older browsers.
  return Object.keys(style).length === pairs.length ? style : undefined;
}
