import {ISLAND_PROP} from '../../shared/island.js';
import type {CaptureFacts, SiteFacts} from '../../shared/island.js';
import type {Captured, Moved} from './captures.js';
import type {Split} from './index.js';
import type {Island} from './links.js';
import type {Lifted} from './literals.js';
import {Output, sortEdits} from './output.js';
import type {Edit} from './output.js';
import {printIslandBody, printPragmas, printUnits, VALUES} from './print.js';
import {locate, rangeOf} from './ranges.js';

interface TemplateOptions {
  file?: string;
  /** Tells this file's islands from those of the page's other files. */
  key: string;
  edits: Edit[];
  lifted?: Map<Island, Lifted[]>;
}

export function islandId(key: string, index: number): string {
  return `${key}-${index}`;
}

/** The half that runs at build time. Each `<Module>` is given its facts and the values that it captures. */
export function printTemplate(split: Split, {file, key, edits, lifted}: TemplateOptions): Output {
  const {scan, units, sides, islands} = split;
  const output = new Output(scan.source);
  const siteEdits = islands.flatMap((island) => editsAtSite(island, lifted?.get(island) ?? []));
  printPragmas(output, scan);
  printUnits(
    output,
    units.all.filter((unit) => sides.template.has(unit)),
    {
      scan,
      edits: sortEdits([...edits, ...siteEdits]),
      keepsExports: true,
      gap: (range) => output.blank(range),
    },
  );

  const islandEdits = sortEdits([...edits, ...[...(lifted?.values() ?? [])].flat()]);
  for (const island of islands) {
    const {site, captures, index} = island;
    const literals = (lifted?.get(island) ?? []).map(({at}): CaptureFacts => ({
      name: 'a literal',
      use: {at, whole: true},
      deferred: false,
    }));
    const facts: SiteFacts = {
      id: islandId(key, index),
      at: {file, ...locate(site.use.node)},
      hasOnLoad: Boolean(site.onLoad),
      hasChildren: site.children.length > 0,
      lazy: site.lazy,
      captures: [...captures.values.map(({name, use, deferred}) => ({name, use, deferred})), ...literals],
    };
    // The function stands at the top level, where no local of the template can hide a name from it.
    output.add(`\nfunction __site${index}() { return ${JSON.stringify(facts).slice(0, -1)}`);
    if (site.hydratable) printIslandBody(output.add(`, code(${VALUES}) `), island, islandEdits, 'null');
    output.add('}; }');
  }
  const topLevel = islands.flatMap(({captures}) => captures.values.filter(({scope}) => !scope.parent));
  for (const name of new Set(topLevel.map((value) => value.name)))
    output.add(`\nfunction ${readerOf(name)}() { return ${name}; }`);
  return output;
}

/** A local may hide a top-level value from the site that captures it. */
const readerOf = (name: string): string => `__top_${name}`;

function editsAtSite({site, captures, index}: Island, lifted: Lifted[]): Edit[] {
  const readers: Edit[] = [];
  const read = ({name, scope, deferred, readBeside}: Captured, position: number): string => {
    if (!scope.parent) return `${readerOf(name)}${deferred ? '' : '()'}`;
    if (!readBeside) return deferred ? `() => ${name}` : name;
    const reader = `__read${index}_${position}`;
    readers.push(declareReader(reader, name, readBeside));
    return reader;
  };
  const values = [`__site${index}`, ...captures.values.map(read), ...lifted.map(({code}) => code)];
  return [...site.cuts, site.addProp(ISLAND_PROP, `[${values.join(', ')}]`), ...readers];
}

/** Declares a function that reads `name`, in force wherever the moved code is. */
function declareReader(reader: string, name: string, {declaration}: Moved): Edit {
  const {start} = rangeOf(declaration.node);
  if (declaration.node.type === 'VariableDeclarator')
    return {start, end: start, text: `${reader} = () => ${name}, `};
  const text =
    name === 'this' ? `const ${reader} = () => this; ` : `function ${reader}() { return ${name}; } `;
  return {start, end: start, text};
}
