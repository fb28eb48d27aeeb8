// Finds the elements whose props only a component of the same file can read.
import type {JSXElement, Node} from '@babel/types';
import {parametersOf} from './callees.js';
import type {Scan} from './scan.js';
import {keyName} from './syntax.js';
import {findAround} from './tree.js';
import type {Path} from './tree.js';

/** These render their children without a look at the props. */
const PASSES_CHILDREN = /^([a-z].*|Module|Fragment|Suspense|StrictMode|Provider)$/;

/** The parameters of an element's component, if nothing else can read the element's props. */
export function propsReaderOf(element: Path, scan: Scan): Node[] | undefined {
  const parametersOfTag = ({node, scope}: Path): Node[] | undefined => {
    const {name} = (node as JSXElement).openingElement;
    return name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name)
      ? undefined
      : parametersOf(name, scope, scan);
  };
  if (scan.readsElementProps) return undefined;
  // A component from another file may read the props of its children, as tabs and menus do.
  const around = findAround(element, ({type}) => type === 'JSXElement');
  const tag = around && (around.node as JSXElement).openingElement.name;
  const name = tag?.type === 'JSXIdentifier' ? tag.name : tag && keyName(tag);
  const isUnseen = !around || PASSES_CHILDREN.test(name ?? '') || parametersOfTag(around);
  return isUnseen ? parametersOfTag(element) : undefined;
}
