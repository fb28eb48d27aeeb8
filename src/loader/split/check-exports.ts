// What may differ for client code that imports a file with a `<Module>`, since it does not run all of the file.
import {reach} from '../../shared/graph.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {calledName} from './callees.js';
import type {Exports} from './exports.js';
import type {Asked} from './forwards.js';
import {reportChanges} from './hidden-changes.js';
import type {HiddenChange} from './hidden-changes.js';
import {INJECTORS} from './module-uses.js';
import {askedExports} from './print-exports.js';
import {locate, within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';
import {chainTo} from './sides.js';
import {isUseClient, unwrap} from './syntax.js';
import {isOnlyKept, mayRunAtLoad, WRAPS_COMPONENT} from './ties.js';
import type {Binding, Path} from './tree.js';
import {declarerOf, unitAt} from './units.js';
import type {Unit} from './units.js';
import {createWriteFinder} from './writes.js';

type WritesTo = (binding: Binding) => Path[];

const MAKES_STATE = /^(create(Context|Store)?|atom|signal|observable|proxy|writable|configureStore)$/;

/** `islandCode` is what the file's own islands take of it, which is a second copy. */
export function checkAsked(exports: Exports, asked: Asked, islandCode: Range[]): Problem[] {
  const reached = [exports.base, ...askedExports(exports, asked).map(([, {needs}]) => needs)];
  for (const needs of reached) {
    const kept = [...needs.keys()].find(({comment}) => comment === 'template-only');
    if (kept) fail('template-only-in-client', locate(kept.node), chainTo(needs, kept));
  }
  const needed = new Set(reached.flatMap((needs) => [...needs.keys()]));
  const copied = new Set(islandCode.map(({start}) => start));
  const writesTo = createWriteFinder(exports.scan);
  const doubled = [...needed].filter((unit) => copied.has(unit.start) && holdsState(unit, exports, writesTo));
  const problems = [
    ...(asked ? [] : checkWhole(exports)),
    ...checkLeftBehind(exports, needed),
    ...checkOrder(exports, needed, writesTo),
    ...doubled.map(({node, names}) => problem('state-doubled', locate(node), names[0]!)),
  ];
  return [...new Map(problems.map((each) => [JSON.stringify(each), each])).values()];
}

function usesInjectors({links}: Exports, unit: Unit): boolean {
  return [...reach([unit], (each) => links(each).mentions).keys()].some(({request}) =>
    INJECTORS.test(request ?? ''),
  );
}

function checkWhole(exports: Exports): Problem[] {
  // All of such a file is client code.
  if (exports.scan.program.node.directives.some(isUseClient)) return [];
  const all = [...exports.byName.values()];
  const template = all.length > 1 ? all.find(({unit}) => usesInjectors(exports, unit)) : undefined;
  return template ? [problem('imported-whole', locate(template.unit.node))] : [];
}

function checkLeftBehind(exports: Exports, needed: Set<Unit>): Problem[] {
  const {optional, links, partOf, changesTo} = exports;
  const statements = optional.flatMap(({unit, requires}) => {
    if (needed.has(unit)) return [];
    // An effect that mentions two exports goes with neither.
    const mentioned = partOf.has(unit) ? [] : requires.filter(({exported}) => exported);
    const target = [...links(unit).changes, ...mentioned].find((each) => needed.has(each));
    return target ? [problem('change-left-behind', locate(unit.node), target.names[0] ?? 'default')] : [];
  });
  // Other exports may be client code too. Those that render islands are the template's.
  const isMissed = ({unit, when}: HiddenChange): boolean =>
    !needed.has(unit) && (when !== 'render' || usesInjectors(exports, unit));
  return [...statements, ...reportChanges([...needed].flatMap(changesTo).filter(isMissed))];
}

/**
 * A part runs after the parts that it uses, and only once it is imported. So it sees their changes, even those
 * that stand lower in the file or that another export makes when it is called.
 */
function checkOrder(exports: Exports, needed: Set<Unit>, writesTo: WritesTo): Problem[] {
  const {scan, units, links, byName} = exports;
  const changersOf = memoize((unit: Unit): {changer: Unit; start: number}[] => {
    const inFunctions = writesOf(unit, scan, writesTo)
      .filter((write) => !mayRunAtLoad(write))
      .flatMap(({node}) => unitAt(units, node.start!) ?? [])
      .filter((changer) => !usesInjectors(exports, changer));
    return [
      ...links(unit).changers.map((changer) => ({changer, start: changer.start})),
      ...inFunctions.map((changer) => ({changer, start: Infinity})),
    ];
  });
  return [...needed].flatMap((reader) => {
    const mayRunFirst = ({changer, start}: {changer: Unit; start: number}): boolean =>
      start > reader.start &&
      [...byName.values()].some(({needs}) => needs.has(changer) && !needs.has(reader));
    const changed = readAtLoad(reader, exports).find((unit) => changersOf(unit).some(mayRunFirst));
    return changed ? [problem('read-after-change', locate(reader.node), changed.names[0]!)] : [];
  });
}

function readAtLoad(reader: Unit, {scan, units, links}: Exports): Unit[] {
  const [run, copied]: [Unit[], Unit[]] = [[], []];
  for (const reference of within(scan.references, reader)) {
    const unit = declarerOf(reference, units.declaring);
    if (!unit || !mayRunAtLoad(reference.path) || reference.path.parent.type === 'JSXOpeningElement')
      continue;
    if (!isOnlyKept(reference.path)) run.push(unit);
    else if (!scan.program.scope.find(reference.name)?.constant) copied.push(unit);
  }
  return [...copied, ...reach(run, (each) => links(each).uses.client).keys()].filter(
    ({kind}) => kind !== 'import',
  );
}

function writesOf({names}: Unit, {program}: Scan, writesTo: WritesTo): Path[] {
  return names.flatMap((name) => program.scope.find(name) ?? []).flatMap(writesTo);
}

/**
 * A value that is the same in both copies does no harm. An exported object may be changed by any importer, unless
 * it is written as a constant: frozen, `as const`, named in capitals, or a list that has its items.
 */
function holdsState(unit: Unit, {scan}: Exports, writesTo: WritesTo): boolean {
  const {node, exported} = unit;
  if (node.type !== 'VariableDeclarator') return false;
  const value = node.init && unwrap(node.init);
  const writes = writesOf(unit, scan, writesTo);
  const called = value?.type === 'CallExpression' ? calledName(value) : '';
  if (MAKES_STATE.test(called)) return true;
  const isConstant =
    called === 'freeze' ||
    scan.source.endsWith('as const', unit.end) ||
    (value?.type === 'ArrayExpression' && value.elements.length > 0) ||
    (value?.type === 'ObjectExpression' && /^[A-Z][A-Z\d_]+$/.test(unit.names[0] ?? ''));
  const isFixed = isConstant || /Function|Literal$/.test(value?.type ?? '') || WRAPS_COMPONENT.test(called);
  return writes.some((write) => !mayRunAtLoad(write)) || (exported && !isFixed);
}
