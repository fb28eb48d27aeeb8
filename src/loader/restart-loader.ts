// A file with a `<Module>` is evaluated once for its template code. This adds a function to its template half,
// with which the worker starts the top-level state of its islands afresh for each page.
import {addTo, reach} from '../shared/graph.js';
import {RESTART_FUNCTION} from '../shared/restart.js';
import {splice} from '../shared/text.js';
import {factsOf} from './bridge/index.js';
import type {Loader} from './bridge/index.js';
import {rangeOf, within} from './split/ranges.js';
import {scan} from './split/scan.js';
import type {Scan} from './split/scan.js';
import type {Unit} from './split/units.js';
import {runsAtLoad, TopLevel} from './state/top-level.js';

/** The functions that hold the islands' code. They end a template half. */
const SITE = /^__site\d+$/;
const FIRST_SITE = '\nfunction __site';
const ISLAND_CODE = /, code\([^]*?(?=\nfunction __site|$)/g;
const NAME = /(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const wholeWord = (name: string): RegExp => new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`);
const CAPTURED = /[\w$]+(?= = __values\[)/g;
/** The names of properties and attributes. */
const NOT_READ = /(?<!\.)\.[\w$]+|\s[\w-]+=(?=["'{])/g;
const PLAIN_IMPORT = /\bimport\s[\w\s$,{}*]*?from\s*['"].*?['"]/g;

export default function restartLoader(this: Loader, source: string, map?: string): void {
  const file = this.resourcePath;
  const applies = factsOf(this._module).half && mayUseDeclarations(source);
  // Nothing moves, so the map still holds.
  this.callback(null, applies ? addRestart(scan(source, file), file) : source, map);
}

/** Most islands name only imports, and their file need not be parsed again. */
function mayUseDeclarations(source: string): boolean {
  const start = source.indexOf(FIRST_SITE);
  const islands = start < 0 ? undefined : source.slice(start).match(ISLAND_CODE);
  if (!islands) return false;
  const template = source.slice(0, start).replace(PLAIN_IMPORT, '');
  return islands.some((code) => {
    const own = new Set(['return', 'const', 'let', 'null', ...(code.match(CAPTURED) ?? [])]);
    return code
      .replace(NOT_READ, ' ')
      .match(NAME)!
      .some((name) => !own.has(name) && template.includes(name) && wholeWord(name).test(template));
  });
}

function addRestart(scanned: Scan, file: string): string {
  const top = new TopLevel(scanned);
  const {all} = top.units;
  const isSite = ({names}: Unit): boolean => names.some((name) => SITE.test(name));
  const uses = (unit: Unit): Unit[] => top.usedBy(unit).filter((used) => !isSite(used));
  const users = new Map<Unit, Unit[]>();
  for (const unit of all) for (const used of uses(unit)) addTo(users, used, unit);
  // The result of a top-level `await` is worked out once, at build time.
  const awaits = (unit: Unit): boolean =>
    unit.kind === 'declaration' &&
    within(scanned.contextual, unit).some(
      ({path}) => path.node.type === 'AwaitExpression' && runsAtLoad(path),
    );

  const client = reach(all.filter(isSite), (unit) => (awaits(unit) ? [] : uses(unit)));
  const stateful = new Set([...client.keys()].filter((unit) => top.stateOf(unit) && !awaits(unit)));
  const imports = [...client.keys()].filter(({kind}) => kind === 'import');
  const usersOf = (units: Iterable<Unit>): Map<Unit, unknown> =>
    reach(
      [...units].flatMap((unit) => users.get(unit) ?? []),
      (unit) => users.get(unit) ?? [],
    );
  const afterState = usersOf(stateful);
  const afterImports = usersOf(imports);
  const isDerived = (unit: Unit): boolean => {
    const isValue = unit.node.type === 'VariableDeclarator' && !awaits(unit);
    if (unit.kind === 'effect' && !unit.exported && !unit.names.length)
      return (
        afterState.has(unit) || top.usedBy(unit).some((used) => used.kind === 'import' && client.has(used))
      );
    const holds = isValue && (top.stateOf(unit) ?? isAlias(unit));
    return Boolean(holds) && (afterState.has(unit) || (client.has(unit) && afterImports.has(unit)));
  };
  const derived = new Set(all.filter(isDerived));
  // An effect that runs again must not fill the same container twice.
  const filled = reach(
    [...derived].filter(({kind}) => kind === 'effect'),
    uses,
  );

  const isStale = (unit: Unit): string => {
    const state = stateful.has(unit) && top.stateOf(unit);
    const restored = `__restore([${unit.names.join()}])`;
    return state === 'data'
      ? `(${restored}, false)`
      : state === 'result'
        ? `!${restored}`
        : String(Boolean(state));
  };
  const restarted = all.filter((unit) => stateful.has(unit) || derived.has(unit));
  if (!restarted.length) return scanned.source;
  const steps = restarted.map((unit) => {
    const follows = derived.has(unit) || filled.has(unit);
    return `if (${isStale(unit)} || ${follows && '__again'}) { ${printAgain(unit, scanned.source)} }`;
  });
  const constants = new Set(restarted.flatMap(({statement}) => keywordOf(statement) ?? []));
  const body = splice(
    scanned.source,
    Array.from(constants, (start) => ({start, end: start + 'const'.length, text: 'let  '})),
  );
  return `${body}
;${RESTART_FUNCTION}(${JSON.stringify(file)}, async (__hasNewImports, __restore) => {
const __again = ${['__hasNewImports', ...Array.from(stateful, isStale)].join(' || ')};
${steps.join('\n')}
});`;
}

/** As in `const {useCart} = stores`. A function or a component needs no new value, since it reads names as it runs. */
function isAlias({node}: Unit): boolean {
  return (
    node.type === 'VariableDeclarator' &&
    !/Function|Class|Call|Tagged|JSX/.test(node.init?.type ?? 'Function')
  );
}

/** Where a statement's `const` stands. */
function keywordOf(statement: Unit['statement']): number | undefined {
  const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  return inner?.type === 'VariableDeclaration' && inner.kind === 'const' ? rangeOf(inner).start : undefined;
}

/** A unit as a statement that declares nothing. */
function printAgain({node, kind, names, start, end}: Unit, source: string): string {
  if (kind === 'effect') return `${source.slice(start, end)}\n`;
  if (node.type !== 'VariableDeclarator')
    return /^(Function|Class)Declaration$/.test(node.type)
      ? `${names[0]} = ${source.slice(start, end)};`
      : '';
  const {id, init} = node;
  const type = 'typeAnnotation' in id ? id.typeAnnotation : undefined;
  const target = id.type === 'Identifier' ? id.name : source.slice(start, type?.start ?? rangeOf(id).end);
  return `(${target} = (${init ? source.slice(rangeOf(init).start, rangeOf(init).end) : 'undefined'}));`;
}
