import {isBuiltin} from 'node:module';
import type {Node, Statement} from '@babel/types';
import {addTo} from '../../shared/graph.js';
import {STYLESHEET_FILE} from '../../shared/paths.js';
import {contains, countBefore, rangeOf, within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Reference, Scan} from './scan.js';
import {readSideComments} from './side-comments.js';
import type {SideComment} from './side-comments.js';
import {identifiersIn, isType, keyName, memberOn, unwrap} from './syntax.js';
import type {Path} from './tree.js';

/** The smallest piece of top-level code that goes to a side: a specifier, a declarator or a statement. */
export interface Unit extends Range {
  node: Node;
  statement: Statement;
  kind: 'import' | 'declaration' | 'effect' | 'type';
  names: string[];
  exported: boolean;
  comment?: SideComment;
  /** What an import, bare or not, loads. */
  request?: string;
}

export interface Units {
  all: Unit[];
  /** Several units may declare one name: a function and its namespace, or `var` twice. */
  declaring: Map<string, Unit[]>;
}

export function findUnits(scan: Scan): Units {
  const comments = readSideComments(scan);
  const all = scan.program.node.body.flatMap((node) => unitsOf(node, scan, comments.get(node)));
  declareHoistedVariables(all, scan);
  const declaring = new Map<string, Unit[]>();
  for (const unit of all) {
    for (const name of unit.names) addTo(declaring, name, unit);
  }
  return {all, declaring};
}

/** The first unit that declares what a reference names, if that is a top-level binding. */
export function declarerOf({name, local}: Reference, declaring: Units['declaring']): Unit | undefined {
  return local ? undefined : declaring.get(name)?.[0];
}

/** What a variable starts as or a file exports by default. Any other unit is its own value. */
export function valueOf({node}: Unit): Node | undefined {
  const value =
    node.type === 'VariableDeclarator' ? node.init : 'declaration' in node ? node.declaration : node;
  return value ? unwrap(value) : undefined;
}

/** The unit that holds an offset of the source. */
export function unitAt({all}: Pick<Units, 'all'>, offset: number): Unit | undefined {
  const unit = all[countBefore(all, offset + 1) - 1];
  return unit && contains(unit, offset) ? unit : undefined;
}

function unitsOf(statement: Statement, scan: Scan, comment?: SideComment): Unit[] {
  const exported = /^(TS)?Export/.test(statement.type) || ('isExport' in statement && statement.isExport);
  const request = 'source' in statement ? statement.source?.value : undefined;
  const unit = (node: Node, kind: Unit['kind'], names: string[] = []): Unit => ({
    start: node.start!,
    end: node.end!,
    node,
    statement,
    kind,
    names,
    exported: exported || mentionsExports(rangeOf(node), scan),
    comment,
    request,
  });

  if (statement.type === 'ImportDeclaration') {
    const {specifiers} = statement;
    if (!specifiers.length) return [unit(statement, statement.importKind === 'type' ? 'type' : 'effect')];
    return specifiers.map((specifier) => unit(specifier, 'import', [specifier.local.name]));
  }
  const inner = ('declaration' in statement && statement.declaration) || statement;
  if (isType(inner) || inner.type === 'EmptyStatement') return [unit(inner, 'type')];
  if (inner.type === 'VariableDeclaration')
    return inner.declarations.map((each) =>
      unit(
        each,
        'declaration',
        identifiersIn(each.id).map(({name}) => name),
      ),
    );
  const id = inner.type.endsWith('Declaration') && 'id' in inner ? inner.id : undefined;
  if (id?.type === 'Identifier') return [unit(inner, 'declaration', [id.name])];
  return [unit(statement, exported ? 'declaration' : 'effect')];
}

/** A `var` inside a top-level `if` or loop is declared by that statement. */
function declareHoistedVariables(units: Unit[], {program}: Scan): void {
  for (const [name, binding] of program.scope.bindings) {
    const declared = new Set<Unit>();
    for (const {node} of [binding.path, ...binding.repeats]) {
      const unit = unitAt({all: units}, rangeOf(node).start);
      if (unit?.kind === 'effect') declared.add(unit);
    }
    for (const unit of declared) unit.names.push(name);
  }
}

/** CommonJS exports count as exports. */
function mentionsExports(range: Range, {program, references}: Scan): boolean {
  if (program.node.sourceType === 'module') return false;
  return within(references, range).some(({name, local, path}) => {
    if (local) return false;
    const member = memberOn(path);
    return name === 'exports' || (name === 'module' && member && keyName(member.node) === 'exports');
  });
}

/** A stylesheet applies even when nothing reads its class names. */
export function importsStylesheet({kind, request}: Unit): boolean {
  return kind === 'import' && isStylesheet(request);
}

export function isStylesheet(request = ''): boolean {
  return STYLESHEET_FILE.test(request);
}

/** What some code needs of Node: built-in modules, and the paths of its own file. */
export function nodeNeedsIn(range: Range, scan: Scan): {need: string; node: Node}[] {
  const needs: {need: string; node: Node}[] = [];
  for (const {request, path} of within(scan.loads, range))
    if (request && isBuiltin(request)) needs.push({need: request, node: path.node});
  for (const {node} of ownPathsIn(range, scan))
    needs.push({need: scan.source.slice(node.start!, node.end!), node});
  return needs;
}

/** Each `__dirname`, `__filename`, `import.meta.dirname` and `import.meta.filename`. */
export function ownPathsIn(range: Range, {references, contextual, program}: Scan): Path[] {
  const globals = within(references, range).filter(
    ({name, local}) => /^__(dir|file)name$/.test(name) && !local && !program.scope.bindings.has(name),
  );
  const metas = within(contextual, range).flatMap(({path}) => {
    const member = path.node.type === 'MetaProperty' ? memberOn(path) : undefined;
    return member && /^(dir|file)name$/.test(keyName(member.node) ?? '') ? [member] : [];
  });
  return [...globals.map(({path}) => path), ...metas];
}
