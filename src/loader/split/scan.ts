import type {Binding, NodePath} from '@babel/traverse';
import type {Comment, JSXOpeningElement, Node, Program, TSEnumMember} from '@babel/types';
import {forget, parse, traverse} from './babel.js';
import {byStart, rangeOf} from './ranges.js';
import type {Range} from './ranges.js';
import {isWritten, stringValue} from './syntax.js';

export interface Found<T extends Node = Node> extends Range {
  path: NodePath<T>;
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
export interface Load extends Found {
  request?: string;
  argument?: Node;
}

/** What one walk over a file finds. Each list is in source order. */
export interface Scan {
  source: string;
  program: NodePath<Program>;
  comments: Comment[];
  /** The JSX and Flow pragmas in the file's comments, which both halves need. */
  pragmas: string[];
  references: Reference[];
  referencesTo: Map<Binding, Reference[]>;
  elements: Found<JSXOpeningElement>[];
  loads: Load[];
  /** `this`, `await`, `import.meta` and other syntax whose meaning depends on where it stands. */
  contextual: Found[];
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
  const loads: Load[] = [];
  const contextual: Found[] = [];
  let program!: NodePath<Program>;

  traverse(ast, {
    enter(path: NodePath) {
      const {node} = path;
      if (isType(path) || node.type === 'JSXClosingElement') return path.skip();
      if (path.isProgram()) program = path;
      else if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        if (node.name === 'this') contextual.push(found(path));
        else if (isUse(path, node.name)) references.push({...found(path), name: node.name});
      } else if (node.type === 'JSXOpeningElement' || node.type === 'JSXOpeningFragment') {
        if (path.isJSXOpeningElement()) elements.push(found(path));
        // The classic runtime turns JSX into calls of a name that the source does not show.
        for (const name of factories) references.push({...found(path), name, implied: true});
      } else if (node.type === 'CallExpression' && isLoader(path, node.callee)) {
        loads.push({...found(path), argument: node.arguments[0], request: stringValue(node.arguments[0])});
      } else if (CONTEXTUAL.has(node.type)) contextual.push(found(path));
      else declareTypeScriptLocal(path);
    },
  });

  for (const list of [references, elements, loads, contextual]) list.sort(byStart);
  const referencesTo = bindLocals(references);
  return {source, program, comments, pragmas, references, referencesTo, elements, loads, contextual};
}

/** Scans a file for the time of `use`, after which its memory is free at once. */
export async function withScan<T>(source: string, file: string, use: (scan: Scan) => Promise<T>): Promise<T> {
  const scanned = scan(source, file);
  const result = await use(scanned);
  forget(scanned.program.parent);
  return result;
}

function found<T extends Node>(path: NodePath<T>): Found<T> {
  return {start: rangeOf(path.node).start, end: rangeOf(path.node).end, path};
}

function jsxFactories(pragmas: string[]): string[] {
  return ['React', ...pragmas.flatMap((pragma) => /^@jsx(?:Frag)?\s+([^.]+)/.exec(pragma)?.[1] ?? [])];
}

/** Whether a node is gone once types are stripped. */
export function isType(path: NodePath): boolean {
  const {node} = path;
  // `export type {A}` is a syntax error without what declares `A`, so it counts as a use.
  if (node.type === 'ExportNamedDeclaration' && !node.declaration && !node.source) return false;
  if ('declare' in node && node.declare) return true;
  if (node.type.startsWith('TS')) {
    return (
      /^TS(Type(Annotation|Parameter|Alias)|Interface|Declare|IndexSignature)/.test(node.type) ||
      path.isTSType()
    );
  }
  return node.type !== 'TypeCastExpression' && path.isFlow();
}

function isUse(path: NodePath, name: string): boolean {
  const {parent, key} = path;
  if (parent.type === 'TSQualifiedName') return key === 'left';
  if (parent.type === 'JSXNamespacedName' || parent.type === 'PrivateName') return false;
  if (parent.type.startsWith('TS') && (key === 'id' || key === 'parameter')) return false;
  const referenced: boolean = path.isReferencedIdentifier();
  return (referenced || isWritten(path)) && !isEnumSibling(path, name);
}

const enumMembers = new WeakMap<Node[], Set<string>>();

function isEnumSibling(path: NodePath, name: string): boolean {
  const owner = path.find((each) => !each.isExpression());
  if (owner?.node.type !== 'TSEnumMember') return false;
  const members = owner.container as TSEnumMember[];
  if (!enumMembers.has(members))
    enumMembers.set(members, new Set(members.map(({id}) => (id.type === 'Identifier' ? id.name : id.value))));
  return enumMembers.get(members)!.has(name);
}

function isLoader(path: NodePath, callee: Node): boolean {
  if (callee.type === 'Import') return true;
  return callee.type === 'Identifier' && callee.name === 'require' && !path.scope.getBinding('require');
}

/** Babel gives enums and parameter properties no binding, so they would pass for top-level names. */
function declareTypeScriptLocal(path: NodePath): void {
  if (!path.isTSEnumDeclaration() && !path.isTSParameterProperty()) return;
  const name = path.get(path.isTSEnumDeclaration() ? 'id' : 'parameter') as NodePath;
  const known = Object.keys(name.getBindingIdentifiers()).some((id) => path.scope.hasOwnBinding(id));
  if (!known && path.scope.parent) path.scope.registerBinding('const', name, path);
}

function bindLocals(references: Reference[]): Map<Binding, Reference[]> {
  const referencesTo = new Map<Binding, Reference[]>();
  for (const reference of references) {
    const binding = reference.path.scope.getBinding(reference.name);
    if (!binding?.scope.parent) continue;
    reference.local = binding;
    const list = referencesTo.get(binding) ?? [];
    referencesTo.set(binding, list);
    list.push(reference);
  }
  return referencesTo;
}
