import {addTo} from '../../shared/graph.js';
import {createChangeFinder, unitsToFill} from './hidden-changes.js';
import type {Code, HiddenChange} from './hidden-changes.js';
import type {Island} from './links.js';
import {byStart, contains, countBefore} from './ranges.js';
import type {Sides} from './sides.js';
import {clientRanges} from './sites.js';
import type {Unit} from './units.js';

/**
 * Adds to each side the declarations that fill its bindings, and gives the changes that only the template
 * makes to what client code reads. It runs once the effects are placed, so that it moves none of them.
 */
export function placeFills(code: Code, {template, client}: Sides, islands: Island[]): HiddenChange[] {
  const {links} = code;
  const inBrowser = islands.flatMap(({site}) => clientRanges(site)).toSorted(byStart);
  const changesTo = createChangeFinder(code, ({node}) => {
    const range = inBrowser[countBefore(inBrowser, node.start! + 1) - 1];
    return range !== undefined && contains(range, node.start!);
  });

  for (const side of [template, client]) {
    for (const target of side.keys()) {
      for (const change of changesTo(target)) {
        const brought = unitsToFill(change, code, (unit) => side.has(unit));
        for (const unit of brought) side.set(unit, target);
        if (brought.length && side === client) links(target).changers.push(change.unit);
      }
    }
  }

  const changes = islands.length ? [...client.keys()].flatMap(changesTo) : [];
  if (!changes.length) return [];
  const readers = new Map<Unit, (Unit | undefined)[]>();
  for (const unit of client.keys()) for (const used of links(unit).uses.client) addTo(readers, used, unit);
  for (const used of islands.flatMap(({uses}) => uses)) addTo(readers, used, undefined);
  // A function that keeps its own cache or counter gives each side its own, as all shared code does.
  const isReadElsewhere = ({target, through}: HiddenChange): boolean =>
    readers.get(target)?.some((reader) => reader !== through.at(-1)) ?? false;
  const isMissed = ({unit, when}: HiddenChange): boolean =>
    template.has(unit) && (when === 'render' || !client.has(unit));
  return changes.filter((change) => isMissed(change) && isReadElsewhere(change));
}
