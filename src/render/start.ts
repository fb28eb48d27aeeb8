import type {Decode} from '../shared/browser/decode.js';
import {identifierPrefix} from '../shared/browser/island-record.js';
import type {IslandRecord} from '../shared/browser/island-record.js';
import {pageState} from './page.js';
import type {IslandCode, Placed} from './page.js';

/** Gets one island going, now or when its time comes. */
export type Starter = (placed: Placed) => void;

export function eager(code: IslandCode): Starter {
  return (placed) => {
    const state = pageState();
    placed.running = true;
    try {
      const [onLoad, ...children] = code(placed.values, placed);
      const prefix = (state.prefix = identifierPrefix(placed.index));
      for (const child of children) if (child instanceof Object) state.prefixes.set(child, prefix);
      onLoad(...children);
    } catch (error) {
      // Thrown apart, so that it is reported and stops no other island.
      setTimeout(() => {
        throw error;
      });
    }
    state.prefix = undefined;
  };
}

/** Starts the islands that the page rendered. A page with one plain island has no data block. */
export function start(starters: Record<string, Starter>, decode?: Decode): void {
  const data = document.querySelector('script[data-islands]')?.textContent;
  const records = data ? (JSON.parse(data) as IslandRecord[]) : Object.keys(starters).map((id) => ({id}));
  const {started} = pageState();
  records.forEach((record: IslandRecord, index) => {
    const placed = {...record, index, values: record.values && decode?.(record.values)};
    const starter = starters[record.id];
    if (starter && !started[index]) starter((started[index] = placed));
  });
}
