// What a top-level expression gives, as far as its syntax shows.
import type {Node} from '@babel/types';
import {PACKAGE_NAMES} from '../../shared/packages.js';
import {isFunction, keyName, nameOf, unwrap} from '../split/syntax.js';
import type {Scope} from '../split/tree.js';

/**
 * How many levels of a value can be changed: 0 for a primitive, a function or a component, 1 for a list of those,
 * and so on. What comes from code that is not known has an infinite depth.
 */
export type Depth = number;

/** Calls that keep nothing of later calls in what they give, by the module and the name that they start from. */
const STATELESS_CALL = new RegExp(
  `^(${[
    'react (memo|forwardRef|lazy)',
    '(node:)?(path|url) \\w+',
    '(styled-components|@emotion/(styled|react)|@mui/material(/styles)?) (styled|css|keyframes|createGlobalStyle)',
    '(styled-components|@emotion/styled) \\w*',
    '(class-variance-authority|zod|valibot) \\w*',
    `${PACKAGE_NAMES}/(content collection|site href)`,
    'global (String|Number|Boolean|BigInt|Symbol|RegExp|URL|Intl|Math|parseInt|parseFloat|process)',
  ].join('|')})$`,
);
const COLLECTION = /^global (Map|Set)$/;

/** A name counts as 0, since its own binding answers for the value. */
export function depthOf(given: Node | null | undefined, scope: Scope): Depth {
  const node = given && unwrap(given);
  if (!node || isFunction(node)) return 0;
  const deepest = (nodes: (Node | null | undefined)[]): Depth =>
    nodes.reduce((most, each) => Math.max(most, depthOf(each, scope)), 0);
  /** For a value whose parts cannot be reached from outside, and so cannot be put back. */
  const sealed = (nodes: (Node | null | undefined)[]): Depth => (deepest(nodes) ? Infinity : 0);
  switch (node.type) {
    case 'ObjectExpression':
      return 1 + deepest(node.properties);
    case 'ObjectProperty':
      return deepest([node.key, node.value]);
    case 'ArrayExpression':
      return 1 + deepest(node.elements);
    case 'SpreadElement':
    case 'JSXSpreadAttribute':
    case 'UnaryExpression':
      return depthOf(node.argument, scope);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return deepest([node.object, node.property]);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return deepest([node.left, node.right]);
    case 'ConditionalExpression':
      return deepest([node.test, node.consequent, node.alternate]);
    case 'TemplateLiteral':
      return deepest(node.expressions);
    case 'JSXElement':
      return sealed([...node.openingElement.attributes, ...node.children]);
    case 'JSXFragment':
      return sealed(node.children);
    case 'JSXAttribute':
      return depthOf(node.value, scope);
    case 'JSXExpressionContainer':
      return depthOf(node.expression, scope);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return node.decorators?.length ? Infinity : sealed([node.superClass, ...node.body.body]);
    case 'ClassProperty':
    case 'ClassPrivateProperty':
    case 'ClassAccessorProperty':
      // Static methods may assign to it through `this`.
      return node.static && !/^(displayName|contextType)$/.test(keyName(node) ?? '') ? Infinity : 0;
    case 'TaggedTemplateExpression':
      return STATELESS_CALL.test(originOf(node.tag, scope)) ? sealed(node.quasi.expressions) : Infinity;
    case 'CallExpression':
    case 'NewExpression': {
      const origin = originOf(node.callee, scope);
      const inner = deepest(node.arguments);
      if (origin === 'global Object' && keyName(node.callee) === 'freeze') return inner;
      if (COLLECTION.test(origin) && node.type === 'NewExpression') return 1 + inner;
      if (makesContext(node, scope)) return sealed(node.arguments);
      return STATELESS_CALL.test(origin) && inner < Infinity ? 0 : Infinity;
    }
    default:
      return /^(Identifier|PrivateName|MetaProperty|JSXText|JSXEmptyExpression|TS(Enum|Declare|Index)\w+)$|Literal$/.test(
        node.type,
      )
        ? 0
        : Infinity;
  }
}

export function makesContext(given: Node | null | undefined, scope: Scope): boolean {
  const node = given && unwrap(given);
  return node?.type === 'CallExpression' && originOf(node.callee, scope) === 'react createContext';
}

/** Where a chain such as `styled.p.attrs(…)` starts: a module's request or `global`, and the first name from it. */
function originOf(callee: Node, scope: Scope): string {
  let first = '';
  let node = unwrap(callee);
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    if (node.type === 'CallExpression' && node.arguments.some((each) => depthOf(each, scope) === Infinity))
      return '';
    first = node.type === 'MemberExpression' ? (keyName(node) ?? '') : '';
    node = unwrap(node.type === 'MemberExpression' ? node.object : node.callee);
  }
  if (node.type !== 'Identifier') return '';
  const declared = scope.find(node.name)?.path;
  if (!declared) return `global ${node.name}`;
  if (declared.parent.type !== 'ImportDeclaration') return '';
  const name = declared.node.type === 'ImportSpecifier' ? nameOf(declared.node.imported) : first;
  return `${declared.parent.source.value} ${name}`;
}
