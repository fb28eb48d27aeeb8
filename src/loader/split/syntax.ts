// Small questions about syntax nodes.
import type {
  Directive,
  Function as FunctionNode,
  Identifier,
  JSXAttribute,
  JSXText,
  Node,
} from '@babel/types';
import type {Path} from './tree.js';

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'ParenthesizedExpression',
]);

const FUNCTIONS = new Set([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

const TYPES =
  /^(TS(TypeAlias|Interface|Declare|IndexSignature)|Declare|TypeAlias|OpaqueType|InterfaceDeclaration)/;

export function isFunction(node: Node): node is FunctionNode {
  return FUNCTIONS.has(node.type);
}

/** Whether a statement or class member is gone once types are stripped. */
export function isType(node: Node): boolean {
  if ('exportKind' in node && node.exportKind === 'type' && 'source' in node && node.source) return true;
  return TYPES.test(node.type) || (node as {declare?: boolean}).declare === true;
}

/** The names that a pattern declares. */
export function identifiersIn(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => identifiersIn('value' in each ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(identifiersIn);
    case 'AssignmentPattern':
      return identifiersIn(pattern.left);
    case 'RestElement':
      return identifiersIn(pattern.argument);
    default:
      return [];
  }
}

/** The text that JSX makes of a text child: trimmed at line breaks, and empty if only layout. */
export function jsxText({value}: JSXText): string {
  const lines = value.replaceAll('\t', ' ').split(/\r\n|\n|\r/);
  const trim = (line: string, index: number): string => {
    const rest = index ? line.replace(/^ +/, '') : line;
    return index < lines.length - 1 ? rest.replace(/(?<! ) +$/, '') : rest;
  };
  return lines.map(trim).filter(Boolean).join(' ');
}

/** The expression inside type assertions and parentheses. */
export function unwrap(node: Node): Node {
  return WRAPPERS.has(node.type) && 'expression' in node ? unwrap(node.expression as Node) : node;
}

/** The outermost type assertion or parentheses around an expression. */
export function wrapped(path: Path): Path {
  return path.parentPath && WRAPPERS.has(path.parent.type) ? wrapped(path.parentPath) : path;
}

export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type === 'JSXExpressionContainer') return stringValue(node.expression);
  if (node?.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked;
  return undefined;
}

/** The name in an import or export specifier, which may be written as a string. */
export function nameOf(node: Node): string {
  return node.type === 'Identifier' ? node.name : (stringValue(node) ?? '');
}

/** `null`, `undefined`, or the `void 0` that compilers write for it. */
export function isNullish(node: Node): boolean {
  if (node.type === 'UnaryExpression')
    return node.operator === 'void' && node.argument.type === 'NumericLiteral';
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

export function isUseClient({value}: Directive): boolean {
  return value.value === 'use client';
}

export function attributeName({name}: JSXAttribute): string {
  return name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`;
}

/** The name of a property or member, if it is known without running the code. */
export function keyName(node: Node): string | undefined {
  const key = 'key' in node ? node.key : 'property' in node ? node.property : undefined;
  if (!key) return undefined;
  if (key.type === 'JSXIdentifier') return key.name;
  if (key.type === 'Identifier') return 'computed' in node && node.computed ? undefined : key.name;
  return key.type === 'NumericLiteral' ? String(key.value) : stringValue(key);
}

/** The `path.x` or `path[x]` that reads from `path`. */
export function memberOn(path: Path): Path | undefined {
  const outer = wrapped(path);
  return outer.key === 'object' && outer.parent.type.endsWith('MemberExpression')
    ? outer.parentPath!
    : undefined;
}

/** The `path(…)` that calls `path`. */
export function callOn(path: Path): Path | undefined {
  const outer = wrapped(path);
  return outer.key === 'callee' && outer.parent.type.endsWith('CallExpression')
    ? outer.parentPath!
    : undefined;
}

/** Whether `path` is assigned to, directly or in a pattern, or is incremented or deleted. */
export function isWritten(path: Path): boolean {
  const {parent, parentPath, key} = wrapped(path);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left';
    case 'UpdateExpression':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'AssignmentPattern':
      return key === 'left' && isWritten(parentPath!);
    case 'ObjectProperty':
      return (
        key === 'value' && parentPath!.parent.type === 'ObjectPattern' && isWritten(parentPath!.parentPath!)
      );
    case 'ArrayPattern':
      return isWritten(parentPath!);
    case 'RestElement':
      return /^(Array|Object)Pattern$/.test(parentPath!.parent.type) && isWritten(parentPath!.parentPath!);
    default:
      return false;
  }
}
