import {callOn, isFunction, isWritten, keyName, memberOn, wrapped} from './syntax.js';
import type {Path} from './tree.js';

/** `sure` is an assignment. `maybe` is a method call, or a change in a callback that may never run. */
export type Change = 'sure' | 'maybe';

const CHANGES_FIRST_ARGUMENT =
  /^(Object\.(assign|definePropert(y|ies)|setPrototypeOf|freeze|seal)|Reflect\.(set|defineProperty|deleteProperty))$/;
const CHANGING_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;

/** How the top-level statement around a reference changes the referenced binding when it runs. */
export function changeThrough(reference: Path, inDeclaration: boolean): Change | undefined {
  const change = directChange(reference, inDeclaration);
  if (!change) return undefined;
  const callbacks: Path[] = [];
  for (let path = reference.parentPath; path; path = path.parentPath)
    if (isFunction(path.node) || path.node.type === 'ClassProperty') callbacks.push(path);
  if (!callbacks.length) return change;
  return !inDeclaration && callbacks.every(isHandedToCall) ? 'maybe' : undefined;
}

/** Whether the reference, or something read from it, is assigned to. */
export function isAssignedThrough(reference: Path): boolean {
  return directChange(reference, true) === 'sure';
}

/** Whether the reference may be changed where it stands, whenever that code runs. */
export function mayChangeThrough(reference: Path): boolean {
  return directChange(reference, false) !== undefined;
}

function directChange(reference: Path, inDeclaration: boolean): Change | undefined {
  let method: string | undefined;
  let called = false;
  let target = reference;
  // In `a.get(k).push(x)` every step may reach into `a`.
  for (let member; (member = memberOn(target));) {
    const call = callOn(member);
    if (call && !CHANGING_METHODS.test(method ?? '')) method = keyName(member.node);
    called ||= Boolean(call);
    target = call ?? member;
  }
  if (isWritten(target) || isChangedArgument(target)) return called ? 'maybe' : 'sure';
  const changing =
    CHANGING_METHODS.test(method ?? '') || (called && !inDeclaration && isResultUnused(target));
  return changing ? 'maybe' : undefined;
}

function isChangedArgument(path: Path): boolean {
  const {parent, listKey, key} = wrapped(path);
  if (parent.type !== 'CallExpression' || listKey !== 'arguments' || key !== 0) return false;
  const {callee} = parent;
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return false;
  return CHANGES_FIRST_ARGUMENT.test(`${callee.object.name}.${keyName(callee)}`);
}

export function isResultUnused(path: Path): boolean {
  const {parent, parentPath, key} = wrapped(path);
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'ArrowFunctionExpression':
      return key === 'body';
    case 'UnaryExpression':
      return parent.operator === 'void';
    case 'AwaitExpression':
    case 'SequenceExpression':
      return isResultUnused(parentPath!);
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return key !== 'left' && key !== 'test' && isResultUnused(parentPath!);
    default:
      return false;
  }
}

function isHandedToCall(callback: Path): boolean {
  const {listKey, key} = wrapped(callback);
  return listKey === 'arguments' || key === 'callee';
}
