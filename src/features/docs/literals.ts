// Reads the plain values in another tool's config. That is code which needs the tool, so it is never run.
import type * as Parser from '@babel/parser';
import type * as Types from '@babel/types';
import {requireLazily} from '../../shared/packages.js';

class NotLiteral extends Error {}

/**
 * The value of the first property of this name in a module, or with `default` its export. It may be made of literals,
 * the file's constants and calls of functions that only return such a value. Otherwise there is none.
 */
export function readLiteral(code: string, name: string): unknown {
  const {parse} = requireLazily('@babel/parser') as typeof Parser;
  const {traverseFast} = requireLazily('@babel/types') as typeof Types;
  const declared = new Map<string, Types.Node | null | undefined>();
  let wanted: Types.Node | undefined;

  function valueOf(node: Types.Node | null | undefined, depth: number): unknown {
    const inner = (child: Types.Node | null | undefined): unknown => valueOf(child, depth + 1);
    // A constant may name itself.
    if (!node || depth > 100) throw new NotLiteral();
    if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral')
      return node.value;
    if (node.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]!.value.cooked;
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression')
      return inner(node.expression);
    if (node.type === 'Identifier') return inner(declared.get(node.name));
    if (node.type === 'CallExpression' && !node.arguments.length) return inner(node.callee);
    if (node.type === 'FunctionDeclaration' || node.type === 'ArrowFunctionExpression')
      return inner(node.body);
    if (node.type === 'BlockStatement' && node.body[0]?.type === 'ReturnStatement')
      return inner(node.body[0].argument);
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((each) =>
        each?.type === 'SpreadElement' ? inner(each.argument) : [inner(each)],
      );
    if (node.type !== 'ObjectExpression') throw new NotLiteral();
    return Object.fromEntries(
      node.properties.map((each) => {
        if (each.type !== 'ObjectProperty' || each.computed) throw new NotLiteral();
        return [keyOf(each), inner(each.value)];
      }),
    );
  }

  try {
    traverseFast(parse(code, {sourceType: 'unambiguous', plugins: ['typescript']}), (node) => {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
        declared.set(node.id.name, node.init);
      if (node.type === 'FunctionDeclaration' && node.id) declared.set(node.id.name, node);
      if (node.type === 'ObjectProperty' && keyOf(node) === name) wanted ??= node.value;
      if (name !== 'default') return;
      if (node.type === 'ExportDefaultDeclaration') wanted = node.declaration;
      if (
        node.type === 'AssignmentExpression' &&
        code.slice(node.left.start!, node.left.end!) === 'module.exports'
      )
        wanted = node.right;
    });
    return valueOf(wanted, 0);
  } catch (error) {
    if (error instanceof NotLiteral || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function keyOf({key}: Types.ObjectProperty): string {
  return key.type === 'Identifier' ? key.name : key.type === 'StringLiteral' ? key.value : '';
}
