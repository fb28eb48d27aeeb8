import type {IslandRecord} from '../shared/browser/island-record.js';

export interface Placed extends Omit<IslandRecord, 'values'> {
  /** The island's position among the page's islands. */
  index: number;
  values: unknown;
  running?: boolean;
}

export type OnLoad = ((...children: unknown[]) => unknown) & {keepsRoot?: boolean};

/** What the split makes of a `<Module>`: a function that gives its `onLoad` and its children. */
export type IslandCode = (values: unknown, placed: Placed) => [OnLoad, ...unknown[]];

interface PageState {
  started: Placed[];
  /** The `identifierPrefix` of the island whose `onLoad` is running. */
  prefix?: string;
  /** The same by child, for an `onLoad` that hydrates later. */
  prefixes: WeakMap<object, string>;
}

const key = Symbol.for('jsx-page-loader.page');

/** Kept on the global object, because a page may hold the package under two names or in two bundles. */
export function pageState(): PageState {
  return ((globalThis as {[key]?: PageState})[key] ??= {started: [], prefixes: new WeakMap()});
}

export function whenParsed(action: () => void): void {
  if (document.readyState === 'loading') document.addEventListener('readystatechange', action, {once: true});
  else action();
}

export function ownContainer(index: number): Element | null {
  return document.querySelector(`[data-island="${index}"]`);
}
