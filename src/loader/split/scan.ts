import type {Comment, JSXOpeningElement, Node, Program} from '@babel/types';
import {parse} from './babel.js';
import {byStart, rangeOf} from './ranges.js';
import type {Range} from './ranges.js';
import {isWritten, stringValue} from './syntax.js';
import type {Binding, Path} from './tree.js';
import {walk} from './walk.js';

interface Found<T extends Node = Node> extends Range {
  path: Path<T>;
}

/** A use of a name in code that runs. Types are no use. */
export interface Reference extends Found {
  name: string;
  /** Set if the name is declared in a function or block; otherwise it is top-level or global. */
  local?: Binding;
  /** The name is not written: it is the factory that JSX may compile to. */
  implied?: boolean;
}

/** `import(…)` or `require(…)`. */
interface Load extends Found {
  request?: string;
  argument?: Node;
}

/** What one walk over a file finds. Each list is in source order. */
export interface Scan {
  source: string;
  program: Path<Program>;
  comments: Comment[];
  /** The JSX and Flow pragmas in the file's comments, which both halves need. */
  pragmas: string[];
  references: Reference[];
  /** The binding that each name in a declaration makes. */
  declared: Map<Node, Binding>;
  elements: Found<JSXOpeningElement>[];
  loads: Load[];
  /** `this`, `await`, `import.meta` and other syntax whose meaning depends on where it stands. */
  contextual: Found[];
  /** Whether any code reads `props` of something other than `this`. */
  readsElementProps: boolean;
}

const CONTEXTUAL = new Set([
  'ThisExpression',
  'AwaitExpression',
  'YieldExpression',
  'Super',
  'MetaProperty',
  'PrivateName',
  'TaggedTemplateExpression',
]);

const PRAGMA = /@(?:jsx|jsxFrag|jsxRuntime|jsxImportSource)[ \t]+[^\s*]+|@flow\b/g;

export function scan(source: string, file?: string): Scan {
  const ast = parse(source, file);
  const comments = ast.comments ?? [];
  const pragmas = comments.flatMap((comment) => comment.value.match(PRAGMA) ?? []);
  const factories = jsxFactories(pragmas);
  const references: Reference[] = [];
  const elements: Scan['elements'] = [];
  const calls: Load[] = [];
  const contextual: Found[] = [];
  let readsElementProps = false;

  const {program, declared} = walk(ast, (path) => {
    const {node} = path;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      readsElementProps ||= node.name === 'props' && isReadOfOther(path);
      if (!isUse(path, node.name)) return;
      if (node.name === 'this') contextual.push(found(path));
      else references.push(reference(path, node.name, false));
    } else if (node.type === 'JSXOpeningElement' || node.type === 'JSXOpeningFragment') {
      if (node.type === 'JSXOpeningElement') elements.push(found(path as Path<JSXOpeningElement>));
      // The classic runtime turns JSX into calls of a name that the source does not show.
      for (const name of factories) references.push(reference(path, name, true));
    } else if (node.type === 'CallExpression' && (node.callee.type === 'Import' || isRequire(node))) {
      calls.push({...found(path), argument: node.arguments[0], request: stringValue(node.arguments[0])});
    } else if (CONTEXTUAL.has(node.type) || (node.type === 'ForOfStatement' && node.await))
      contextual.push(found(path));
  });

  const loads = calls.filter(({path}) => !isRequire(path.node) || !path.scope.find('require'));
  for (const list of [references, elements, loads, contextual]) list.sort(byStart);
  bind(references);
  return {
    source,
    program,
    comments,
    pragmas,
    references,
    declared,
    elements,
    loads,
    contextual,
    readsElementProps,
  };
}

function reference(path: Path, name: string, implied: boolean): Reference {
  return {start: path.node.start!, end: path.node.end!, path, name, local: undefined, implied};
}

function found<T extends Node>(path: Path<T>): Found<T> {
  return {start: rangeOf(path.node).start, end: rangeOf(path.node).end, path};
}

function jsxFactories(pragmas: string[]): string[] {
  return ['React', ...pragmas.flatMap((pragma) => /^@jsx(?:Frag)?\s+([^.]+)/.exec(pragma)?.[1] ?? [])];
}

/** Whether a name that declares nothing stands for a value, and is not a key, a label or an HTML tag. */
function isUse({parent, parentPath, key}: Path, name: string): boolean {
  switch (key) {
    case 'key':
    case 'property':
      return 'computed' in parent && parent.computed === true;
    case 'name':
      return parent.type === 'JSXOpeningElement' && (name === 'this' || !/^[a-z]/.test(name));
    case 'local':
      // `export type {A}` is a syntax error without what declares `A`, so it counts as a use.
      return !(parentPath!.parent as {source?: Node | null}).source;
    case 'right':
      return parent.type !== 'TSQualifiedName';
    default:
      return !/^(id|label|meta|namespace|imported|exported)$/.test(String(key));
  }
}

function isReadOfOther({parent, parentPath, key}: Path): boolean {
  if (key === 'key') return parentPath!.parent.type === 'ObjectPattern';
  return key === 'property' && 'object' in parent && parent.object.type !== 'ThisExpression';
}

function isRequire(node: Node): boolean {
  return (
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require'
  );
}

/** Names are looked up after the walk, because a declaration may follow its use. */
function bind(references: Reference[]): void {
  for (const each of references) {
    const binding = each.path.scope.find(each.name);
    if (!binding) continue;
    if (binding.scope.parent) each.local = binding;
    binding.references.push(each.path);
    if (isWritten(each.path)) binding.constant = false;
  }
}
