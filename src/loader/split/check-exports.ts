// What may differ for client code that imports a file with a `<Module>`, since it does not run all of the file.
import {reach} from '../../shared/graph.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {calledName} from './callees.js';
import type {Exports} from './exports.js';
import type {Asked} from './forwards.js';
import {warnOfChanges} from './hidden-changes.js';
import type {HiddenChange} from './hidden-changes.js';
import {INJECTORS} from './module-uses.js';
import {askedExports} from './print-exports.js';
import {locate, within} from './ranges.js';
import type {Range} from './ranges.js';
import {chainTo} from './sides.js';
import {unwrap} from './syntax.js';
import {isOnlyKept, mayRunAtLoad} from './ties.js';
import type {Binding, Path} from './tree.js';
import {declarerOf} from './units.js';
import type {Unit} from './units.js';
import {createWriteFinder} from './writes.js';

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
  const warnings = [
    ...(asked ? [] : checkWhole(exports)),
    ...checkLeftBehind(exports, needed),
    ...checkOrder(exports, needed),
    ...doubled.map(({node, names}) => problem('state-doubled', locate(node), names[0]!)),
  ];
  return [...new Map(warnings.map((each) => [JSON.stringify(each), each])).values()];
}

function usesInjectors({links}: Exports, unit: Unit): boolean {
  return [...reach([unit], (each) => links(each).mentions).keys()].some(({request}) =>
    INJECTORS.test(request ?? ''),
  );
}

function checkWhole(exports: Exports): Problem[] {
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
  return [...statements, ...warnOfChanges([...needed].flatMap(changesTo).filter(isMissed))];
}

/** A part runs after the parts that it uses, so it sees their changes even if those stand lower in the file. */
function checkOrder({scan, units, links, partOf}: Exports, needed: Set<Unit>): Problem[] {
  if (![...needed].some((unit) => links(unit).changers.length)) return [];
  return [...needed].flatMap((reader) => {
    const read = within(scan.references, reader).flatMap((reference) => {
      const unit = mayRunAtLoad(reference.path) ? declarerOf(reference, units.declaring) : undefined;
      if (!unit || !isOnlyKept(reference.path))
        return unit ? [...reach([unit], (each) => links(each).uses.client).keys()] : [];
      return scan.program.scope.find(reference.name)?.constant ? [] : [unit];
    });
    const isEarly = (changer: Unit): boolean =>
      changer.start > reader.start && partOf.has(changer) && partOf.get(changer) !== partOf.get(reader);
    const changed = read.find((unit) => links(unit).changers.some(isEarly));
    return changed ? [problem('read-after-change', locate(reader.node), changed.names[0]!)] : [];
  });
}

/** A value that is the same in both copies does no harm. An exported object may be changed by any importer. */
function holdsState(
  {node, names, exported}: Unit,
  {scan}: Exports,
  writesTo: (binding: Binding) => Path[],
): boolean {
  if (node.type !== 'VariableDeclarator') return false;
  const value = node.init && unwrap(node.init);
  const writes = names.flatMap((name) => writesTo(scan.program.scope.find(name)!));
  if (value?.type === 'CallExpression' && MAKES_STATE.test(calledName(value))) return true;
  return (
    writes.some((write) => !mayRunAtLoad(write)) || (exported && !/Function|Literal$/.test(value?.type ?? ''))
  );
}
