// The sidebar that the folders give.
import {addTo} from '../../../shared/graph.js';
import {labelOfName, numberIn} from './pages.js';
import type {Page} from './pages.js';
import type {Category, Item} from './types.js';

interface Ranked {
  item: Item;
  name: string;
  position?: number;
  order?: number;
}

type CategoryOf = (folder: string) => Category | undefined;

const collator = new Intl.Collator('en', {numeric: true});

/** The group for a folder. `pages` are all that lie below it, and `folder` is empty or ends in a slash. */
export function groupOf(folder: string, pages: Page[], categoryOf: CategoryOf): Item {
  return rankFolder(folder, pages, categoryOf).item;
}

function rankFolder(folder: string, pages: Page[], categoryOf: CategoryOf): Ranked {
  const index = folder ? pages.find(({path}) => path === `${folder}index`) : undefined;
  const children: Ranked[] = [];
  const below = new Map<string, Page[]>();
  for (const page of pages) {
    if (page === index) continue;
    const [name = '', deeper] = page.path.slice(folder.length).split('/', 2);
    const position = page.position ?? (name === 'index' ? -Number.MAX_VALUE : numberIn(name));
    if (deeper !== undefined) addTo(below, name, page);
    else children.push({item: {label: page.label, url: page.url}, name, position, order: page.order});
  }
  for (const [name, inside] of below) children.push(rankFolder(`${folder}${name}/`, inside, categoryOf));

  // A reader sees the labels, so those are in order, unless numbers in the names say otherwise.
  const isNumbered = children.some(({name}) => /\d/.test(name));
  const keyOf = ({name, item}: Ranked): string => (isNumbered ? name : item.label);
  const rankOf = ({position}: Ranked): number => position ?? Number.MAX_VALUE;
  children.sort((a, b) => Math.sign(rankOf(a) - rankOf(b)) || collator.compare(keyOf(a), keyOf(b)));

  const name = folder.split('/').at(-2) ?? '';
  const {label, position, collapsed} = categoryOf(folder.slice(0, -1)) ?? {};
  const order = index?.order ?? children.find((child) => child.order !== undefined)?.order;
  return {
    item: {
      label: label ?? index?.label ?? labelOfName(name),
      url: index?.url,
      items: children.length ? children.map(({item}) => item) : undefined,
      collapsed,
    },
    name,
    position: position ?? index?.position ?? numberIn(name) ?? order,
    order,
  };
}
