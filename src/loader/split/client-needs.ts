import {isBuiltin} from 'node:module';
import {fail} from '../../shared/errors/index.js';
import type {Split} from './index.js';
import {locate, within} from './ranges.js';
import type {Range} from './ranges.js';
import {chainTo} from './sides.js';
import {nodeNeedsIn} from './units.js';
import type {Unit} from './units.js';

/** All the source that goes to the browser, with the unit that holds it, if any. */
export function clientCode({sides, islands}: Split): {range: Range; unit?: Unit}[] {
  const units = Array.from(sides.client.keys(), (unit) => ({range: unit, unit}));
  return [...units, ...islands.flatMap(({ranges}) => ranges.map((range) => ({range})))];
}

/** Each request that client code makes, with the last few names that lead to it. */
export function clientRequests(split: Split): Map<string, string[]> {
  const requests = new Map<string, string[]>();
  for (const {range, unit} of clientCode(split)) {
    for (const request of [unit?.request, ...within(split.scan.loads, range).map((load) => load.request)]) {
      if (request && !requests.has(request))
        requests.set(request, unit ? chainTo(split.sides.client, unit, 8) : []);
    }
  }
  return requests;
}

/** A built-in without `node:` may be a package or have a fallback, so only the bundler can judge it. */
export function checkNoNodeInClient(split: Split): void {
  for (const {range, unit} of clientCode(split)) {
    const imported = unit?.request && isBuiltin(unit.request) ? [{need: unit.request, node: unit.node}] : [];
    for (const {need, node} of [...imported, ...nodeNeedsIn(range, split.scan)]) {
      if (isBuiltin(need) && !need.startsWith('node:')) continue;
      fail('node-in-client', locate(node), need, unit ? chainTo(split.sides.client, unit) : []);
    }
  }
}
