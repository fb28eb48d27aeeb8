import type {Binding, NodePath} from '@babel/traverse';
import type {CallExpression} from '@babel/types';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import {builtinCalled, parameterFor} from './callees.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {callOn, isNullish, isWritten, keyName, memberOn, wrapped} from './syntax.js';

/** Array methods whose result holds no item that the callback did not return. */
const VISITS_ITEMS = /^(map|flatMap|forEach|some|every|findIndex|findLastIndex)$/;

// Past these a value travels whole, which keeps the walk linear and off the end of the stack.
const MOST_ALIASES = 100;
const MOST_PATHS = 1000;

/** Works out which parts of a value some code reads. In any doubt, that is all of it. */
export function createUseFinder(scan: Scan): (path: NodePath) => Use {
  const aliases = new Map<Binding, Use>();
  let depth = 0;

  function useOf(start: NodePath): Use {
    const path = wrapped(start);
    const {parent, key} = path;
    const above = path.parentPath!;
    const at = locate(start.node);
    const member = memberOn(path);
    if (member) return useThrough(member, at);
    if (key === 'test' && parent.type !== 'SwitchCase') return {at};

    switch (parent.type) {
      case 'UnaryExpression':
        return parent.operator === 'typeof' ? {at, typed: true} : {at, whole: parent.operator !== '!'};
      case 'CallExpression':
        return path.listKey === 'arguments'
          ? useAsArgument(above as NodePath<CallExpression>, Number(key), at)
          : {at, whole: true};
      case 'SpreadElement':
        return above.parent.type === 'ArrayExpression'
          ? listUse(at, useOf(above.parentPath!))
          : {at, whole: true};
      case 'BinaryExpression': {
        const other = key === 'left' ? parent.right : parent.left;
        return {at, whole: !(isNullish(other) && /^[=!]==?$/.test(parent.operator))};
      }
      case 'LogicalExpression':
        // The left of `&&` is the result only when it is falsy, and falsy values travel as they are.
        return parent.operator === '&&' && key === 'left' ? {at} : {...useOf(above), at};
      case 'ConditionalExpression':
        return {...useOf(above), at};
      case 'VariableDeclarator':
        return key === 'init' ? {...useByPattern(above.get('id') as NodePath), at} : {at, whole: true};
      case 'ForOfStatement': {
        const [item] =
          parent.left.type === 'VariableDeclaration' ? (above.get('left.declarations') as NodePath[]) : [];
        return item && !parent.await
          ? {at, each: useByPattern(item.get('id') as NodePath)}
          : {at, whole: true};
      }
      default:
        return {at, whole: true};
    }
  }

  function useThrough(member: NodePath, at: Use['at']): Use {
    const key = keyName(member.node);
    const call = callOn(member);
    if (wrapped(member).key === 'tag') return {at, whole: true};
    if (key === undefined) return call || isWritten(member) ? {at, whole: true} : {at, each: useOf(member)};
    // After `list[3] = x` the length must be right, which takes a real array.
    const resizes = isWritten(member) && /^(\d+|length)$/.test(key);
    if (!call) return {at, keys: [[key, useOf(member)]], each: resizes ? {at} : undefined};

    const [callback, initial] = call.get('arguments') as NodePath[];
    const selection = (): Use => listUse(at, useOf(call));
    const pick = (): Use => ({at, each: useOf(call)});
    // Sorting the captured list itself would put other items under the indices that code reads.
    if (/^(sort|reverse)$/.test(key) && !isNewList(member.get('object') as NodePath))
      return {at, whole: true};
    if (/^(slice|reverse|toReversed)$/.test(key)) return selection();
    if (key === 'at') return pick();
    if (!callback?.isArrowFunctionExpression()) return {at, whole: true};

    const params = callback.get('params');
    /** The callback gets items at `positions`, and the list itself after `count` parameters. */
    const visit = (positions: number[], count: number): Use => {
      if (params.length > count || params.some((param) => param.isRestElement())) return {at, whole: true};
      return {
        at,
        each: mergeUses([{at}, ...positions.flatMap((each) => params[each] ?? []).map(useByPattern)]),
      };
    };
    if (VISITS_ITEMS.test(key)) return visit([0], 2);
    if (key === 'filter') return mergeUses([visit([0], 2), selection()]);
    if (/^(sort|toSorted)$/.test(key)) return mergeUses([visit([0, 1], 2), selection()]);
    if (/^find(Last)?$/.test(key)) return mergeUses([visit([0], 2), pick()]);
    // With no initial value, the first item would be the total.
    return /^reduce(Right)?$/.test(key) && initial && !initial.isSpreadElement()
      ? visit([1], 3)
      : {at, whole: true};
  }

  function useAsArgument(call: NodePath<CallExpression>, position: number, at: Use['at']): Use {
    const builtin = position === 0 ? builtinCalled(call) : undefined;
    if (builtin === 'Object.keys' || builtin === 'Array.isArray') return {at, each: {at}};
    if (builtin === 'Object.values') return listUse(at, useOf(call));
    if (builtin === 'Object.entries') {
      const {whole, keys = [], each} = listUse(at, useOf(call)).each ?? {whole: true};
      return listUse(at, {at, whole, each, keys: keys.filter(([key]) => key !== '0')});
    }
    const param = parameterFor(call, position, scan);
    return param ? {...useByPattern(param), at} : {at, whole: true};
  }

  function useByPattern(pattern: NodePath): Use {
    const at = locate(pattern.node);
    if (pattern.isAssignmentPattern()) return useByPattern(pattern.get('left'));
    if (pattern.isArrayPattern()) {
      const items = pattern.get('elements').flatMap((item, index): Use[] => {
        if (item.isRestElement()) return [{at, whole: true}];
        return item.node ? [{at, keys: [[String(index), useByPattern(item as NodePath)]]}] : [];
      });
      return mergeUses([{at, each: {at}}, ...items]);
    }
    if (pattern.isObjectPattern()) {
      const uses = pattern.get('properties').map((property): Use => {
        const key = keyName(property.node);
        return key === undefined
          ? {at, whole: true}
          : {at, keys: [[key, useByPattern(property.get('value') as NodePath)]]};
      });
      return mergeUses([{at}, ...uses]);
    }
    const binding = pattern.isIdentifier() ? pattern.scope.getBinding(pattern.node.name) : undefined;
    return binding?.constant && depth < MOST_ALIASES ? useByAlias(binding, at) : {at, whole: true};
  }

  function useByAlias(binding: Binding, at: Use['at']): Use {
    if (aliases.has(binding)) return aliases.get(binding)!;
    // This stands while the alias is being followed, for code that leads back to it.
    aliases.set(binding, {at, whole: true});
    depth++;
    const use = mergeUses([{at}, ...(scan.referencesTo.get(binding) ?? []).map(({path}) => useOf(path))]);
    depth--;
    if (countPaths(use) <= MOST_PATHS) aliases.set(binding, use);
    return aliases.get(binding)!;
  }

  return useOf;
}

function isNewList({node}: NodePath): boolean {
  const method = node.type === 'CallExpression' ? keyName(node.callee) : undefined;
  return node.type === 'ArrayExpression' || /^(slice|filter|values|entries)$/.test(method ?? '');
}

function countPaths({keys = [], each}: Use): number {
  return keys.reduce((sum, [, use]) => sum + countPaths(use), each ? 1 + countPaths(each) : 1);
}

/** The use of a list, given the use of a selection of its items. */
function listUse(at: Use['at'], {whole, keys = [], each}: Use): Use {
  const items = keys.filter(([key]) => key !== 'length').map(([, use]) => use);
  return whole ? {at, whole} : {at, each: mergeUses([{at}, ...(each ? [each] : []), ...items])};
}
