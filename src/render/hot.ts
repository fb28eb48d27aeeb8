import {AFTER_REFRESH, whenCurrent} from './dev/held-renders.js';
import {page} from './page.js';
import type {IslandCode} from './page.js';

/** The latest code of each island. */
const loaded = new Map<string, IslandCode>();

/** Called each time an island's module runs. From the second time on, the island gets its new children. */
export function refreshIsland(id: string, code: IslandCode): void {
  const isUpdate = loaded.has(id);
  loaded.set(id, code);
  const refresh = (): void => {
    if (loaded.get(id) !== code) return;
    for (const island of page.islands.filter((each) => each.id === id && each.code)) {
      island.code = code;
      // Calling any other `onLoad` again could do its work twice.
      if (island.rerun && !code(island.values, island)[0].find) location.reload();
      else island.rerun?.();
    }
  };
  if (isUpdate) setTimeout(() => whenCurrent(refresh), AFTER_REFRESH);
}
