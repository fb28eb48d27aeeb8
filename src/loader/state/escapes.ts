// Follows a value from its name to each place that uses it, to prove that nothing can change it.
import type {CallExpression, Node} from '@babel/types';
import {VISITS_ITEMS} from '../split/callees.js';
import type {Scan} from '../split/scan.js';
import {callOn, isFunction, isWritten, keyName, memberOn, wrapped} from '../split/syntax.js';
import type {Binding, Path} from '../split/tree.js';

/**
 * The first level of a value that code which is not followed gets hold of: 0 for the value itself, 1 for its items,
 * and infinity for none. A value is safe unless its depth is greater.
 */
export type Escape = number;

/** An assignment to a part of the value. It changes even a function, whose depth is 0. */
export const ASSIGNED: Escape = -Infinity;

const GIVES_PRIMITIVE = /^(includes|indexOf|lastIndexOf|has|join|toString)$/;
const GIVES_ITEM = /^(at|get|find|findLast)$/;
const GIVES_COPY = /^(filter|slice|toSorted|toReversed)$/;
const ONLY_READS =
  /^(Binary|Unary)Expression$|^(If|While|DoWhile|Switch|ForIn|Expression)Statement$|^SwitchCase$|^JSXOpeningElement$/;

/** `isSetUp` accepts the assignments that belong to a value's making. */
export function createEscapeFinder(
  {declared}: Scan,
  isSetUp: (assignment: Node) => boolean,
): {ofBinding: (binding: Binding) => Escape; ofValue: (value: Path) => Escape} {
  const known = new Map<Binding, Escape>();
  const least = <T>(items: T[], of: (item: T) => Escape): Escape =>
    items.reduce((first, item) => Math.min(first, of(item)), Infinity);

  function ofBinding(binding: Binding): Escape {
    if (!known.has(binding)) {
      known.set(binding, 0);
      known.set(binding, least(binding.references, ofValue));
    }
    return known.get(binding)!;
  }

  function ofPattern(pattern: Node | null | undefined): Escape {
    switch (pattern?.type) {
      case undefined:
        return Infinity;
      case 'Identifier': {
        const binding = declared.get(pattern);
        if (!binding) return 0;
        // Another module may import a top-level name.
        return Math.min(ofBinding(binding), binding.scope.parent ? Infinity : 0);
      }
      case 'ObjectPattern':
        return 1 + least(pattern.properties, (each) => ('value' in each ? ofPattern(each.value) : 0));
      case 'ArrayPattern':
        return 1 + least(pattern.elements, ofPattern);
      case 'AssignmentPattern':
        return ofPattern(pattern.left);
      default:
        return 0;
    }
  }

  function ofValue(value: Path): Escape {
    const {parent, parentPath, key} = wrapped(value);
    const member = memberOn(value);
    if (member) {
      const call = callOn(member);
      if (call) return ofMethod(keyName(member.node) ?? '', call);
      if (isWritten(member)) return isSetUp(wrapped(member).parent) ? Infinity : ASSIGNED;
      return keyName(member.node) === 'length' ? Infinity : 1 + ofValue(member);
    }
    if (ONLY_READS.test(parent.type) || /^(test|property|key|callee|tag)$/.test(String(key))) return Infinity;
    switch (parent.type) {
      case 'TemplateLiteral':
        return parentPath!.key === 'quasi' ? 0 : Infinity;
      case 'LogicalExpression':
      case 'ConditionalExpression':
        return ofValue(parentPath!);
      case 'VariableDeclarator':
        return ofPattern(parent.id);
      case 'ForOfStatement':
        return (
          1 + (parent.left.type === 'VariableDeclaration' ? ofPattern(parent.left.declarations[0]?.id) : 0)
        );
      case 'SpreadElement':
      case 'JSXSpreadAttribute':
        return 1;
      case 'JSXExpressionContainer':
        return isGivenToTag(parentPath!) ? Infinity : 0;
      case 'CallExpression':
        return ofBuiltin(parent, parentPath!);
      case 'ExportSpecifier':
      case 'ExportDefaultDeclaration':
        // Whoever imports it answers for what it does.
        return Infinity;
      default:
        return 0;
    }
  }

  function ofMethod(method: string, call: Path): Escape {
    if (GIVES_PRIMITIVE.test(method)) return Infinity;
    if (![GIVES_ITEM, GIVES_COPY, VISITS_ITEMS].some((names) => names.test(method))) return 0;
    const [callback] = /^(at|get|slice)$/.test(method) ? [] : (call.node as CallExpression).arguments;
    const params = callback && isFunction(callback) ? callback.params : undefined;
    // A third parameter is the list itself.
    const visited = !callback ? Infinity : params && params.length < 3 ? 1 + least(params, ofPattern) : 0;
    if (GIVES_ITEM.test(method)) return Math.min(visited, 1 + ofValue(call));
    return GIVES_COPY.test(method) ? Math.min(visited, Math.max(1, ofValue(call))) : visited;
  }

  function ofBuiltin({callee}: CallExpression, call: Path): Escape {
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return 0;
    const name = `${callee.object.name}.${keyName(callee)}`;
    if (/^(Object\.(keys|hasOwn)|JSON\.stringify|Array\.isArray)$/.test(name)) return Infinity;
    if (name === 'Object.values') return Math.max(1, ofValue(call));
    if (/^(Object\.(assign|definePropert(y|ies))|Reflect\.set)$/.test(name)) return ASSIGNED;
    return name === 'Object.entries' ? Math.max(1, ofValue(call) - 1) : 0;
  }

  return {ofBinding, ofValue};
}

/** React only reads the children and attributes of a DOM element, but for its `ref`. */
function isGivenToTag({parent, parentPath}: Path): boolean {
  if (parent.type === 'JSXFragment') return true;
  if (parent.type === 'JSXAttribute' && parent.name.name === 'ref') return false;
  const tag = parent.type === 'JSXElement' ? parent.openingElement : parentPath!.parent;
  return (
    tag.type === 'JSXOpeningElement' && tag.name.type === 'JSXIdentifier' && /^[a-z]/.test(tag.name.name)
  );
}
