import {find, hastToReact, html as htmlSchema, svg as svgSchema} from 'property-information';
import type StyleToJs from 'style-to-js';
import {attributesOf, parseFragment, textOf} from '../../shared/html.js';
import type {HtmlElement} from '../../shared/html.js';
import {requireLazily} from '../../shared/require-lazily.js';
import type {StaticNode} from '../../shared/browser/decode.js';
import {isInsideSvg} from './svg.js';

/** Nothing updates these elements, so they must not be controlled. */
const UNCONTROLLED: Record<string, string> = {value: 'defaultValue', checked: 'defaultChecked'};

/**
 * Describes HTML as its top-level nodes. A wrapper around it would be simpler, but would break tables, lists
 * and child selectors.
 */
export function toStaticNodes(given: string): StaticNode[] {
  // Outside an `<svg>`, the parser would put names such as `linearGradient` in lower case.
  const isSvg = isInsideSvg(/^<(?:title>[^<]*<\/title><)?([\w-]+)/.exec(given)?.[1]);
  const html = isSvg ? `<svg>${given}</svg>` : given;
  const fragment = parseFragment(html);
  return (isSvg ? (fragment.childNodes[0] as HtmlElement) : fragment).childNodes.flatMap(
    (node): StaticNode[] => {
      if ('tagName' in node) return [[node.tagName, propsOf(node, html)]];
      return 'value' in node ? [node.value] : [];
    },
  );
}

function propsOf(element: HtmlElement, html: string): Record<string, unknown> {
  const schema = element.namespaceURI.endsWith('svg') ? svgSchema : htmlSchema;
  const props = Array.from(attributesOf(element), ([attribute, value]): [string, unknown] => {
    if (attribute === 'style')
      return [attribute, (requireLazily('style-to-js') as typeof StyleToJs)(value, {reactCompat: true})];
    const info = find(schema, attribute);
    const name =
      info.space && !attribute.startsWith('data-')
        ? (hastToReact[info.property] ?? info.property)
        : attribute;
    return [
      (element.tagName === 'input' && UNCONTROLLED[name]) || name,
      info.boolean || (info.overloadedBoolean && !value) || value,
    ];
  });
  const {startTag, endTag, endOffset} = element.sourceCodeLocation ?? {};
  const inner = startTag ? html.slice(startTag.endOffset, endTag?.startOffset ?? endOffset) : '';
  if (element.tagName === 'textarea') props.push(['defaultValue', textOf(element)]);
  else if (inner) props.push(['dangerouslySetInnerHTML', {__html: inner}]);
  return Object.fromEntries(props);
}
