import type {Split} from './index.js';
import type {Island} from './links.js';
import {Output, sortEdits} from './output.js';
import type {Edit} from './output.js';
import {isIsland} from './parts.js';
import type {Parts} from './parts.js';
import {PLACED, printIslandBody, printPragmas, printUnits, RECEIVED, VALUES} from './print.js';
import {byStart} from './ranges.js';
import type {Unit} from './units.js';

interface ClientOptions {
  /** Tells this file's received values from those of the page's other files. */
  key: string;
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
  {scan, receivedEdits}: Split,
  parts: Parts,
  part: string,
  options: ClientOptions,
): Output {
  const output = new Output(scan.source);
  const {pieces, imports, exports} = parts.contentOf(part);
  const units = pieces.filter((piece): piece is Unit => !isIsland(piece)).toSorted(byStart);

  printPragmas(output, scan);
  for (const [home, names] of imports) {
    const request = JSON.stringify(options.requestPart(home));
    // TypeScript drops an import whose names go unused, and the other part's effects must still run.
    output.add(`import ${request}; `);
    if (names.size) output.add(`import {${[...names].join(', ')}} from ${request}; `);
  }
  // Compiled CommonJS declares and exports at once: `const a = exports.a = 1`.
  if (scan.program.node.sourceType === 'script' && units.some((unit) => unit.exported))
    output.add('const exports = {}; ');
  // On the global object, the values serve all parts of the file and outlive a hot update.
  const store = `globalThis[Symbol.for(${JSON.stringify(`jsx-page-loader.values.${options.key}`)})]`;
  if (receivedEdits.length) output.add(`const ${RECEIVED} = ${store} || (${store} = Object.create(null)); `);
  const everywhere = [...options.edits, ...receivedEdits];
  printUnits(output, units, {
    scan,
    edits: sortEdits(everywhere),
    keepsExports: false,
    gap: (range) => (options.compact ? output.add('\n') : output.blank(range)),
  });

  const edits = sortEdits([...everywhere, ...(options.islandEdits ?? [])]);
  for (const island of pieces.filter(isIsland).toSorted((a, b) => a.index - b.index))
    printIsland(output, island, edits, options);
  return output.add(`\nexport {${[...exports].join(', ')}};`);
}

function printIsland(output: Output, island: Island, edits: Edit[], {mountRequest}: ClientOptions): void {
  if (!island.site.onLoad) output.addImport('{mountInOwnContainer as __mount}', mountRequest);
  output.add(`\nexport function ${islandExport(island.index)}(${VALUES}, ${PLACED}) `);
  const receive = island.captures.values.map(({name, isReceived}, index) =>
    isReceived ? ` if (!("${name}" in ${RECEIVED})) ${RECEIVED}.${name} = ${VALUES}[${index}];` : '',
  );
  printIslandBody(output, island, edits, island.site.onLoad ?? `__mount(${PLACED})`, receive.join(''));
}

/** A file that client code imports, without what its comments keep for the template. */
export function printImported({scan, units, sides}: Split, edits: Edit[]): Output {
  const output = new Output(scan.source);
  printPragmas(output, scan);
  printUnits(
    output,
    units.all.filter((unit) => sides.client.has(unit)),
    {scan, edits: sortEdits(edits), keepsExports: true, gap: (range) => output.blank(range)},
  );
  return output;
}
