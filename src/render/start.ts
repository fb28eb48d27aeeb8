import type {Decode} from '../shared/browser/decode.js';
import {identifierPrefix} from '../shared/browser/island-record.js';
import type {IslandRecord} from '../shared/browser/island-record.js';
import {dataBlock, page, whenParsed} from './page.js';
import type {Island, Starter} from './page.js';

/** Calls the `onLoad` of an island whose code is there. */
export function run(island: Island): void {
  island.rerun = () => run(island);
  try {
    const [onLoad, ...given] = island.code!(island.values, island);
    const children = page.wrap?.(given, onLoad) ?? given;
    const prefix = (page.prefix = identifierPrefix(island.index));
    for (const child of children) if (child instanceof Object) page.prefixes.set(child, prefix);
    onLoad(...children);
  } catch (error) {
    // Thrown apart, so that it is reported and stops no other island.
    setTimeout(() => {
      throw error;
    });
  }
  page.prefix = undefined;
}

/** Starts the islands that the page rendered. A page with one plain island has no data block. */
export function start(starters: Record<string, Starter>, decode?: Decode): void {
  const data = dataBlock()?.textContent;
  const records = data ? (JSON.parse(data) as IslandRecord[]) : Object.keys(starters).map((id) => ({id}));
  // All are listed before any runs, because an island looks up those that are nested in it.
  const own = records.map((record: IslandRecord, index) => {
    const starter = starters[record.id];
    const island = {...record, ...starter, index, values: record.values && decode?.(record.values)};
    return starter && !page.islands[index] && (page.islands[index] = island);
  });
  for (const island of own) {
    if (!island || island.nested) continue;
    if (island.wake) island.wake(island, () => run(island));
    // Its content is in the page, which may be parsed only as far as this script.
    else if (page.readRun) whenParsed(() => run(island));
    else run(island);
  }
}
