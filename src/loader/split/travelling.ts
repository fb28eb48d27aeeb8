// Top-level values that only the build can compute. They travel to the browser as data, and their code stays behind.
import {addTo, reach} from '../../shared/graph.js';
import {fail} from '../../shared/errors/index.js';
import {awaitedResultIn, topLevelAwaits} from './awaits.js';
import {isAssignedThrough} from './changes.js';
import {createChangeFinder} from './hidden-changes.js';
import type {Code} from './hidden-changes.js';
import {locate, within} from './ranges.js';
import type {Reference} from './scan.js';
import {isFunction} from './syntax.js';
import {isOnlyKept, mayRunAtLoad} from './ties.js';
import {findAround} from './tree.js';
import {declarerOf, valueOf} from './units.js';
import type {Unit} from './units.js';

/** A unit that is read as the file loads. With `runs`, its code may run then too. */
interface LoadRead {
  reference: Reference;
  unit: Unit;
  runs: boolean;
}

/** The units whose value comes from a top-level `await`. A comment says that the user has decided. */
export function findAwaited(code: Code): Unit[] {
  const {scan, units, links} = code;
  const waiting = new Set(units.all.filter((unit) => !unit.comment && topLevelAwaits(unit, scan).length));
  if (!waiting.size) return [];
  const changesTo = createChangeFinder(code);
  const isFilled = (unit: Unit): boolean =>
    [...links(unit).changers, ...changesTo(unit).map((change) => change.unit)].some((changer) =>
      waiting.has(changer),
    );
  return units.all.filter((unit) => {
    if (!isVariable(unit)) return false;
    return awaitedResultIn(unit, scan) !== undefined || (holdsData(unit) && isFilled(unit));
  });
}

/** Whether a variable starts empty or as plain data, and not as a store, a client or a table of functions. */
export function holdsData(unit: Unit): boolean {
  if (unit.node.type !== 'VariableDeclarator') return false;
  const value = valueOf(unit);
  if (value?.type === 'NewExpression')
    return value.callee.type === 'Identifier' && /^(Map|Set|Array|Date)$/.test(value.callee.name);
  if (value?.type === 'ObjectExpression')
    return !value.properties.some((each) => isFunction('value' in each ? each.value : each));
  return !value || /Literal$|^(Array|Unary)Expression$|^Identifier$/.test(value.type);
}

/** `sources`, and each variable that is computed from one of them as the file loads. */
export function withDerived(code: Code, sources: Unit[]): Set<Unit> {
  if (!sources.length) return new Set();
  const {units, links} = code;
  const derived = new Map<Unit, Unit[]>();
  const mayRead = leadingTo(sources, code);
  const roots = [...sources];
  for (const reader of units.all) {
    const results = reader.comment ? [] : [reader, ...links(reader).changes].filter(isVariable);
    for (const {unit, runs} of results.length ? readsAtLoad(reader, code) : []) {
      for (const result of results) {
        if (runs && mayRead.has(unit)) roots.push(result);
        else addTo(derived, unit, result);
      }
    }
  }
  return new Set(reach(roots, (unit) => derived.get(unit) ?? []).keys());
}

/** The values arrive with the first island, which is after the client's modules have loaded. */
export function checkNotReadAtLoad(code: Code, travelling: Set<Unit>, client: Iterable<Unit>): void {
  if (!travelling.size) return;
  const mayRead = leadingTo([...travelling], code);
  for (const reader of client) {
    const read = readsAtLoad(reader, code).find(
      ({unit, runs}) => travelling.has(unit) || (runs && mayRead.has(unit)),
    );
    if (read) fail('value-read-early', locate(read.reference.path.node), read.reference.name);
  }
}

function isVariable({node, kind, names, comment}: Unit): boolean {
  if (comment) return false;
  if (node.type === 'ExportDefaultDeclaration') return !isFunction(node.declaration);
  return names.length > 0 && (node.type === 'VariableDeclarator' || kind === 'effect');
}

/** The units that use one of `targets`, directly or not. */
function leadingTo(targets: Unit[], {units, links}: Code): Map<Unit, unknown> {
  const users = new Map<Unit, Unit[]>();
  for (const unit of units.all)
    for (const used of [...links(unit).mentions, ...links(unit).changers]) addTo(users, used, unit);
  return reach(targets, (unit) => users.get(unit) ?? []);
}

function readsAtLoad(reader: Unit, {scan, units}: Code): LoadRead[] {
  // What makes a component, as `observer(List)` does, keeps the function for when it is rendered.
  const makesComponent = reader.names.some((name) =>
    scan.program.scope.find(name)?.references.some(({parent}) => parent.type === 'JSXOpeningElement'),
  );
  return within(scan.references, reader).flatMap((reference): LoadRead[] => {
    const {path, implied} = reference;
    const unit = declarerOf(reference, units.declaring);
    if (!unit || unit === reader || implied || !mayRunAtLoad(path)) return [];
    if (makesComponent && findAround(path, isFunction)) return [];
    const isInert =
      makesComponent ||
      isOnlyKept(path) ||
      isAssignedThrough(path) ||
      path.parent.type === 'JSXOpeningElement';
    return [{reference, unit, runs: !isInert}];
  });
}
