import {reach} from '../../shared/graph.js';
import {ownExports} from './exports.js';
import type {Asked} from './forwards.js';
import {linkUnits} from './links.js';
import type {Scan} from './scan.js';
import {isFunction} from './syntax.js';
import {findUnits, unitAt, valueOf} from './units.js';
import type {Unit} from './units.js';

/** Makes a test for whether the code at an offset can run, where other files use only the `asked` exports. */
export function createRunTest(scan: Scan, asked: Asked): (offset: number) => boolean {
  if (!asked || scan.program.node.sourceType !== 'module') return () => true;
  const units = findUnits(scan);
  const links = linkUnits(scan, units, []);
  const exports = ownExports({scan, units, links}).filter(([name]) => asked.includes(name));
  const roots = [...exports.map(([, {unit}]) => unit), ...units.all.filter(runsAtLoad)];
  const reached = reach(roots, (unit) => links(unit).uses.client);
  return (offset) => reached.has(unitAt(units, offset)!);
}

function runsAtLoad(unit: Unit): boolean {
  const value = valueOf(unit);
  return value !== undefined && !isFunction(value);
}
