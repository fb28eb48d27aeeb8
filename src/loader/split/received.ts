// How the top-level values that travel get from the template to the client code that reads them.
import {addTo, reach} from '../../shared/graph.js';
import {mergeUses} from '../../shared/island.js';
import type {Use} from '../../shared/island.js';
import {memoize} from '../../shared/memoize.js';
import type {Code} from './hidden-changes.js';
import type {Island} from './links.js';
import type {Edit} from './output.js';
import {keyBefore, RECEIVED} from './print.js';
import {within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Reference} from './scan.js';
import type {Sides} from './sides.js';
import {declarerOf} from './units.js';
import type {Unit} from './units.js';
import {createUseFinder} from './uses.js';
import {createWriteFinder} from './writes.js';

/** The references in some code to what one of `units` declares. */
export function referencesTo(units: Set<Unit>, ranges: Range[], code: Code): Reference[] {
  if (!units.size) return [];
  return ranges
    .flatMap((range) => within(code.scan.references, range))
    .filter((reference) => units.has(declarerOf(reference, code.units.declaring)!));
}

/**
 * The names among `units` that must exist once in the browser, because top-level code reads them or client code
 * changes them. Any other is captured as a local is: each island gets what it reads.
 */
export function findReceived(units: Set<Unit>, code: Code, {client}: Sides, islands: Island[]): Set<string> {
  const {scan} = code;
  const names = new Set(referencesTo(units, [...client.keys()], code).map(({name}) => name));
  const inIslands = new Map<string, Reference[]>();
  for (const reference of referencesTo(
    units,
    islands.flatMap(({ranges}) => ranges),
    code,
  ))
    addTo(inIslands, reference.name, reference);
  if (!inIslands.size) return names;
  const writesTo = createWriteFinder(scan);
  for (const [name, references] of inIslands) {
    const binding = scan.program.scope.find(name)!;
    if (writesTo({...binding, references: references.map(({path}) => path)}).length) names.add(name);
  }
  return names;
}

/** Adds the travelling values to what each island captures. Gives the edits that make client code read `RECEIVED`. */
export function captureTravelling(
  travelling: Set<Unit>,
  code: Code,
  sides: Sides,
  islands: Island[],
): Edit[] {
  const {scan, units, links} = code;
  const all = referencesTo(
    travelling,
    [...sides.client.keys(), ...islands.flatMap(({ranges}) => ranges)],
    code,
  );
  if (!all.length) return [];
  const received = findReceived(travelling, code, sides, islands);
  const useOf = createUseFinder(scan);
  const useIn = (references: Reference[]): Use => mergeUses(references.map(({path}) => useOf(path)));
  const everywhere = byName(all);
  // Whichever island starts first brings the value for all of them.
  const sharedUse = memoize((name: string) => useIn(everywhere.get(name)!));

  for (const {site, captures, ranges, uses} of islands) {
    const needed = reach([...uses, ...sides.effects], (unit) => [
      ...links(unit).uses.client,
      ...links(unit).changers,
    ]);
    const read = byName(referencesTo(travelling, [...ranges, ...needed.keys()], code));
    if (read.size) captures.scopes.unshift(scan.program.scope);
    for (const [name, references] of read) {
      captures.values.push({
        name,
        scope: scan.program.scope,
        deferred: site.start < units.declaring.get(name)![0]!.end,
        use: received.has(name) ? sharedUse(name) : useIn(references),
        isReceived: received.has(name),
      });
    }
  }
  return all
    .filter(({name}) => received.has(name))
    .map((each) => ({start: each.start, end: each.end, text: `${keyBefore(each)}${RECEIVED}.${each.name}`}));
}

function byName(references: Reference[]): Map<string, Reference[]> {
  const groups = new Map<string, Reference[]>();
  for (const reference of references) addTo(groups, reference.name, reference);
  return groups;
}
