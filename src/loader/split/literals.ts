import type {JSXAttribute, Node} from '@babel/types';
import type {Location} from '../../shared/errors/index.js';
import type {Island} from './links.js';
import type {Edit} from './output.js';
import {VALUES} from './print.js';
import {locate, rangeOf, within} from './ranges.js';
import {attributeName, keyName} from './syntax.js';

/** A literal prop that travels as data. The edit puts a read of that data in its place. */
export interface Lifted extends Edit {
  /** The literal as an expression. */
  code: string;
  at: Location;
}

/** Takes the literal props out of an island, so that pages which differ only in them get equal code. */
export function liftLiterals(
  {site, captures}: Island,
  source: string,
  otherEdits: readonly Edit[],
): Lifted[] {
  const attributes = site.children.flatMap((child) => (typeof child === 'string' ? [] : attributesIn(child)));
  const literals = attributes.flatMap(({value}): {value: Node; code: string}[] => {
    if (!value || within(otherEdits, rangeOf(value)).length) return [];
    // As JSX compilers do, a line break in an attribute's text becomes a space.
    if (value.type === 'StringLiteral')
      return [{value, code: JSON.stringify(value.value.replace(/\n\s+/g, ' '))}];
    if (value.type !== 'JSXExpressionContainer' || !isLiteral(value.expression)) return [];
    return [{value, code: source.slice(value.expression.start!, value.expression.end!)}];
  });
  return literals.map(({value, code}, index) => ({
    start: value.start!,
    end: value.end!,
    text: `{${VALUES}[${captures.values.length + index}]}`,
    code,
    at: locate(value),
  }));
}

function attributesIn(node: Node): JSXAttribute[] {
  if (node.type === 'JSXExpressionContainer') return attributesIn(node.expression);
  if (node.type === 'JSXFragment') return node.children.flatMap(attributesIn);
  if (node.type !== 'JSXElement') return [];
  const own = node.openingElement.attributes.filter((attribute) => attribute.type === 'JSXAttribute');
  const inner = [...own.flatMap(({value}) => value ?? []), ...node.children].flatMap(attributesIn);
  // FormatJS reads a message's props while it compiles.
  return own.some((attribute) => attributeName(attribute) === 'defaultMessage') ? inner : [...own, ...inner];
}

function isLiteral(node: Node | null): boolean {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NullLiteral':
      return true;
    case 'TemplateLiteral':
      return !node.expressions.length;
    case 'UnaryExpression':
      return node.operator === '-' && node.argument.type === 'NumericLiteral';
    case 'ArrayExpression':
      return node.elements.every(isLiteral);
    case 'ObjectExpression':
      return node.properties.every(
        (each) =>
          each.type === 'ObjectProperty' &&
          (keyName(each) ?? '__proto__') !== '__proto__' &&
          isLiteral(each.value),
      );
    default:
      return false;
  }
}
