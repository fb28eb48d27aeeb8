// The proof that top-level code is stateless. Whatever it cannot follow counts as state.
import type {Node} from '@babel/types';
import {within} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import type {Reference, Scan} from '../split/scan.js';
import {isFunction, keyName, memberOn, unwrap, wrapped} from '../split/syntax.js';
import {findAround} from '../split/tree.js';
import type {Path} from '../split/tree.js';
import {findUnits} from '../split/units.js';
import type {Unit, Units} from '../split/units.js';
import {depthOf} from './depth.js';
import type {Depth} from './depth.js';
import {ASSIGNED, createEscapeFinder} from './escapes.js';
import type {Escape} from './escapes.js';

/**
 * What a unit may keep from one page for the next.
 * - `data`: a constant with a literal that some code may change.
 * - `result`: a constant from code that is not known. Only its value shows whether it is plain data.
 * - `hidden`: state that no value shows, such as a variable that is assigned to.
 * - `effect`: a statement that may have put state anywhere.
 */
export type State = 'data' | 'result' | 'hidden' | 'effect';

export class TopLevel {
  readonly units: Units;
  readonly #scan: Scan;
  readonly #escapes: ReturnType<typeof createEscapeFinder>;

  constructor(scan: Scan) {
    this.#scan = scan;
    this.units = findUnits(scan);
    const setUps = new Set(this.units.all.flatMap((unit) => this.#setUpIn(unit) ?? []));
    this.#escapes = createEscapeFinder(scan, (assignment) => setUps.has(assignment));
  }

  /** Gives nothing for a unit that is proved stateless. */
  stateOf(unit: Unit): State | undefined {
    if (unit.kind === 'import' || unit.kind === 'type' || unit.request !== undefined) return undefined;
    if (unit.kind === 'effect') return this.#setUpIn(unit) ? undefined : 'effect';
    const {bindings} = this.#scan.program.scope;
    if (unit.names.some((name) => !bindings.get(name)?.constant)) return 'hidden';
    const depth = this.depthOf(unit);
    const escape = Math.min(...unit.names.map((name) => this.escapeOf(name)));
    // No one name shows all that a pattern took apart.
    if (depth > 0 && unit.names.length > 1) return 'hidden';
    if (depth === Infinity) return 'result';
    if (depth === 0) return escape === ASSIGNED ? 'hidden' : undefined;
    return escape < depth ? 'data' : undefined;
  }

  depthOf({node}: Unit): Depth {
    const {scope} = this.#scan.program;
    if (node.type === 'VariableDeclarator') return hasDefault(node.id) ? Infinity : depthOf(node.init, scope);
    if (node.type === 'ExportDefaultDeclaration') return depthOf(node.declaration, scope);
    return node.type.startsWith('Export') ? 0 : depthOf(node, scope);
  }

  escapeOf(name: string): Escape {
    const binding = this.#scan.program.scope.bindings.get(name);
    return binding ? this.#escapes.ofBinding(binding) : 0;
  }

  /** The uses of top-level and global names in some code. */
  referencesIn(range: Range): Reference[] {
    return within(this.#scan.references, range).filter(({local, implied}) => !local && !implied);
  }

  /** The units that declare what a unit mentions. */
  usedBy(unit: Unit): Unit[] {
    return this.referencesIn(unit).flatMap(({name}) => this.units.declaring.get(name) ?? []);
  }

  /** The properties of `globalThis` that the file may set. An empty name stands for those that it does not spell. */
  globals(): string[] {
    const {references, program, declared} = this.#scan;
    const namesOn = (path: Path): string[] => {
      const {parent} = wrapped(path);
      const alias = parent.type === 'VariableDeclarator' ? declared.get(parent.id) : undefined;
      if (alias) return alias.references.flatMap(namesOn);
      const member = memberOn(path);
      const escape = this.#escapes.ofValue(path);
      if (member) return escape === ASSIGNED ? [keyName(member.node) ?? ''] : [];
      return escape < 1 ? [''] : [];
    };
    return references
      .filter(({name, local}) => /^global(This)?$/.test(name) && !local && !program.scope.bindings.has(name))
      .flatMap(({path}) => namesOn(path));
  }

  /** An assignment such as `Tabs.displayName = 'Tabs'`, which only completes a declaration. */
  #setUpIn({node}: Unit): Node | undefined {
    const assignment = node.type === 'ExpressionStatement' ? node.expression : undefined;
    if (assignment?.type !== 'AssignmentExpression' || assignment.left.type !== 'MemberExpression')
      return undefined;
    const owner = unwrap(assignment.left.object);
    const [declarer] = (owner.type === 'Identifier' && this.units.declaring.get(owner.name)) || [];
    const isFixed = depthOf(assignment.right, this.#scan.program.scope) === 0;
    return declarer?.kind === 'declaration' && isFixed ? assignment : undefined;
  }
}

/** Whether code runs as its module loads, and not when a function is called. */
export function runsAtLoad(path: Path): boolean {
  return !findAround(path, isFunction);
}

function hasDefault(pattern: Node | null): boolean {
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.some((each) => 'value' in each && hasDefault(each.value));
  return pattern?.type === 'ArrayPattern'
    ? pattern.elements.some(hasDefault)
    : pattern?.type === 'AssignmentPattern';
}
