import type {Encoded} from './decode.js';

/** One island of a page, as the page's data block lists it. */
export interface IslandRecord {
  /** Names the island's code: one `<Module>` in the source, or one `'use client'` file. */
  id: string;
  values?: Encoded;
  when?: string;
  /** The page holds its prerendered markup. Unset for a root with an `onLoad`, which decides that itself. */
  hydrate?: boolean;
  /** It stands in content that another island captures, and is rendered by that island's React root. */
  nested?: boolean;
  /** Set for a nested island that is not prerendered and has an `onLoad`. */
  hasOnLoad?: boolean;
  /** For a `'use client'` component: where it is among its file's exports. */
  path?: string[];
  /** The `'use client'` exports among its values: the path to each, and the position of the record that names it. */
  exports?: [path: string[], island: number][];
  /** The positions of the nested islands whose code must be there before this one renders. */
  needs?: number[];
}

/** What `providers` is told of the page. */
export interface ProvidersPage {
  url: string;
  locale?: string;
}

/** The first island has no prefix, so that a lone `onLoad` may call `hydrateRoot` itself. */
export function identifierPrefix(index: number): string {
  return index ? `i${index}-` : '';
}

export function putAt(values: unknown, path: string[], value: unknown): void {
  const owner = path.slice(0, -1).reduce((each, key) => each[key as keyof object], values as object);
  Reflect.set(owner, path.at(-1)!, value);
}
