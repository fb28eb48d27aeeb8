// Divides a file with a `<Module>` by its exports, for client code that imports some of them.
import {addTo, reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {isTypeOnly} from './forwards.js';
import {createChangeFinder, unitsToFill} from './hidden-changes.js';
import type {Code, HiddenChange} from './hidden-changes.js';
import {linkUnits} from './links.js';
import type {Scan} from './scan.js';
import type {Reached} from './sides.js';
import {nameOf} from './syntax.js';
import {findUnits, importsStylesheet} from './units.js';
import type {Unit} from './units.js';
import {INJECTORS} from './module-uses.js';

export const EXPORTS_BASE = 'exports-base';

export interface Export {
  unit: Unit;
  /** The name in the file, or `default` for a default export that has none. */
  local: string;
  /** All that the browser needs for it. */
  needs: Reached;
}

/** Effects and method calls go only with an export that uses all that they mention. */
interface Optional {
  unit: Unit;
  /** The units of other exports that it mentions, directly or not. */
  requires: Unit[];
}

export interface Exports extends Code {
  byName: Map<string, Export>;
  /** What runs whichever export is imported. */
  base: Reached;
  optional: Optional[];
  /** Units that the same exports need share a module, so each exists once and none travels unasked. */
  partOf: Map<Unit, string>;
  /** The parts in the order in which they must run. */
  order: string[];
  changesTo: (target: Unit) => HiddenChange[];
}

export function divideByExports(scan: Scan): Exports {
  const units = findUnits(scan);
  const links = linkUnits(scan, units, []);
  const code = {scan, units, links};
  const follow = (roots: Unit[]): Reached =>
    reach(roots, (unit) => [
      ...links(unit).uses.client,
      ...links(unit).changers.filter((each) => links(each).isSure),
    ]);

  const own = ownExports(code);
  const isTemplate = (unit: Unit): boolean =>
    unit.comment
      ? unit.comment === 'template-only'
      : links(unit).needsNode || (unit.kind === 'import' && INJECTORS.test(unit.request!));
  const owned = follow([...own.map(([, {unit}]) => unit), ...units.all.filter(isTemplate)]);
  const optional = findOptional(code, owned);
  const given = units.all.filter(({comment}) => comment === 'shared' || comment === 'client-only');
  const changesTo = createChangeFinder(code);
  const needsOf = (roots: Unit[]): Reached => {
    const sure = follow([...roots, ...given]);
    const admitted = optional.filter(({requires}) => requires.every((unit) => sure.has(unit)));
    const needs = follow([...roots, ...given, ...admitted.map(({unit}) => unit)]);
    for (const target of needs.keys()) {
      for (const change of changesTo(target))
        for (const unit of unitsToFill(change, code, (each) => needs.has(each))) needs.set(unit, target);
    }
    return needs;
  };

  const base = needsOf([]);
  const byName = new Map(
    own
      .filter(([, {unit, statement}]) => statement.comment !== 'template-only' && unit.kind !== 'type')
      .map(([name, {unit, local}]) => [name, {unit, local, needs: needsOf([unit])}]),
  );
  return {...code, byName, base, optional, changesTo, ...assignParts(byName, base)};
}

type OwnExport = [name: string, {unit: Unit; local: string; statement: Unit}];

export function ownExports({units: {all, declaring}}: Code): OwnExport[] {
  return all.flatMap((statement): OwnExport[] => {
    const {node, names, kind} = statement;
    if (!statement.exported || statement.request !== undefined || kind === 'type') return [];
    const named = (name: string, local: string): OwnExport[] => {
      const unit = declaring.get(local)?.[0];
      return unit ? [[name, {unit, local, statement}]] : [];
    };
    if (node.type === 'ExportNamedDeclaration') {
      return node.specifiers.flatMap((each) =>
        each.type === 'ExportSpecifier' && !isTypeOnly(each) && !isTypeOnly(node)
          ? named(nameOf(each.exported), each.local.name)
          : [],
      );
    }
    if (statement.statement.type !== 'ExportDefaultDeclaration')
      return names.flatMap((name) => named(name, name));
    return names.length
      ? named('default', names[0]!)
      : [['default', {unit: statement, local: 'default', statement}]];
  });
}

function findOptional({units, links}: Code, owned: Reached): Optional[] {
  const inUse = new Set(Array.from(owned.keys(), ({statement}) => statement));
  const isOptional = (unit: Unit): boolean => {
    if (unit.comment) return false;
    if (!links(unit).isSure) return true;
    return (
      !owned.has(unit) && (unit.kind === 'effect' || (importsStylesheet(unit) && !inUse.has(unit.statement)))
    );
  };
  return units.all.filter(isOptional).map((unit) => {
    const mentioned = reach([unit], (each) =>
      owned.has(each) ? [] : [...links(each).mentions, ...links(each).changers],
    );
    return {unit, requires: [...mentioned.keys()].filter((each) => owned.has(each))};
  });
}

function assignParts(byName: Exports['byName'], base: Reached): Pick<Exports, 'partOf' | 'order'> {
  const users = new Map<Unit, string[]>();
  for (const [name, {needs}] of byName) for (const unit of needs.keys()) addTo(users, unit, name);
  const partOf = new Map(Array.from(base.keys(), (unit) => [unit, EXPORTS_BASE]));
  // What more exports need comes first, because it can use nothing that fewer need.
  for (const [unit, names] of [...users].toSorted(
    ([a, x], [b, y]) => y.length - x.length || a.start - b.start,
  )) {
    if (!partOf.has(unit)) partOf.set(unit, `exports-${shortHash(JSON.stringify(names.toSorted()))}`);
  }
  return {partOf, order: [...new Set(partOf.values())]};
}
