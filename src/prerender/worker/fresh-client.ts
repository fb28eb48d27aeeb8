// Gives each page the client code that a browser would start with.
import {types} from 'node:util';
import {isPlainObject} from '../../shared/encode.js';
import type {Restart} from '../../shared/restart.js';
import type {TemplateBundle} from '../page/bundle.js';
import {remember} from './shared-values.js';

/** What Node itself defines stays, whatever client code assigns to it. */
const BUILT_IN = new Set(Object.getOwnPropertyNames(globalThis));
const plainData = new WeakMap<object, boolean>();

/** The ids of the modules that may be evaluated again. Sources with the same modules share one list. */
export function renewableIn(lists: Iterable<Restart[]>): Set<string> {
  const renewable = [...new Set(lists)]
    .flat()
    .filter(({always, results, holds}) => always || results.length || holds.length);
  return new Set(renewable.map(({id}) => id));
}

/** Call once the page's modules are loaded. */
export async function restartClient(bundle: TemplateBundle, restarts: Restart[]): Promise<void> {
  const {modules} = bundle;
  const loaded = restarts.filter(({id}) => modules.isLoaded(id));
  for (const name of loaded.flatMap(({globals}) => globals))
    if (!BUILT_IN.has(name)) Reflect.deleteProperty(globalThis, name);

  // What loads as the page renders is fresh, but the page's changes to its data must be undone too.
  modules.onLoad = (late) => {
    const found = restarts.find(({id}) => id === late);
    if (!found) return;
    const {id, file, data, results} = found;
    restore([...data, ...results].map((name) => modules.exportOf(id, name)));
    void bundle.restartIslands(file, false, restore);
  };

  const renewed = new Set<string>();
  for (const {id, file, always, data, results, holds, keepsTemplateState} of loaded) {
    const valuesOf = (names: string[]): unknown[] => names.map((name) => modules.exportOf(id, name));
    const hasNewImports = holds.some((held) => renewed.has(held));
    if (always || (hasNewImports && !keepsTemplateState) || !valuesOf(results).every(isPlainData)) {
      await bundle.evaluateAgain(id);
      renewed.add(id);
    } else {
      restore(valuesOf([...data, ...results]));
      await bundle.restartIslands(file, hasNewImports, restore);
    }
  }
}

function restore(values: unknown[]): boolean {
  for (const value of values) remember(value, Infinity);
  return values.every(isPlainData);
}

/** A function or an instance may hold state that cannot be seen. */
function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value !== 'function';
  if (!plainData.has(value))
    plainData.set(value, true).set(value, itemsOf(value)?.every(isPlainData) ?? false);
  return plainData.get(value)!;
}

function itemsOf(value: object): unknown[] | undefined {
  if (types.isProxy(value)) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return [];
  if (prototype === Map.prototype || prototype === Set.prototype) return [...(value as Set<unknown>)];
  if (prototype !== Array.prototype && (!isPlainObject(value) || '$$typeof' in value)) return undefined;
  const fields = Object.values(Object.getOwnPropertyDescriptors(value));
  const isOnlyData = fields.every((field) => 'value' in field) && !Object.getOwnPropertySymbols(value).length;
  return isOnlyData ? fields.map((field): unknown => field.value) : undefined;
}
