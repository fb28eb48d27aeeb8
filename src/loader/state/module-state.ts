// What the proof in `top-level.ts` finds in one file, as plain data that can be joined with that of other files.
import type {Location} from '../../shared/errors/index.js';
import {split} from '../split/index.js';
import {locate} from '../split/ranges.js';
import type {Range} from '../split/ranges.js';
import {scan} from '../split/scan.js';
import type {Reference} from '../split/scan.js';
import {keyName, memberOn, nameOf} from '../split/syntax.js';
import type {Unit} from '../split/units.js';
import {createWriteFinder} from '../split/writes.js';
import {makesContext} from './depth.js';
import type {Depth} from './depth.js';
import {ASSIGNED} from './escapes.js';
import type {Escape} from './escapes.js';
import {runsAtLoad, TopLevel} from './top-level.js';
import type {State} from './top-level.js';

/** The name that stands for all exports of a module. */
export const EVERY_NAME = '*';

export interface Imported {
  request: string;
  name: string;
}

export interface ImportUse extends Imported {
  escape: Escape;
  /** The top level reads it, and so may hold on to it. */
  isReadAtLoad: boolean;
  /** The code of the file's islands uses it. */
  isInIslands: boolean;
}

/** The declarations and imports that some code mentions. */
export interface Mentions {
  uses: (Declared | ImportUse)[];
  /** Those of them that it renders, as in `<Theme>` or `<Theme.Provider>`. */
  renders?: (Declared | ImportUse)[];
}

export interface Declared extends Mentions {
  state?: State;
  depth: Depth;
  isContext?: boolean;
}

export interface ModuleState {
  /** The declarations and effects. */
  declared: Declared[];
  imports: ImportUse[];
  islands: (Mentions & {at: Location})[];
  exports: Map<string, Declared | Imported>;
  /** The requests of its `export * from`. */
  exportsAllOf: string[];
  /** The properties of `globalThis` that it may set. */
  globals: string[];
}

/** For code that cannot be read. */
export function unknownState(): ModuleState {
  return stateOfValue({state: 'hidden', depth: Infinity, uses: []});
}

/** For a module that is one value, as JSON is. */
export function stateOfValue(value: Declared): ModuleState {
  return {
    declared: [value],
    imports: [],
    islands: [],
    exports: new Map([[EVERY_NAME, value]]),
    exportsAllOf: [],
    globals: [],
  };
}

export function readModuleState(source: string, file: string, hasIslands: boolean): ModuleState {
  const scanned = scan(source, file);
  const {node: program, scope} = scanned.program;
  // CommonJS exports are an object that any code may change.
  if (program.sourceType === 'script' && program.body.length) return unknownState();
  const top = new TopLevel(scanned);
  const writesTo = createWriteFinder(scanned);
  const halves = hasIslands ? split(scanned) : undefined;
  const inIslands = new Set(Array.from(halves?.sides.client.keys() ?? [], ({node}) => node));

  const describeImport = ({node, names: [local = ''], request = ''}: Unit): ImportUse => {
    const binding = scope.bindings.get(local);
    const isNamespace = node.type === 'ImportNamespaceSpecifier';
    return {
      request,
      name: node.type === 'ImportSpecifier' ? nameOf(node.imported) : isNamespace ? EVERY_NAME : 'default',
      escape: binding && writesTo(binding).length ? ASSIGNED : top.escapeOf(local) - Number(isNamespace),
      isReadAtLoad: (binding?.references ?? []).some((use) => runsAtLoad(use) && use.key !== 'local'),
      isInIslands: inIslands.has(node),
    };
  };
  const described = new Map<Unit, Declared | ImportUse>(
    top.units.all.map((unit) => [
      unit,
      unit.kind === 'import'
        ? describeImport(unit)
        : {state: top.stateOf(unit), depth: unit.kind === 'declaration' ? top.depthOf(unit) : 0, uses: []},
    ]),
  );
  const named = (name: string): Declared | ImportUse | undefined => {
    const [unit] = top.units.declaring.get(name) ?? [];
    return unit && described.get(unit);
  };

  const mentionsIn = (ranges: Range[]): Mentions => {
    const references = ranges.flatMap((range) => top.referencesIn(range));
    const declarers = (some: Reference[]): Mentions['uses'] =>
      some.flatMap(({name}) => top.units.declaring.get(name) ?? []).map((unit) => described.get(unit)!);
    return {uses: declarers(references), renders: declarers(references.filter(isRendered))};
  };
  const islands = (halves?.islands ?? []).map(({site, ranges}) => ({
    at: locate(site.use.node),
    ...mentionsIn(ranges),
  }));

  const state: ModuleState = {
    declared: [],
    imports: [],
    islands,
    exports: new Map(),
    exportsAllOf: [],
    globals: top.globals(),
  };
  const addExport = (name: string, value: Declared | Imported | undefined): void => {
    if (value) state.exports.set(name, value);
  };
  for (const [unit, own] of described) {
    const {node, statement, request} = unit;
    if ('request' in own) {
      state.imports.push(own);
      continue;
    }
    state.declared.push(own);
    // A list of exports uses nothing. Only the name that an importer asks for counts.
    if (node.type !== 'ExportNamedDeclaration') Object.assign(own, mentionsIn([unit]));
    if (node.type === 'VariableDeclarator') own.isContext = makesContext(node.init, scope);
    if (unit.kind === 'type' || !unit.exported) continue;
    if (statement.type === 'ExportDefaultDeclaration') {
      const {declaration} = statement;
      addExport('default', declaration.type === 'Identifier' ? named(declaration.name) : own);
    } else if (node.type === 'ExportAllDeclaration') state.exportsAllOf.push(node.source.value);
    else for (const name of unit.names) addExport(name, own);
    for (const specifier of node.type === 'ExportNamedDeclaration' ? node.specifiers : []) {
      const name = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local) : EVERY_NAME;
      addExport(nameOf(specifier.exported), request === undefined ? named(name) : {request, name});
    }
  }
  return state;
}

function isRendered({path}: Reference): boolean {
  const member = memberOn(path);
  return member ? keyName(member.node) === 'Provider' : path.parent.type === 'JSXOpeningElement';
}
