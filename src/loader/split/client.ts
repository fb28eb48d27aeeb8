import {addTo} from '../../common/graph.js';
import type {Split} from './index.js';
import type {Island} from './links.js';
import {Output, sortEdits} from './output.js';
import type {Edit} from './output.js';
import {isImport, isIsland} from './parts.js';
import type {Parts, Piece} from './parts.js';
import {PLACED, printIslandBody, printPragmas, printUnits, VALUES} from './print.js';
import {byStart} from './ranges.js';
import type {Unit} from './units.js';

export interface ClientOptions {
  edits: Edit[];
  /** Edits that hold only in the islands' own code. */
  islandEdits?: Edit[];
  /** Leaves out blank lines, so that the code is the same wherever in a page it stood. */
  compact?: boolean;
  /** The request for another part of this file's client code. */
  requestPart(part: string): string;
  /** The request for the `onLoad` of an island with its own container. */
  mountRequest: string;
}

/** Fast Refresh takes a module that exports only names like this for a module of components. */
export function islandExport(index: number): string {
  return `JsxPageIsland${index}`;
}

/** One module of the half that runs in the browser. It exports a function for each of its islands. */
export function printClientPart(
  {scan}: Split,
  {partOf, needs}: Parts,
  part: string,
  options: ClientOptions,
): Output {
  const output = new Output(scan.source);
  const own = [...partOf].flatMap(([piece, name]) => (name === part ? [piece] : []));
  const needed = new Set(own.filter((piece) => !isImport(piece)).flatMap(needs));
  const units = [...new Set([...own, ...[...needed].filter(isImport)])].filter(
    (piece): piece is Unit => !isIsland(piece),
  );

  printPragmas(output, scan);
  const foreign = new Map<string, string[]>();
  for (const piece of needed) {
    const home = partOf.get(piece);
    if (home && home !== part && !isImport(piece))
      for (const name of ['', ...namesOf(piece)]) addTo(foreign, home, name);
  }
  for (const [home, names] of foreign) {
    output.add(
      `import {${[...new Set(names)].filter(Boolean).join(', ')}} from ${JSON.stringify(options.requestPart(home))}; `,
    );
    output.add(`import ${JSON.stringify(options.requestPart(home))}; `);
  }
  printUnits(output, units.toSorted(byStart), {
    edits: sortEdits(options.edits),
    keepsExports: false,
    gap: (range) => (options.compact ? output.add('\n') : output.blank(range)),
  });

  const edits = sortEdits([...options.edits, ...(options.islandEdits ?? [])]);
  for (const island of own.filter(isIsland).toSorted((a, b) => a.index - b.index))
    printIsland(output, island, edits, options);
  const others = [...partOf].flatMap(([piece, name]) =>
    name === part || isImport(piece) ? [] : needs(piece),
  );
  const shared = others.filter((piece) => partOf.get(piece) === part && !isImport(piece)).flatMap(namesOf);
  return output.add(`\nexport {${[...new Set(shared)].join(', ')}};`);
}

function namesOf(piece: Piece): string[] {
  return isIsland(piece) ? [] : piece.names;
}

function printIsland(output: Output, island: Island, edits: Edit[], {mountRequest}: ClientOptions): void {
  if (!island.site.onLoad) output.addImport('{mountInOwnContainer as __mount}', mountRequest);
  output.add(`\nexport function ${islandExport(island.index)}(${VALUES}, ${PLACED}) `);
  printIslandBody(output, island, edits, island.site.onLoad ?? `__mount(${PLACED})`);
}

/** A file that client code imports, without what its comments keep for the template. */
export function printImported({scan, units, sides}: Split, edits: Edit[]): Output {
  const output = new Output(scan.source);
  printPragmas(output, scan);
  printUnits(
    output,
    units.all.filter((unit) => sides.client.has(unit)),
    {edits: sortEdits(edits), keepsExports: true, gap: (range) => output.blank(range)},
  );
  return output;
}
