import type {Problem} from '../../shared/errors/index.js';
import {placeFills} from './fills.js';
import {linkUnits} from './links.js';
import type {Island, Links} from './links.js';
import type {Scan} from './scan.js';
import {chooseSides, templateCore} from './sides.js';
import type {Sides} from './sides.js';
import {findSites} from './sites.js';
import {findUnits} from './units.js';
import type {Units} from './units.js';

/** Where each piece of a file goes. `template.ts` and `client.ts` print the halves from it. */
export interface Split {
  scan: Scan;
  units: Units;
  links: Links;
  sides: Sides;
  /** The `<Module>`s that the template can render. */
  islands: Island[];
  warnings: Problem[];
}

/** Splits a file that templates import: its exports are the template, and its islands the client. */
export function split(scan: Scan): Split {
  const units = findUnits(scan);
  const links = linkUnits(scan, units, findSites(scan));
  const exports = units.all.filter((unit) => unit.exported || unit.kind === 'type');
  // An effect may hand an element to other code, so its islands count as well.
  const effects = units.all.filter((unit) => unit.kind === 'effect' && links(unit).islands.length > 0);
  const template = [...exports, ...effects];
  for (;;) {
    const rendering = templateCore(units.all, links, template);
    const islands = units.all.flatMap((unit) => (rendering.has(unit) ? links(unit).islands : []));
    const client = [...new Set(islands.flatMap((island) => island.uses))];
    const sides = chooseSides(units.all, links, {template, client});
    // An effect such as `register(Widget)` may bring in a component with islands, which is template code.
    const missed = units.all.filter(
      (unit) => sides.template.has(unit) && !rendering.has(unit) && links(unit).islands.length > 0,
    );
    if (!missed.length) {
      const warnings = placeFills({scan, units, links}, sides, islands);
      return {scan, units, links, sides, islands, warnings};
    }
    for (const unit of missed) template.push(unit);
  }
}

/** Splits a file that client code imports: all of it is client code, but for what comments keep back. */
export function splitImported(scan: Scan): Split {
  const units = findUnits(scan);
  const links = linkUnits(scan, units, []);
  const client = units.all.filter(
    (unit) => (unit.exported || unit.kind === 'type') && unit.comment !== 'template-only',
  );
  return {
    scan,
    units,
    links,
    sides: chooseSides(units.all, links, {template: [], client}),
    islands: [],
    warnings: [],
  };
}
