// What one page shows of a sidebar. Of a large one that is only the way to the page, so that a build stays linear.
import {firstUrl} from './navigation.js';
import type {Sidebar} from './navigation.js';
import type {Item, ShownList} from './types.js';

/** Up to this many pages, groups start open. */
const MOST_OPEN = 40;
/** Up to this many pages, each has the whole sidebar. */
const MOST_WHOLE = 120;
/** How many items of one list a larger sidebar has in a page. */
const WINDOW = 30;

/** `key` is the sidebar's position among all. */
export function showSidebar({items, places, reading}: Sidebar, key: number, url: string): ShownList {
  const isWhole = reading.length <= MOST_WHOLE;

  function show(all: Item[], listKey: string, trail: number[] | undefined, isOpen: boolean): ShownList {
    const [position, ...rest] = trail ?? [];
    const size = isWhole ? all.length : isOpen ? WINDOW : 0;
    const start = Math.max(0, Math.min((position ?? 0) - WINDOW / 2, all.length - size));
    const shown = all.slice(start, start + size).map((item, offset) => {
      const isOnTrail = start + offset === position;
      const opens = isOnTrail || !(item.collapsed ?? reading.length > MOST_OPEN);
      return {
        label: item.label,
        url: item.url,
        isCurrent: isOnTrail && !rest.length,
        isOpen: opens,
        list:
          item.items && show(item.items, `${listKey}.${start + offset}`, isOnTrail ? rest : undefined, opens),
      };
    });
    return {
      key: listKey,
      items: shown,
      start,
      before: firstUrl(all[start - 1]),
      after: firstUrl(all[start + size]),
    };
  }

  return show(items, String(key), places.get(url)?.trail, true);
}
