import {page} from './page.js';
import type {IslandCode} from './page.js';

/** Fast Refresh pairs old components with new ones 30 ms after an update; rendering earlier loses state. */
const AFTER_REFRESH = 100;

const loaded = new Set<string>();

/** Called each time an island's module runs. From the second time on, the island gets its new children. */
export function refreshIsland(id: string, code: IslandCode): void {
  if (!loaded.has(id)) {
    loaded.add(id);
    return;
  }
  setTimeout(() => {
    for (const island of page.islands.filter((each) => each.id === id && each.code)) {
      island.code = code;
      // Calling any other `onLoad` again could do its work twice.
      if (island.rerun && !code(island.values, island)[0].find) location.reload();
      else island.rerun?.();
    }
  }, AFTER_REFRESH);
}
