import type {BinaryExpression, CallExpression, Node, ObjectExpression} from '@babel/types';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import {builtinNamed, parametersFor, parametersOf, VISITS_ITEMS} from './callees.js';
import {propsReaderOf} from './own-components.js';
import {copyUse, createPatternReader, fieldUse, listUse} from './pattern-uses.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {attributeName, callOn, isNullish, isWritten, keyName, memberOn, wrapped} from './syntax.js';
import type {Path} from './tree.js';

/** Works out which parts of a value some code reads. In any doubt, that is all of it. */
export function createUseFinder(scan: Scan): (path: Path) => Use {
  const useByPattern = createPatternReader(scan, useOf);

  function useOf(start: Path): Use {
    const path = wrapped(start);
    const {parent, key} = path;
    const above = path.parentPath!;
    const at = locate(start.node);
    const member = memberOn(path);
    if (member) return useThrough(member, path.node, at);
    if (key === 'test' && parent.type !== 'SwitchCase') return {at};

    switch (parent.type) {
      case 'ExpressionStatement':
        return {at};
      case 'UnaryExpression':
        return parent.operator === 'typeof'
          ? {at, typed: true}
          : {at, whole: !/^(!|void)$/.test(parent.operator)};
      case 'CallExpression':
        return path.listKey === 'arguments' ? useAsArgument(above, Number(key), at) : {at, whole: true};
      case 'SpreadElement':
        if (above.parent.type === 'ObjectExpression') return useAsFields(above, above.parent, at);
        return above.parent.type === 'ArrayExpression'
          ? listUse(at, useOf(above.parentPath!))
          : {at, whole: true};
      case 'BinaryExpression':
        return useAsOperand(parent, key === 'left', at);
      case 'LogicalExpression':
        // The left of `&&` is the result only when it is falsy, and falsy values travel as they are.
        return parent.operator === '&&' && key === 'left' ? {at} : {...useOf(above), at};
      case 'ConditionalExpression':
        return {...useOf(above), at};
      case 'VariableDeclarator':
        return {...useByPattern(parent.id), at};
      case 'ForOfStatement': {
        const [item] = parent.left.type === 'VariableDeclaration' ? parent.left.declarations : [];
        return item && !parent.await ? {at, each: useByPattern(item.id)} : {at, whole: true};
      }
      case 'JSXSpreadAttribute':
        // React itself reads `key` and `ref`.
        return copyUse(at, mergeUses([useOfProps(above, at), reactsOwnUse(at)]), []);
      case 'JSXExpressionContainer':
        return above.parent.type === 'JSXAttribute'
          ? fieldUse(
              at,
              mergeUses([useOfProps(above.parentPath!, at), reactsOwnUse(at)]),
              attributeName(above.parent),
            )
          : {at, whole: true};
      default:
        return {at, whole: true};
    }
  }

  function useThrough(member: Path, object: Node, at: Use['at']): Use {
    const key = keyName(member.node);
    const call = callOn(member);
    const written = isWritten(member) || undefined;
    if (wrapped(member).key === 'tag' || (key === undefined && (call || written))) return {at, whole: true};
    if (key === undefined) return {at, each: useOf(member), anyKey: true};
    if (call) return useByMethod(key, call, object, at);
    // After `list[3] = x` the length must be right, which takes a real array.
    const resizes = written && /^(\d+|length)$/.test(key);
    return {at, keys: [[key, useOf(member)]], each: resizes ? {at} : undefined, written};
  }

  function useByMethod(method: string, call: Path, object: Node, at: Use['at']): Use {
    const [callback, initial] = (call.node as CallExpression).arguments;
    const selection = (): Use => listUse(at, useOf(call));
    const pick = (): Use => ({at, each: useOf(call)});
    // Sorting the captured list itself would put other items under the indices that code reads.
    if (/^(sort|reverse)$/.test(method) && !isNewList(object)) return {at, whole: true};
    if (/^(slice|reverse|toReversed)$/.test(method)) return selection();
    if (method === 'at') return pick();
    const isBoolean = callback && builtinNamed(callback, call.scope) === 'Boolean';
    const params = isBoolean ? [] : callback && parametersOf(callback, call.scope, scan);
    if (!params) return {at, whole: true};

    /** The callback gets items at `positions`, and the list itself after `count` parameters. */
    const visit = (positions: number[], count: number): Use => {
      const items = positions.flatMap((each) => params[each] ?? []).map(useByPattern);
      return params.length > count ? {at, whole: true} : {at, each: mergeUses([{at}, ...items])};
    };
    if (VISITS_ITEMS.test(method)) return visit([0], 2);
    if (method === 'filter') return mergeUses([visit([0], 2), selection()]);
    if (/^(sort|toSorted)$/.test(method)) return mergeUses([visit([0, 1], 2), selection()]);
    if (/^find(Last)?$/.test(method)) return mergeUses([visit([0], 2), pick()]);
    // With no initial value, the first item would be the total.
    const hasTotal = /^reduce(Right)?$/.test(method) && initial && initial.type !== 'SpreadElement';
    return hasTotal ? visit([1], 3) : {at, whole: true};
  }

  function useAsArgument(call: Path, position: number, at: Use['at']): Use {
    const node = call.node as CallExpression;
    switch (position === 0 && builtinNamed(node.callee, call.scope)) {
      case 'Boolean':
        return {at};
      case 'Array.isArray':
        return {at, typed: true};
      case 'Object.keys':
      case 'Object.hasOwn':
        return {at, each: {at}, anyKey: true};
      case 'Object.values':
        return {...listUse(at, useOf(call)), anyKey: true};
      case 'Object.entries':
        return {at, each: fieldUse(at, listUse(at, useOf(call)).each!, '1'), anyKey: true};
      default:
        return useByParameter(parametersFor(node, position, call.scope, scan), position, at);
    }
  }

  function useByParameter(params: Node[] | undefined, position: number, at: Use['at']): Use {
    const param = params?.[position];
    return param ? {...useByPattern(param), at} : {at, whole: !params};
  }

  function useOfProps(attribute: Path, at: Use['at']): Use {
    return useByParameter(propsReaderOf(attribute.parentPath!.parentPath!, scan), 0, at);
  }

  /** As in `{...user, pin: undefined}`. A getter or a method could read any field through `this`. */
  function useAsFields(spread: Path, {properties}: ObjectExpression, at: Use['at']): Use {
    const hasMethods = properties.some(({type}) => type === 'ObjectMethod');
    const replaced = properties.slice(Number(spread.key) + 1).flatMap((each) => keyName(each) ?? []);
    return copyUse(at, hasMethods ? {at, whole: true} : useOf(spread.parentPath!), replaced);
  }

  return useOf;
}

function reactsOwnUse(at: Use['at']): Use {
  return {at, keys: ['key', 'ref'].map((name) => [name, {at, whole: true}])};
}

function useAsOperand({operator, left, right}: BinaryExpression, isLeft: boolean, at: Use['at']): Use {
  if (operator === 'in' && !isLeft) return {at, each: {at}, anyKey: true};
  const other = isLeft ? right : left;
  // Booleans and falsy values travel as they are, and no stand-in is one of them.
  const isKept =
    other.type === 'BooleanLiteral' ||
    (/^(String|Numeric)Literal$/.test(other.type) && 'value' in other && !other.value);
  const isTest = isNullish(other) ? /^[=!]==?$/.test(operator) : isKept && /^[=!]==$/.test(operator);
  return {at, whole: !isTest};
}

function isNewList(node: Node): boolean {
  const method = node.type === 'CallExpression' ? keyName(node.callee) : undefined;
  return node.type === 'ArrayExpression' || /^(slice|filter|values|entries)$/.test(method ?? '');
}
