// What is known of the function that a call or an element calls.
import type {CallExpression, Node} from '@babel/types';
import {rangeOf, within} from './ranges.js';
import type {Scan} from './scan.js';
import {isFunction, keyName, unwrap} from './syntax.js';
import type {Scope} from './tree.js';

/** Array methods whose result holds no item that the callback did not return. */
export const VISITS_ITEMS = /^(map|flatMap|forEach|some|every|findIndex|findLastIndex)$/;

/** `Boolean`, `Object.keys` and the like, unless the file declares that name itself. */
export function builtinNamed(node: Node, scope: Scope): string | undefined {
  if (node.type === 'Identifier') return scope.find(node.name) ? undefined : node.name;
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return undefined;
  return scope.find(node.object.name) ? undefined : `${node.object.name}.${keyName(node)}`;
}

/** The last name in what a call calls: `memo` for `React.memo(…)`. */
export function calledName({callee}: Pick<CallExpression, 'callee'>): string {
  return callee.type === 'Identifier' ? callee.name : (keyName(callee) ?? '');
}

/**
 * The parameters of the function that an expression is or names, if this file holds that function and its
 * arguments can be read in no other way.
 */
export function parametersOf(given: Node, scope: Scope, {references}: Scan): Node[] | undefined {
  let node: Node | null | undefined = unwrap(given);
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
    const binding = scope.find(node.name);
    node = binding?.constant && binding.kind !== 'param' ? binding.path.node : undefined;
    if (node?.type === 'VariableDeclarator') node = node.id.type === 'Identifier' ? node.init : undefined;
  }
  node &&= unwrapComponent(node);
  if (!node || !isFunction(node)) return undefined;
  const readsArguments =
    node.type !== 'ArrowFunctionExpression' &&
    within(references, rangeOf(node)).some(({name}) => name === 'arguments');
  if (readsArguments || node.params.some(({type}) => type === 'RestElement')) return undefined;
  return node.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
}

/** The parameters of the function that a call calls, if the argument at `position` goes to the one there. */
export function parametersFor(
  call: CallExpression,
  position: number,
  scope: Scope,
  scan: Scan,
): Node[] | undefined {
  const isShifted = call.arguments.slice(0, position).some(({type}) => type === 'SpreadElement');
  return isShifted ? undefined : parametersOf(call.callee, scope, scan);
}

/** A second argument of `memo` would see the props as well. */
function unwrapComponent(given: Node): Node {
  const node = unwrap(given);
  const isWrapper =
    node.type === 'CallExpression' &&
    node.arguments.length === 1 &&
    /^(memo|forwardRef)$/.test(calledName(node));
  return isWrapper ? unwrapComponent(node.arguments[0]!) : node;
}
