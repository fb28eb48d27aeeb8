import {isBuiltin} from 'node:module';
import {addTo} from '../../common/graph.js';
import {findCaptures} from './captures.js';
import type {Captures} from './captures.js';
import {changeThrough} from './changes.js';
import type {Change} from './changes.js';
import {byStart, within, without} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';
import {childRanges, clientRanges} from './sites.js';
import type {Site} from './sites.js';
import {nodeNeedsIn} from './units.js';
import type {Unit, Units} from './units.js';

export type Side = 'template' | 'client';

export interface Island {
  index: number;
  site: Site;
  captures: Captures;
  /** All of its client code: `onLoad`, the children and the moved local functions. */
  ranges: Range[];
  uses: Unit[];
}

export interface Linked {
  /** What the unit uses on each side. The template lacks the client code of the unit's islands. */
  uses: Record<Side, Unit[]>;
  islands: Island[];
  /** The units that change this one's bindings. */
  changers: Unit[];
  /** The units whose bindings this one changes. */
  changes: {target: Unit; change: Change}[];
  needsNode: boolean;
}

export type Links = (unit: Unit) => Linked;

/** Finds how the top-level units of a file depend on each other. */
export function linkUnits(scan: Scan, {all, declaring}: Units, sites: Site[]): Links {
  const usedIn = (ranges: Range[]): Unit[] => {
    const references = ranges.flatMap((range) => within(scan.references, range));
    return [...new Set(references.flatMap(({name, local}) => (local ? [] : (declaring.get(name) ?? []))))];
  };
  const islands = sites.map((site, index) => {
    const captures = findCaptures(site, scan);
    const ranges = [...clientRanges(site), ...captures.moved];
    return {start: site.start, index, site, captures, ranges, uses: usedIn(ranges)};
  });

  const changers = new Map<Unit, Unit[]>();
  const linked = new Map<Unit, Omit<Linked, 'changers'>>();
  for (const unit of all) {
    const own = within(islands, unit);
    const outside = without(unit, own.flatMap(({site}) => clientRanges(site)).toSorted(byStart));
    const prerendered = own.flatMap(({site, captures}) =>
      site.hydratable ? [...childRanges(site), ...captures.moved] : [],
    );
    const changes = outside.flatMap((range) => changesIn(range, unit, scan, declaring));
    // Rule 1: a statement with a comment follows no binding.
    if (!unit.comment) for (const {target} of changes) addTo(changers, target, unit);
    linked.set(unit, {
      uses: {template: usedIn([...outside, ...prerendered]), client: usedIn([unit])},
      islands: own,
      changes,
      needsNode:
        isBuiltin(unit.request ?? '') || outside.some((range) => nodeNeedsIn(range, scan).length > 0),
    });
  }
  const complete = new Map(
    all.map((unit) => [unit, {...linked.get(unit)!, changers: changers.get(unit) ?? []}]),
  );
  return (unit) => complete.get(unit)!;
}

function changesIn(range: Range, unit: Unit, scan: Scan, declaring: Units['declaring']): Linked['changes'] {
  return within(scan.references, range).flatMap(({name, local, path}) => {
    const targets = local ? [] : (declaring.get(name) ?? []).filter((target) => target !== unit);
    const change = targets.length ? changeThrough(path, unit.kind !== 'effect') : undefined;
    return change ? targets.map((target) => ({target, change})) : [];
  });
}
