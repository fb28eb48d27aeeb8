// Describes captured HTML as nodes that React can render with no wrapper, which would break tables, lists and
// child selectors.
import {parseFragment, serialize} from 'parse5';
import type {DefaultTreeAdapterTypes as Tree} from 'parse5';
import {find, hastToReact, html as htmlSchema, svg as svgSchema} from 'property-information';
import {describeTag} from '../../shared/browser/describe-tag.js';
import type {PropName} from '../../shared/browser/describe-tag.js';
import type {StaticNode, StaticTag} from '../../shared/browser/static-elements.js';
import {memoize} from '../../shared/memoize.js';
import {SECRET} from './slots.js';
import {isInsideSvg} from './svg.js';

/** Attributes that React drops, warns of, or takes as instructions. */
const NOT_FOR_REACT =
  /^(on.|(key|ref|is|children|selected|contenteditable|inert|alpha|compact|declare|credentialless)$)/;
/** Attributes whose names in camel case React does not know. */
const UNKNOWN_TO_REACT =
  /^(allow[ptu]|shadowroot|no(resize|href|shade|wrap)$|(bg|border)color$|(top|right|bottom|left)margin$|[hv]space$|[av]link$|(valign|ismap|charoff|closedby|code(base|type)|colorspace|commandfor|dirname|exportparts|longdesc|lowsrc|typemustmatch|valuetype|writingsuggestions)$)/;
/** React takes no text in these, not even a space. */
const TABLE_PART = /^(table|thead|tbody|tfoot|tr|colgroup)$/;
const ISLAND_ATTRIBUTE = `data-${SECRET}`;

/** What stands for a nested island in the HTML that `toStaticNodes` is given. */
export const islandPlaceholder = (index: number): string =>
  `<template ${ISLAND_ATTRIBUTE}="${index}"></template>`;

/** `names` gets the attributes that became props. */
export function toStaticNodes(html: string, names: Map<string, PropName>): StaticNode[] {
  const isSvg = isInsideSvg(/^<(?:title>[^<]*<\/title><)?([\w-]+)/.exec(html)?.[1]);
  const nameOf = (attribute: string): PropName | undefined => {
    const name = propNameOf(attribute);
    if (name) names.set(attribute, name);
    return name;
  };
  return new Describer(nameOf).children(parse(html, isSvg, false).root);
}

/** `offset` is where the HTML starts in what was parsed. */
export function parse(
  html: string,
  isSvg: boolean,
  hasPlaces: boolean,
): {root: Tree.ParentNode; offset: number} {
  // Outside an `<svg>`, the parser would put names such as `linearGradient` in lower case.
  const fragment = parseFragment(isSvg ? `<svg>${html}</svg>` : html, {sourceCodeLocationInfo: hasPlaces});
  return isSvg
    ? {root: fragment.childNodes[0] as Tree.Element, offset: '<svg>'.length}
    : {root: fragment, offset: 0};
}

const infoOf = memoize((attribute: string) => {
  const inHtml = find(htmlSchema, attribute);
  return inHtml.defined ? inHtml : find(svgSchema, attribute);
});

export function propNameOf(attribute: string): PropName | undefined {
  if (NOT_FOR_REACT.test(attribute) || UNKNOWN_TO_REACT.test(attribute)) return undefined;
  const {space, property, boolean, overloadedBoolean} = infoOf(attribute);
  if (!space) return /^[a-z][a-z\d-]*$/.test(attribute) && attribute !== 'constructor' ? [] : undefined;
  const prop = hastToReact[property] ?? property;
  return [prop === attribute ? '' : prop, boolean || overloadedBoolean ? '1' : ''];
}

const attributeOf = (node: Tree.Node | undefined, name: string): string | undefined =>
  node && 'attrs' in node ? node.attrs.find((each) => each.name === name)?.value : undefined;

export class Describer {
  readonly #nameOf: (attribute: string) => PropName | undefined;
  readonly #onChildren?: (parent: Tree.ParentNode, described: (StaticNode | undefined)[]) => void;

  /** `onChildren` is given a description for each child that has one. */
  constructor(
    nameOf: (attribute: string) => PropName | undefined,
    onChildren?: (parent: Tree.ParentNode, described: (StaticNode | undefined)[]) => void,
  ) {
    this.#nameOf = nameOf;
    this.#onChildren = onChildren;
  }

  children(parent: Tree.ParentNode): StaticNode[] {
    const takesText = !TABLE_PART.test(parent.nodeName);
    const described = parent.childNodes.map((node) =>
      'tagName' in node ? this.#element(node) : takesText && 'value' in node ? node.value : undefined,
    );
    this.#onChildren?.(parent, described);
    return described.filter((node) => node !== undefined);
  }

  #element(node: Tree.Element): StaticNode {
    const island = attributeOf(node, ISLAND_ATTRIBUTE);
    if (island) return [Number(island)];
    const contained = attributeOf(node.childNodes[0], ISLAND_ATTRIBUTE);
    if (!contained || contained !== attributeOf(node, 'data-island')) return this.#tag(node);
    // What follows the placeholder is the island's fallback.
    node.childNodes.shift();
    return [Number(contained), this.#tag(node)];
  }

  #tag(element: Tree.Element): StaticTag {
    const attributes = element.attrs.map(({prefix, name, value}) => ({
      name: prefix ? `${prefix}:${name}` : name,
      // React writes `disabled="disabled"` as `disabled=""`.
      value: value === name && infoOf(name).boolean ? '' : value,
    }));
    const html = (): string => serialize(element);
    const children = (): StaticNode[] => this.children(element);
    const tag = describeTag({name: element.tagName, attributes, html, children}, this.#nameOf);
    // The parser drops a line break that opens a `<pre>`, and React adds one only before a sole text or HTML.
    const [first, second] = tag[2] ?? [];
    const losesBreak = tag[0] === 'pre' && second && typeof first === 'string' && first.startsWith('\n');
    if (losesBreak && !html().includes(ISLAND_ATTRIBUTE))
      [tag[1].dangerouslySetInnerHTML, tag[2]] = [{__html: html()}, []];
    return tag;
  }
}
