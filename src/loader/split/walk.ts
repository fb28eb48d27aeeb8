// One walk over the code that runs, which also finds its scopes. @babel/traverse would do, but it takes
// longer to load and run than the parser and all the rest of the split together.
import type {File, Node, Program} from '@babel/types';
import {fail} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import {locate} from './ranges.js';
import {isFunction, isType} from './syntax.js';
import {Scope} from './tree.js';
import type {Binding, Path} from './tree.js';

/** What the names in a pattern are declared as. */
type Declaring = Pick<Binding, 'kind' | 'scope' | 'path'>;

/** Fields that hold no code: positions, types, and the second spelling of an element's name. */
const NOT_CODE = new Set(
  `loc extra leadingComments trailingComments innerComments closingElement closingFragment typeAnnotation
  typeParameters typeArguments returnType superTypeParameters superTypeArguments implements mixins predicate`.split(
    /\s+/,
  ),
);
const OPENS_SCOPE = new Set(
  `BlockStatement CatchClause ForStatement ForInStatement ForOfStatement SwitchStatement ClassDeclaration
  ClassExpression TSEnumDeclaration StaticBlock TSModuleBlock`.split(/\s+/),
);
/** Fields of a function, class or `switch` that do not see its scope. */
const OUTSIDE_SCOPE = new Set(['key', 'decorators', 'discriminant']);
/** Fields of a pattern that lead to the names that it declares. */
const IN_PATTERN = new Set(['properties', 'elements', 'value', 'argument', 'left', 'parameter']);
/** Most of a page's nodes are these. Naming their fields is quicker than looking through them all. */
const JSX_FIELDS = new Map([
  ['JSXElement', ['openingElement', 'children']],
  ['JSXOpeningElement', ['name', 'attributes']],
  ['JSXAttribute', ['name', 'value']],
]);

interface Walked {
  program: Path<Program>;
  /** The binding that each name in a declaration makes. */
  declared: Map<Node, Binding>;
}

/** Calls `visit` with every node but types and the names that declarations make. */
export function walk(file: File, visit: (path: Path) => void): Walked {
  const declared = new Map<Node, Binding>();

  function enter(path: Path, declaring: Declaring | undefined): void {
    const {node, scope: outer} = path;
    if (node.type === 'JSXText' || isType(node)) return;
    if (OPENS_SCOPE.has(node.type) || isFunction(node)) path.scope = openScope(path);
    if (declaring && node.type === 'Identifier')
      declared.set(node, declare(node.name, declaring.kind === 'param' ? {...declaring, path} : declaring));
    else visit(path);
    if (node.type === 'JSXIdentifier' || node.type === 'StringLiteral') return;

    for (const field of JSX_FIELDS.get(node.type) ?? Object.keys(node)) {
      const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[field];
      if (typeof value !== 'object' || !value || NOT_CODE.has(field)) continue;
      const scope = path.scope !== outer && OUTSIDE_SCOPE.has(field) ? outer : path.scope;
      const inner = declaring && IN_PATTERN.has(field) ? declaring : declaredBy(path, field, outer);
      if (Array.isArray(value)) {
        for (let key = 0; key < value.length; key++) {
          const item = value[key];
          if (item) enter({node: item, parent: node, parentPath: path, key, listKey: field, scope}, inner);
        }
      } else if (value.type) {
        enter({node: value, parent: node, parentPath: path, key: field, listKey: undefined, scope}, inner);
      }
    }
  }

  const node = file.program;
  const scope = new Scope(node);
  const program = {node, parent: file, parentPath: undefined, key: 'program', listKey: undefined, scope};
  try {
    enter(program, undefined);
  } catch (error) {
    if (error instanceof RangeError) fail('over-limit', {}, 'This file', limits.nesting.label);
    throw error;
  }
  return {program, declared};
}

function openScope({node, parent, scope}: Path): Scope {
  const holdsVars =
    node.type === 'BlockStatement' ? isFunction(parent) : /^(Static|TSModule)Block$/.test(node.type);
  return new Scope(node, scope, holdsVars);
}

/** What a field of a node declares, if anything. `outer` is the scope in which the node stands. */
function declaredBy(path: Path, field: string, outer: Scope): Declaring | undefined {
  const {node, parent, scope} = path;
  if (field === 'params' || field === 'param') return {kind: 'param', scope, path};
  if (field === 'local' && parent.type === 'ImportDeclaration') return {kind: 'import', scope, path};
  if (field !== 'id') return undefined;
  if (parent.type === 'VariableDeclaration' && parent.kind === 'var')
    return {kind: 'var', scope: scope.varScope, path};
  // In `namespace A.B`, only `A` is a name of the scope around it.
  if (node.type.endsWith('Declaration'))
    return path.key === 'body' ? undefined : {kind: 'other', scope: outer, path};
  return /^(VariableDeclarator|(Function|Class)Expression|TSEnumMember)$/.test(node.type)
    ? {kind: 'other', scope, path}
    : undefined;
}

function declare(name: string, {kind, scope, path}: Declaring): Binding {
  // A `var` with the name of a parameter is that parameter.
  const param = kind === 'var' && scope.node.type === 'BlockStatement' && scope.parent?.bindings.get(name);
  const earlier = param && param.kind === 'param' ? param : scope.bindings.get(name);
  if (!earlier || kind === 'param') {
    const constant = kind !== 'var' || !isInLoop(path);
    const binding = {kind, scope, path, repeats: [], constant, references: []};
    scope.bindings.set(name, binding);
    return binding;
  }
  // TypeScript merges a namespace or an enum with what has its name.
  if (path.node.type.startsWith('TS')) return earlier;
  // The parser lets a declaration clash with an import in TypeScript, since either might be a type.
  if (earlier.kind === 'import' && !isTypeImport(earlier.path))
    fail('syntax', locate(path.node), `Duplicate declaration "${name}"`);
  earlier.repeats.push(path);
  earlier.constant = false;
  return earlier;
}

function isTypeImport({node, parent}: Path): boolean {
  return [node, parent].some((each) => 'importKind' in each && each.importKind?.startsWith('type'));
}

function isInLoop({node, parentPath, key}: Path): boolean {
  if (!parentPath || isFunction(node)) return false;
  return (key !== 'init' && /^(For|While|DoWhile)/.test(parentPath.node.type)) || isInLoop(parentPath);
}
