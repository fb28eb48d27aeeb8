// What a pattern reads of the value that it is given, and how uses of parts make the use of a whole.
import type {ArrayPattern, Node, ObjectPattern} from '@babel/types';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {keyName} from './syntax.js';
import type {Binding, Path} from './tree.js';

// Past these a value travels whole, which keeps the walk linear and off the end of the stack.
const MOST_ALIASES = 100;
const MOST_PATHS = 1000;

/** `useOf` gives the use of an expression, and is called for each use of a name that a pattern declares. */
export function createPatternReader({declared}: Scan, useOf: (path: Path) => Use): (pattern: Node) => Use {
  const aliases = new Map<Binding, Use>();
  let depth = 0;

  function useByPattern(pattern: Node): Use {
    const at = locate(pattern);
    if (pattern.type === 'AssignmentPattern') return useByPattern(pattern.left);
    if (pattern.type === 'ArrayPattern') return useByItems(pattern, at);
    if (pattern.type === 'ObjectPattern') return useByFields(pattern, at);
    const binding = declared.get(pattern);
    return binding?.constant && depth < MOST_ALIASES ? useByAlias(binding, at) : {at, whole: true};
  }

  function useByItems({elements}: ArrayPattern, at: Use['at']): Use {
    const uses = elements.flatMap((item, index): Use[] => {
      if (item?.type !== 'RestElement') return item ? useOfPart(String(index), item, at) : [];
      const {each = {at, whole: true}} = listUse(at, useByPattern(item.argument));
      return [{at, each, except: Array.from({length: index}, (_, before) => String(before))}];
    });
    return mergeUses([{at, each: {at}}, ...uses]);
  }

  function useByFields({properties}: ObjectPattern, at: Use['at']): Use {
    const taken = properties.flatMap((property) => keyName(property) ?? []);
    const uses = properties.flatMap((property): Use[] => {
      if (property.type === 'RestElement') return [copyUse(at, useByPattern(property.argument), taken)];
      const key = keyName(property);
      return key === undefined
        ? [{at, each: useByPattern(property.value), anyKey: true}]
        : useOfPart(key, property.value, at);
    });
    return mergeUses([{at}, ...uses]);
  }

  function useOfPart(key: string, pattern: Node, at: Use['at']): Use[] {
    const isUnread = declared.get(pattern)?.references.length === 0;
    return isUnread ? [] : [{at, keys: [[key, useByPattern(pattern)]]}];
  }

  function useByAlias(binding: Binding, at: Use['at']): Use {
    if (aliases.has(binding)) return aliases.get(binding)!;
    // This stands while the alias is being followed, for code that leads back to it.
    aliases.set(binding, {at, whole: true});
    depth++;
    const use = mergeUses([{at}, ...binding.references.map(useOf)]);
    depth--;
    if (countPaths(use) <= MOST_PATHS) aliases.set(binding, use);
    return aliases.get(binding)!;
  }

  return useByPattern;
}

function countPaths({keys = [], each}: Use): number {
  return keys.reduce((sum, [, use]) => sum + countPaths(use), each ? 1 + countPaths(each) : 1);
}

/** The use of a list, given the use of a selection of its items. */
export function listUse(at: Use['at'], {whole, keys = [], each}: Use): Use {
  const items = keys.filter(([key]) => key !== 'length').map(([, use]) => use);
  return {at, each: whole ? {at, whole} : mergeUses([{at}, ...(each ? [each] : []), ...items])};
}

/** The use of an object, given the use of a copy that lacks the fields `dropped`. */
export function copyUse(at: Use['at'], {whole, keys = [], each, except = []}: Use, dropped: string[]): Use {
  const kept = keys
    .filter(([key]) => !dropped.includes(key))
    .map(([key, use]): [string, Use] => [key, {...use, copied: true}]);
  if (!whole && !each) return {at, keys: kept};
  return {at, keys: kept, each: whole ? {at, whole} : each, anyKey: true, except: [...except, ...dropped]};
}

/** The use of one field, given the use of its object. */
export function fieldUse(at: Use['at'], {whole, keys = [], each, except}: Use, field: string): Use {
  const named = keys.filter(([key]) => key === field).map(([, use]) => use);
  const any = each && !except?.includes(field) ? [each] : [];
  return {...mergeUses([{at, whole}, ...named, ...any]), at};
}
