// What is known of the function that a call calls.
import type {NodePath} from '@babel/traverse';
import type {CallExpression} from '@babel/types';
import {rangeOf, within} from './ranges.js';
import type {Scan} from './scan.js';
import {keyName} from './syntax.js';

/** `Object.keys` and the like, unless the file declares that name itself. */
export function builtinCalled({node: {callee}, scope}: NodePath<CallExpression>): string | undefined {
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return undefined;
  return scope.getBinding(callee.object.name) ? undefined : `${callee.object.name}.${keyName(callee)}`;
}

/** The parameter through which alone a function of this file gets an argument, if there is one. */
export function parameterFor(
  {node, scope}: NodePath<CallExpression>,
  position: number,
  {references}: Scan,
): NodePath | undefined {
  const binding = node.callee.type === 'Identifier' ? scope.getBinding(node.callee.name) : undefined;
  const isShifted = node.arguments.slice(0, position).some(({type}) => type === 'SpreadElement');
  if (!binding?.constant || binding.kind === 'param' || isShifted) return undefined;
  const {path} = binding;
  const callee =
    path.isVariableDeclarator() && path.node.id.type === 'Identifier' ? (path.get('init') as NodePath) : path;
  if (!callee.isFunction()) return undefined;
  const params = callee.get('params').filter((param) => !param.isIdentifier({name: 'this'}));
  const hasOtherWay =
    !callee.isArrowFunctionExpression() &&
    within(references, rangeOf(callee.node)).some(({name}) => name === 'arguments');
  return hasOtherWay || params[position]?.isRestElement() ? undefined : params[position];
}
