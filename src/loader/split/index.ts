import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {awaitedResultIn} from './awaits.js';
import {placeFills} from './fills.js';
import {reportChanges} from './hidden-changes.js';
import type {Code, HiddenChange} from './hidden-changes.js';
import {linkUnits} from './links.js';
import type {Island} from './links.js';
import type {Edit} from './output.js';
import {locate} from './ranges.js';
import {captureTravelling, findReceived, referencesTo} from './received.js';
import type {Scan} from './scan.js';
import {chooseSides, templateCore} from './sides.js';
import type {Sides} from './sides.js';
import {findSites} from './sites.js';
import type {ModuleElement} from './sites.js';
import {checkNotReadAtLoad, findAwaited, holdsData, withDerived} from './travelling.js';
import {declarerOf, findUnits} from './units.js';
import type {Unit} from './units.js';

/** Where each piece of a file goes. `template.ts` and `client.ts` print the halves from it. */
export interface Split extends Code {
  sides: Sides;
  /** The `<Module>`s that the template can render. */
  islands: Island[];
  /** The top-level units whose values client code gets as data. */
  travelling: Set<Unit>;
  /** Make client code read the top-level values that islands bring. */
  receivedEdits: Edit[];
  problems: Problem[];
}

interface Placement {
  code: Code;
  sides: Sides;
  islands: Island[];
  travelling: Set<Unit>;
  /** What only the template does to the bindings that client code reads. */
  missed: HiddenChange[];
}

/**
 * Splits a file that templates import: its exports are the template, and its islands the client.
 * `awaitedImports` are the imported names whose values come from a top-level `await` of another file.
 */
export function split(scan: Scan, awaitedImports: string[] = []): Split {
  const units = findUnits(scan);
  const sites = findSites(scan);
  const whole = {scan, units, links: linkUnits(scan, units, sites)};
  const imported = awaitedImports.flatMap((name) => units.declaring.get(name) ?? []);
  const awaited = [...findAwaited(whole), ...imported.filter(({comment}) => !comment)];
  const {code, sides, islands, travelling, missed} = placeAll(whole, sites, awaited);
  checkNotReadAtLoad(code, travelling, sides.client.keys());
  const receivedEdits = captureTravelling(travelling, code, sides, islands);
  return {
    ...code,
    sides,
    islands,
    travelling,
    receivedEdits,
    problems: [...reportChanges(missed), ...checkAwaits(scan, sides)],
  };
}

function templateRoots({units, links}: Code): Unit[] {
  const exports = units.all.filter((unit) => unit.exported || unit.kind === 'type');
  // An effect may hand an element to other code, so its islands count as well.
  const effects = units.all.filter((unit) => unit.kind === 'effect' && links(unit).islands.length > 0);
  return [...exports, ...effects];
}

/**
 * Places the code until nothing more has to travel. An awaited value travels if the template needs it, which a
 * placement may show. What only client code reads is the browser's to wait for.
 */
function placeAll(whole: Code, sites: ModuleElement[], awaited: Unit[]): Placement {
  const {scan, units, links} = whole;
  const core = awaited.length ? templateCore(units.all, links, templateRoots(whole)) : undefined;
  const sources = new Set(awaited.filter((unit) => core?.has(unit)));
  for (;;) {
    const travelling = withDerived(whole, [...sources]);
    const code = sources.size ? {scan, units, links: linkUnits(scan, units, sites, travelling)} : whole;
    const placement = place(code, [...templateRoots(code), ...sources], travelling);
    const {size} = sources;
    for (const unit of awaited) if (placement.sides.template.has(unit)) sources.add(unit);
    for (const unit of changedData(placement)) sources.add(unit);
    if (sources.size === size) return placement;
  }
}

function place(code: Code, template: Unit[], travelling: Set<Unit>): Placement {
  const {units, links} = code;
  for (;;) {
    const rendering = templateCore(units.all, links, template);
    const islands = units.all.flatMap((unit) => (rendering.has(unit) ? links(unit).islands : []));
    const client = [...new Set(islands.flatMap((island) => island.uses))];
    const sides = chooseSides(units.all, links, {template, client});
    const clientCode = [...sides.client.keys(), ...islands.flatMap(({ranges}) => ranges)];
    const sent = referencesTo(travelling, clientCode, code).map((each) => declarerOf(each, units.declaring)!);
    // An effect such as `register(Widget)` may bring in a component with islands, which is template code.
    const withIslands = units.all.filter(
      (unit) => sides.template.has(unit) && links(unit).islands.length > 0,
    );
    const lacking = [...sent, ...withIslands].filter((unit) => !rendering.has(unit));
    if (!lacking.length) return {code, sides, islands, travelling, missed: placeFills(code, sides, islands)};
    for (const unit of lacking) template.push(unit);
  }
}

/** Data that changes as the template renders has no one value, so it travels only where each island has its own. */
function changedData({code, sides, islands, missed}: Placement): Unit[] {
  const targets = new Set(missed.map(({target}) => target).filter(holdsData));
  const received = findReceived(targets, code, sides, islands);
  for (const {when, name, target} of missed)
    if (when === 'render' && received.has(name)) targets.delete(target);
  return [...targets];
}

/** An awaited result that no variable holds, as in `i18n.add(await load())`, cannot travel. */
function checkAwaits(scan: Scan, {template, client}: Sides): Problem[] {
  return [...client.keys()].flatMap((unit) => {
    const found = template.has(unit) && !unit.comment && awaitedResultIn(unit, scan);
    return found ? [problem('await-in-client', locate(found.node))] : [];
  });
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
    travelling: new Set(),
    receivedEdits: [],
    problems: [],
  };
}
