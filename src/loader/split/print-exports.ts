// The modules of a file that is divided by its exports.
import {EXPORTS_BASE} from './exports.js';
import type {Export, Exports} from './exports.js';
import {findForwards, printForwards, spell} from './forwards.js';
import type {Asked} from './forwards.js';
import {Output, sortEdits} from './output.js';
import type {Edit} from './output.js';
import {isImport} from './parts.js';
import {keyBefore, printPragmas, printUnits} from './print.js';
import {byStart, within} from './ranges.js';
import type {Reference} from './scan.js';
import {isWritten} from './syntax.js';
import {declarerOf} from './units.js';
import type {Unit} from './units.js';

type RequestPart = (part: string) => string;

export function askedExports({byName}: Exports, asked: Asked): [name: string, Export][] {
  return [...byName].filter(([name]) => asked?.includes(name) ?? true);
}

/** The module that an importer gets. It runs the parts that the `asked` exports need, and exports those. */
export function printAsked(exports: Exports, asked: Asked, requestPart: RequestPart): Output {
  const {scan, base, partOf, order, byName} = exports;
  const output = new Output(scan.source);
  const chosen = askedExports(exports, asked);
  const needed = [base, ...chosen.map(([, {needs}]) => needs)].flatMap((needs) => [...needs.keys()]);
  const running = new Set(needed.filter((unit) => !isImport(unit)).map((unit) => partOf.get(unit)));
  const from = (part: string): string => JSON.stringify(requestPart(part));
  // Every part repeats the bare imports, so the base is needed for them only where there is no other.
  for (const part of running.size ? order.filter((each) => running.has(each)) : [EXPORTS_BASE])
    output.add(`import ${from(part)};\n`);
  for (const [name, {unit, local}] of chosen)
    output.add(`export {${local} as ${spell(name)}} from ${from(partOf.get(unit)!)};\n`);
  const forwards = findForwards(scan).filter(({statement, from: source}) => source === statement);
  return output.add(printForwards(forwards, asked, [...byName.keys()], scan));
}

/** The units that a part prints. Imports are repeated wherever they are used, which keeps stylesheets in order. */
export function unitsOfPart({partOf, links, base}: Exports, part: string): Unit[] {
  const own = [...partOf.keys()].filter((unit) => partOf.get(unit) === part);
  const bare = Array.from(base).flatMap(([unit, user]) => (user ? [] : [unit]));
  const imports = [...bare, ...own.flatMap((unit) => links(unit).uses.client)].filter(isImport);
  return [...new Set([...own, ...imports])].toSorted(byStart);
}

/** One part. A module cannot assign to what it imports, so it assigns through an object that the owner exports. */
export function printExportsPart(
  exports: Exports,
  part: string,
  edits: Edit[],
  requestPart: RequestPart,
): Output {
  const {scan, partOf, byName} = exports;
  const output = new Output(scan.source);
  const imported = new Map<string, string>();
  const exported = new Set(
    [...byName.values()].flatMap(({unit, local}) =>
      partOf.get(unit) === part && local !== 'default' ? [local] : [],
    ),
  );
  const assigned = new Set<string>();
  const assignments: Edit[] = [];
  for (const {reference, user, home} of crossingReferences(exports)) {
    const writes = isWritten(reference.path);
    const name = writes ? setterOf(reference.name) : reference.name;
    if (home === part) (writes ? assigned : exported).add(reference.name);
    if (user !== part) continue;
    imported.set(name, home);
    if (writes)
      assignments.push({
        start: reference.start,
        end: reference.end,
        text: `${keyBefore(reference)}${name}.value`,
      });
  }

  printPragmas(output, scan);
  for (const [name, home] of imported)
    output.add(`import {${name}} from ${JSON.stringify(requestPart(home))}; `);
  printUnits(output, unitsOfPart(exports, part), {
    scan,
    edits: sortEdits([...edits, ...assignments]),
    keepsExports: false,
    gap: (range) => output.blank(range),
  });
  for (const name of assigned) {
    output.add(
      `\nexport const ${setterOf(name)} = {get value() { return ${name}; }, set value(__new) { ${name} = __new; }};`,
    );
  }
  return output.add(`\nexport {${[...exported].join(', ')}};`);
}

const setterOf = (name: string): string => `__assign_${name}`;

/** The references in one part to a binding of another. */
function crossingReferences({
  scan,
  units,
  partOf,
}: Exports): {reference: Reference; user: string; home: string}[] {
  return [...partOf].flatMap(([unit, user]) =>
    within(scan.references, unit).flatMap((reference) => {
      const declarer = declarerOf(reference, units.declaring);
      const home = declarer && declarer.kind !== 'import' ? partOf.get(declarer) : undefined;
      return home && home !== user ? [{reference, user, home}] : [];
    }),
  );
}
