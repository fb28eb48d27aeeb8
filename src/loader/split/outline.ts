// What the files that import a file need to know of it.
import type {Location} from '../../shared/errors/index.js';
import {reach} from '../../shared/graph.js';
import {calledName} from './callees.js';
import {ownExports} from './exports.js';
import {exportedNames} from './forwards.js';
import type {Code} from './hidden-changes.js';
import {linkUnits} from './links.js';
import {locate} from './ranges.js';
import type {Scan} from './scan.js';
import {isFunction, isUseClient} from './syntax.js';
import {WRAPS_COMPONENT} from './ties.js';
import {findAwaited, withDerived} from './travelling.js';
import {findUnits, isStylesheet, valueOf} from './units.js';
import type {Unit} from './units.js';

export interface FileOutline {
  /** Its exports, apart from those of an `export *`. Absent for CommonJS. */
  names?: string[];
  /** The exports whose values come from a top-level `await`. */
  awaited: string[];
  /** Loading it does something in the browser beyond giving values to its own bindings. */
  hasEffects: boolean;
  /** It holds or fetches data, as templates do, where a file of icons holds only components. */
  mayBeTemplate: boolean;
}

export function outline(scan: Scan): FileOutline {
  const units = findUnits(scan);
  const code = {scan, units, links: linkUnits(scan, units, [])};
  const awaited = withDerived(code, findAwaited(code));
  return {
    names: scan.program.node.sourceType === 'module' ? exportedNames(scan) : undefined,
    awaited: ownExports(code).flatMap(([name, {unit}]) => (awaited.has(unit) ? [name] : [])),
    hasEffects: units.all.some((unit) => hasEffect(unit, code)),
    mayBeTemplate:
      !scan.program.node.directives.some(isUseClient) && units.all.some((unit) => handlesData(unit, code)),
  };
}

/** For each of a file's own exports, the places of the code behind it that fetches or computes data. */
export function findDataCode(scan: Scan): [name: string, places: Location[]][] {
  const units = findUnits(scan);
  const code = {scan, units, links: linkUnits(scan, units, [])};
  const isWork = (unit: Unit): boolean =>
    handlesData(unit, code) &&
    !/Literal$|^(Array|Object)Expression$|^Class|^TS/.test(valueOf(unit)?.type ?? '');
  const shipped = ownExports(code).filter(([, {statement}]) => statement.comment !== 'template-only');
  return shipped.map(([name, {unit}]) => {
    const needs = [...reach([unit], (each) => code.links(each).uses.client).keys()];
    return [name, needs.filter((each) => !each.comment && isWork(each)).map(({node}) => locate(node))];
  });
}

function handlesData(unit: Unit, {links}: Code): boolean {
  const value = valueOf(unit);
  if (links(unit).needsNode) return true;
  if (!value || value.type === 'Identifier') return false;
  if (value.type === 'CallExpression') return !WRAPS_COMPONENT.test(calledName(value));
  return isFunction(value) ? Boolean(value.async) : unit.names.length > 0 && unit.kind === 'declaration';
}

function hasEffect(unit: Unit, {links}: Code): boolean {
  const {kind, comment, request, exported, node} = unit;
  if (comment) return comment !== 'template-only';
  // A decorator may register its class, as `@customElement` does.
  if (node.type === 'ClassDeclaration') return Boolean(node.decorators?.length);
  if (kind !== 'effect' || exported || isStylesheet(request)) return false;
  const changed = [...links(unit).changes];
  return !changed.length || changed.some((target) => target.kind === 'import');
}
