import {isBuiltin} from 'node:module';
import {SERVER_ONLY} from '../../shared/packages.js';
import {memoize} from '../../shared/memoize.js';
import {findCaptures} from './captures.js';
import type {Captures} from './captures.js';
import {changeThrough} from './changes.js';
import type {Change} from './changes.js';
import {byStart, within, without} from './ranges.js';
import type {Range} from './ranges.js';
import type {Reference, Scan} from './scan.js';
import {childRanges, clientRanges} from './sites.js';
import type {ModuleElement} from './sites.js';
import {declarerOf, nodeNeedsIn} from './units.js';
import type {Unit, Units} from './units.js';

export type Side = 'template' | 'client';

export interface Island {
  index: number;
  site: ModuleElement;
  captures: Captures;
  /** All of its client code: `onLoad`, the children and the moved local functions. */
  ranges: Range[];
  uses: Unit[];
}

interface Linked {
  /** What the unit uses on each side. The template lacks the client code of the unit's islands. */
  uses: Record<Side, Unit[]>;
  /** What the unit names. JSX uses `React` too, but that says nothing about its side. */
  mentions: Unit[];
  islands: Island[];
  /** The units that change this one's bindings. */
  changers: Unit[];
  /** The units whose bindings this one changes. */
  changes: Set<Unit>;
  /** Whether those changes may take it to the client unasked: all are assignments, and it is not the page. */
  isSure: boolean;
  needsNode: boolean;
}

export type Links = (unit: Unit) => Linked;

/** Finds how the top-level units of a file depend on each other. The client gets `travelling` ones as data. */
export function linkUnits(
  scan: Scan,
  {all, declaring}: Units,
  sites: ModuleElement[],
  travelling = new Set<Unit>(),
): Links {
  // Of the units that declare one name, the first stands for all: it uses the others, and they use it.
  const declarers = (references: Reference[]): Unit[] => {
    const found = new Set<Unit>();
    for (const reference of references) {
      const unit = declarerOf(reference, declaring);
      if (unit) found.add(unit);
    }
    return [...found];
  };
  const usedIn = (ranges: Range[]): Unit[] =>
    declarers(ranges.flatMap((range) => within(scan.references, range)));
  const codeUsedIn = (ranges: Range[]): Unit[] => usedIn(ranges).filter((unit) => !travelling.has(unit));
  const namesakes = (unit: Unit): Unit[] =>
    unit.names.flatMap((name) => {
      const same = declaring.get(name)!;
      return same[0] === unit ? same.slice(1) : same.slice(0, 1);
    });
  const islands = sites.map((site, index) => {
    const captures = findCaptures(site, scan);
    const ranges = [...clientRanges(site), ...captures.moved];
    return {start: site.start, index, site, captures, ranges, uses: codeUsedIn(ranges)};
  });

  const changersOf = memoize<Unit, Unit[]>(() => []);
  function linkCode(unit: Unit): Linked {
    const own = within(islands, unit);
    const outside = without(unit, own.flatMap(({site}) => clientRanges(site)).toSorted(byStart));
    const prerendered = own.flatMap(({site, captures}) =>
      site.hydratable ? [...childRanges(site), ...captures.moved] : [],
    );
    const changes = outside.flatMap((range) => changesIn(range, unit, scan, declaring));
    const targets = new Set(changes.map(({target}) => target));
    // Rule 1 of `docs/split.md`: a statement with a comment follows no binding.
    if (!unit.comment) for (const target of targets) changersOf(target).push(unit);
    const isPageCode = targets.size > 0 && (own.length > 0 || (unit.exported && !unit.names.length));
    const others = namesakes(unit);
    return {
      uses: {
        template: [...usedIn([...outside, ...prerendered]), ...others],
        client: [...codeUsedIn([unit]), ...others],
      },
      mentions: [...declarers(within(scan.references, unit).filter(({implied}) => !implied)), ...others],
      islands: own,
      changers: changersOf(unit),
      changes: targets,
      isSure: !isPageCode && changes.every(({change}) => change === 'sure'),
      needsNode:
        isBuiltin(unit.request ?? '') ||
        // The mark is for the template around the islands.
        (unit.request === SERVER_ONLY && sites.length > 0) ||
        outside.some((range) => nodeNeedsIn(range, scan).length > 0),
    };
  }

  const linked = new Map<Unit, Linked>();
  for (const unit of all)
    linked.set(
      unit,
      unit.kind === 'import' ? linkImport(unit, namesakes(unit), changersOf(unit)) : linkCode(unit),
    );
  return (unit) => linked.get(unit)!;
}

/** Most units of a page are imports, which hold no code to look through. */
function linkImport({request = ''}: Unit, namesakes: Unit[], changers: Unit[]): Linked {
  return {
    uses: {template: [...namesakes], client: [...namesakes]},
    mentions: namesakes,
    islands: [],
    changers,
    changes: new Set(),
    isSure: true,
    needsNode: isBuiltin(request),
  };
}

function changesIn(
  range: Range,
  unit: Unit,
  scan: Scan,
  declaring: Units['declaring'],
): {target: Unit; change: Change}[] {
  return within(scan.references, range).flatMap((reference) => {
    const target = declarerOf(reference, declaring);
    const change = target && target !== unit && changeThrough(reference.path, unit.kind !== 'effect');
    return change ? [{target, change}] : [];
  });
}
