import type {NodePath} from '@babel/traverse';
import {mergeUses} from '../../common/island.js';
import type {Use} from '../../common/island.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {callOn, keyName, memberOn, wrapped} from './syntax.js';

/** Array methods whose result holds no item that the callback did not return. */
const VISITS_ITEMS = /^(map|flatMap|forEach|some|every|findIndex|findLastIndex)$/;

/** Works out which parts of a value some code reads. In any doubt, that is all of it. */
export function createUseFinder({referencesTo}: Scan): (path: NodePath) => Use {
  const following = new Set<unknown>();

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
        return {at, whole: parent.operator !== '!'};
      case 'BinaryExpression': {
        const other = key === 'left' ? parent.right : parent.left;
        const nullish =
          other.type === 'NullLiteral' || (other.type === 'Identifier' && other.name === 'undefined');
        return {at, whole: !(nullish && /^[=!]==?$/.test(parent.operator))};
      }
      case 'LogicalExpression':
        // The left of `&&` is the result only when it is falsy, and falsy values travel as they are.
        return parent.operator === '&&' && key === 'left' ? {at} : {...useOf(above), at};
      case 'ConditionalExpression':
        return {...useOf(above), at};
      case 'VariableDeclarator':
        return key === 'init' ? {...useByPattern(above.get('id') as NodePath), at} : {at, whole: true};
      default:
        return {at, whole: true};
    }
  }

  function useThrough(member: NodePath, at: Use['at']): Use {
    const key = keyName(member.node);
    const call = callOn(member);
    if (key === undefined || wrapped(member).key === 'tag') return {at, whole: true};
    if (!call) return {at, keys: [[key, useOf(member)]]};

    const [callback] = call.get('arguments') as NodePath[];
    if (key === 'slice') return listUse(at, useOf(call));
    if (!callback?.isArrowFunctionExpression() || callback.node.params.length > 2) return {at, whole: true};
    const [item] = callback.get('params');
    const visit: Use = {at, each: item ? useByPattern(item) : {at}};
    if (VISITS_ITEMS.test(key)) return visit;
    if (key === 'filter') return mergeUses([visit, listUse(at, useOf(call))]);
    return key === 'find' ? mergeUses([visit, {at, each: useOf(call)}]) : {at, whole: true};
  }

  function useByPattern(pattern: NodePath): Use {
    const at = locate(pattern.node);
    if (pattern.isAssignmentPattern()) return useByPattern(pattern.get('left'));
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
    if (!binding?.constant || following.has(binding)) return {at, whole: true};
    following.add(binding);
    const uses = (referencesTo.get(binding) ?? []).map(({path}) => useOf(path));
    following.delete(binding);
    return mergeUses([{at}, ...uses]);
  }

  return useOf;
}

/** The use of a list, given the use of a selection of its items. */
function listUse(at: Use['at'], {whole, keys = [], each}: Use): Use {
  const items = keys.filter(([key]) => key !== 'length').map(([, use]) => use);
  return whole ? {at, whole} : {at, each: mergeUses([{at}, ...(each ? [each] : []), ...items])};
}
