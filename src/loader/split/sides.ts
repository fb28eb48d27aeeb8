import {addTo, reach, wayTo} from '../../shared/graph.js';
import {fail} from '../../shared/errors/index.js';
import type {Links, Side} from './links.js';
import {locate} from './ranges.js';
import {importsStylesheet} from './units.js';
import type {Unit} from './units.js';

/** The units of one side, each with the unit that pulled it in. */
export type Reached = Map<Unit, Unit | undefined>;

export interface Sides extends Record<Side, Reached> {
  /** Client units that run for their own sake, not because something uses them. */
  effects: Unit[];
}

const commented = (side: Side) => (unit: Unit) =>
  unit.comment === 'shared' || unit.comment === `${side}-only`;

/** The template's units before effects are placed. */
export function templateCore(units: Unit[], links: Links, roots: Unit[]): Reached {
  const given = units.filter(
    (unit) => commented('template')(unit) || (links(unit).needsNode && !unit.comment),
  );
  return follow('template', [...roots, ...given], links);
}

/** Applies the four rules of `docs/split.md`, given what each side uses directly. */
export function chooseSides(units: Unit[], links: Links, roots: Record<Side, Unit[]>): Sides {
  const template = templateCore(units, links, roots.template);
  const used = follow('client', roots.client, links);
  const effects = units.filter((unit) => commented('client')(unit) && !used.has(unit));
  const client = effects.length ? follow('client', [...roots.client, ...effects], links) : used;
  const templateRoots = [...template].flatMap(([unit, via]) => (via ? [] : [unit]));
  checkMethodCalls(units, links, {template: templateRoots, client: [...roots.client, ...effects]}, client);

  const isFree = (unit: Unit): boolean => !template.has(unit) && !client.has(unit);
  const inUse = new Set(units.filter((unit) => !isFree(unit)).map((unit) => unit.statement));
  const unplaced = units.filter(
    (unit) =>
      isFree(unit) && (unit.kind === 'effect' || (importsStylesheet(unit) && !inUse.has(unit.statement))),
  );
  const sides = {template, client, effects};
  if (unplaced.length) {
    const onlyIn = (side: Reached, other: Reached): Unit[] =>
      [...side.keys()].filter((unit) => !other.has(unit));
    const toTemplate = leadingTo(onlyIn(template, client), units, links, isFree);
    const toClient = leadingTo(onlyIn(client, template), units, links, isFree);
    for (const unit of unplaced) {
      if (toTemplate.has(unit) && toClient.has(unit)) {
        const nameIn = (reached: Reached): string => nameOf(wayTo(reached, unit)[0]!);
        fail('side-unclear', locate(unit.node), nameIn(toTemplate), nameIn(toClient));
      }
      if (!toClient.has(unit)) templateRoots.push(unit);
      if (!toTemplate.has(unit)) effects.push(unit);
    }
    sides.template = follow('template', templateRoots, links);
    sides.client = follow('client', [...roots.client, ...effects], links);
  }
  for (const unit of sides.client.keys()) {
    if (unit.comment !== 'template-only') continue;
    fail('template-only-in-client', locate(unit.node), chainTo(sides.client, unit));
  }
  return sides;
}

/** The names through which a side came to use a unit, over at most `steps` units. */
export function chainTo(side: Reached, unit: Unit, steps = Infinity): string[] {
  const way: Unit[] = [];
  for (let step: Unit | undefined = unit; step && way.length < steps; step = side.get(step)) way.push(step);
  return way.toReversed().flatMap((step) => step.names.slice(0, 1));
}

function nameOf(unit: Unit): string {
  return unit.names[0] ?? unit.request ?? 'an export';
}

/** Rules 2 and 3: a unit brings what it uses, and the statements that change it. */
function follow(
  side: Side,
  roots: Unit[],
  links: Links,
  admits = (_changer: Unit): boolean => true,
): Reached {
  // The template may name client-only code in a handler that it never calls. The reverse is an error.
  const allowed = (unit: Unit): boolean => side === 'client' || unit.comment !== 'client-only';
  return reach(roots.filter(allowed), (unit) =>
    [...links(unit).uses[side], ...links(unit).changers.filter(admits)].filter(allowed),
  );
}

/** The units from which a target is reached through `passable` units. `wayTo` starts at that target. */
function leadingTo(targets: Unit[], units: Unit[], links: Links, passable: (unit: Unit) => boolean): Reached {
  const users = new Map<Unit, Unit[]>();
  for (const unit of units.filter(passable)) {
    for (const needed of [...links(unit).mentions, ...links(unit).changers]) addTo(users, needed, unit);
  }
  return reach(targets, (unit) => users.get(unit) ?? []);
}

/** A method call may only look like a change, so it must not be what takes template code to the client. */
function checkMethodCalls(units: Unit[], links: Links, roots: Record<Side, Unit[]>, client: Reached): void {
  const isSure = (unit: Unit): boolean => links(unit).isSure;
  if (units.every(isSure)) return;
  const sure = follow('client', roots.client, links, isSure);
  const isDoubtful = (unit: Unit): boolean => client.has(unit) && !sure.has(unit);
  const template = follow('template', roots.template, links, (unit) => isSure(unit) || !isDoubtful(unit));
  const templateOnly = [...template.keys()].filter((unit) => !sure.has(unit));
  const carrying = leadingTo(templateOnly, units, links, isDoubtful);
  for (const [unit, via] of client) {
    const followed = via && !unit.comment && links(unit).changes.has(via) && !isSure(unit);
    if (!followed || !isDoubtful(unit) || !carrying.has(unit)) continue;
    const carried = wayTo(carrying, unit).find((step) => step.names.length > 0);
    const mentioned =
      carried ?? links(unit).mentions.find((other) => !sure.has(other) && template.has(other));
    if (mentioned) fail('side-unclear', locate(unit.node), nameOf(mentioned), nameOf(via));
  }
}
