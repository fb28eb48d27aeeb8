// Where a binding's value is changed, also through other names for it.
import type {CallExpression, Node} from '@babel/types';
import {builtinNamed, parametersFor, parametersOf} from './callees.js';
import {isResultUnused} from './changes.js';
import type {Scan} from './scan.js';
import {callOn, identifiersIn, isWritten, keyName, memberOn, wrapped} from './syntax.js';
import {findAround} from './tree.js';
import type {Binding, Path} from './tree.js';

const CHANGES_LIST = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
/** Immutable values have such methods too, so these count only where the result is unused. */
const MAY_CHANGE = /^(set|add|delete|clear|register)([A-Z]|$)/;
const GIVES_ITEM = /^(get|at|find|findLast)$/;
const CHANGES_ARGUMENT = /^(Object|Reflect)\.(assign|set|setPrototypeOf|(define|delete)Propert(y|ies))$/;
export const CALLS_AT_ONCE = /^(map|flatMap|forEach|filter|some|every|find\w*|reduce\w*|from|replace\w*)$/;
/** Keeps the search off the end of the stack. */
const MOST_ALIASES = 100;

/** Makes a function that lists the places where code changes a binding or something that it holds. */
export function createWriteFinder(scan: Scan): (binding: Binding) => Path[] {
  const known = new Map<Binding, Path[]>();
  const ownMethods = new Set<string | undefined>();
  let depth = 0;

  /** The changes to the value, leaving out assignments of another value to the name. */
  function writesInto(binding: Binding): Path[] {
    if (!known.has(binding) && depth < MOST_ALIASES) {
      known.set(binding, []);
      depth++;
      known.set(binding, [...new Set(binding.references.flatMap(writesThrough))]);
      depth--;
    }
    return known.get(binding) ?? [];
  }

  function writesByPattern(pattern: Node | undefined): Path[] {
    return identifiersIn(pattern).flatMap((name) => {
      const binding = scan.declared.get(name);
      return binding ? writesInto(binding) : [];
    });
  }

  function writesThrough(value: Path): Path[] {
    const {parent, parentPath, key, listKey, scope} = wrapped(value);
    const member = memberOn(value);
    if (member) {
      const call = callOn(member);
      if (call) return writesByMethod(keyName(member.node) ?? '', call);
      return isWritten(member) ? [member] : writesThrough(member);
    }
    if (parent.type === 'VariableDeclarator') return writesByPattern(parent.id);
    if (parent.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration')
      return writesByPattern(parent.left.declarations[0]?.id);
    if (parent.type !== 'CallExpression' || listKey !== 'arguments') return [];
    const builtin = key === 0 ? (builtinNamed(parent.callee, scope) ?? '') : '';
    if (builtin === 'Object.values') return writesThrough(parentPath!);
    const param = parametersFor(parent, Number(key), scope, scan)?.[Number(key)];
    return CHANGES_ARGUMENT.test(builtin) || writesByPattern(param).length ? [value] : [];
  }

  function writesByMethod(method: string, call: Path): Path[] {
    if (CHANGES_LIST.test(method) || ownMethods.has(method)) return [call];
    if (MAY_CHANGE.test(method)) return isResultUnused(call) ? [call] : [];
    if (GIVES_ITEM.test(method)) return writesThrough(call);
    const [callback] = (call.node as CallExpression).arguments;
    const params = callback && CALLS_AT_ONCE.test(method) ? parametersOf(callback, call.scope, scan) : [];
    return writesByPattern(params?.[0]).length ? [call] : [];
  }

  // A method of this file that changes `this` changes whatever it is called on.
  for (const {path} of scan.contextual) {
    if (path.node.type !== 'ThisExpression' || !writesThrough(path).length) continue;
    const method = findAround(path, ({type}) => /^(Object|Class)Method$|^ClassProperty$/.test(type));
    if (method) ownMethods.add(keyName(method.node));
  }

  return (binding) => [...binding.references.filter(isWritten), ...writesInto(binding)];
}
