import {pageState} from './page.js';
import type {IslandCode} from './page.js';
import {eager} from './start.js';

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
    for (const placed of pageState().started.filter((each) => each.id === id && each.running)) {
      // Calling any other `onLoad` again could do its work twice.
      if (code(placed.values, placed)[0].keepsRoot) eager(code)(placed);
      else location.reload();
    }
  }, AFTER_REFRESH);
}
