import type {JSXOpeningElement, Node} from '@babel/types';
import type {Element} from '../../html/url-attributes.js';
import type {Scan} from './scan.js';
import {attributeName, callOn, keyName, stringValue} from './syntax.js';
import type {Path} from './tree.js';

interface Attribute {
  /** As in HTML. */
  name: string;
  node: Node;
  value: Node | null | undefined;
}

/** An HTML or SVG element in a file's code. */
export interface HostElement {
  tag: Element;
  attributes: Attribute[];
  spreads: {node: Node; argument: Node}[];
  /** Absent where the element is a call. */
  jsx?: Path<JSXOpeningElement>;
}

const htmlName = (name: string): string => name.toLowerCase().replace('xlinkhref', 'xlink:href');

/** `written` is all that stands among its props. */
function describe(name: string, attributes: Attribute[], written: Node[]): HostElement {
  const literals = attributes
    .map((each) => [each.name, stringValue(each.value)] as const)
    .filter((pair): pair is [string, string] => pair[1] !== undefined);
  const spreads = written.flatMap((node) =>
    node.type === 'JSXSpreadAttribute' || node.type === 'SpreadElement'
      ? [{node, argument: node.argument}]
      : [],
  );
  return {tag: {name, attributes: new Map(literals)}, attributes, spreads};
}

/** MDX's loader has turned its elements into calls before the split can read the file. */
export function findHostElements(scan: Scan, isMdx: boolean): HostElement[] {
  const tagOf = (type: Node): string | undefined => {
    const isMarkdown =
      isMdx && 'object' in type && 'name' in type.object && type.object.name === '_components';
    const name = type.type === 'JSXIdentifier' ? type.name : isMarkdown ? keyName(type) : stringValue(type);
    return name && /^[a-z]/.test(name) ? name.toLowerCase() : undefined;
  };
  const written = scan.elements.flatMap(({path}): HostElement[] => {
    const name = tagOf(path.node.name);
    const attributes = path.node.attributes
      .filter((node) => node.type === 'JSXAttribute')
      .map((node) => ({name: htmlName(attributeName(node)), node, value: node.value}));
    return name ? [{...describe(name, attributes, path.node.attributes), jsx: path}] : [];
  });
  const called = (isMdx ? scan.references : []).flatMap(({name: callee, path}): HostElement[] => {
    const call = /^_jsx(s|DEV)?$/.test(callee) ? callOn(path)?.node : undefined;
    const [type, props] = call?.type === 'CallExpression' ? call.arguments : [];
    const name = type && tagOf(type);
    if (!name || props?.type !== 'ObjectExpression') return [];
    const attributes = props.properties
      .filter((node) => node.type === 'ObjectProperty')
      .map((node) => ({name: htmlName(keyName(node) ?? ''), node, value: node.value}));
    return [describe(name, attributes, props.properties)];
  });
  return [...written, ...called];
}
