import {types} from 'node:util';
import type {Loaded} from '../../core/context.js';
import {fail, messageOf} from '../../shared/errors/index.js';

export type Helper = (this: unknown, ...values: unknown[]) => unknown;

export const HELPER_FILE = /(?<!\.(test|d))\.[cm]?[jt]s$/i;

/**
 * The helpers in a file: its default export under `name`, or else each function that it exports.
 * A TypeScript file may hold only types.
 */
export function helpersIn(name: string, file: string, loaded: Loaded): [string, Helper][] {
  const isTypeScript = /ts$/i.test(file);
  if ('fault' in loaded) fail('engine-failed', {file}, 'This helper', loaded.fault);
  const main = mainExport(loaded.exports);
  const named: [string, unknown][] = typeof main === 'function' ? [[name, main]] : Object.entries(main ?? {});
  const helpers = named.filter((pair): pair is [string, Helper] => typeof pair[1] === 'function');
  if (!helpers.length && !isTypeScript)
    fail('engine-failed', {file}, 'This helper', 'it exports no function.');
  return helpers;
}

export function mainExport(exports: unknown): unknown {
  return (exports as {default?: unknown} | undefined)?.default ?? exports;
}

/** Names a helper that throws. Handlebars also waits for nothing, and would write `[object Promise]` into the page. */
export function checkedHelper(name: string, helper: Helper): Helper {
  return function (...values) {
    let result: unknown;
    try {
      result = helper.apply(this, values);
    } catch (error) {
      // A block's own faults pass through its helper.
      const isBlock = typeof (values.at(-1) as {fn?: unknown} | undefined)?.fn === 'function';
      throw isBlock ? error : new Error(`The helper "${name}" threw: ${messageOf(error)}`);
    }
    if (!types.isPromise(result)) return result;
    // Its failure would end the process before the build could report this one.
    result.catch(() => {});
    throw new Error(`The helper "${name}" returned a promise. Load its data through the \`data\` option.`);
  };
}
