import type {Location} from './errors/index.js';
import {addTo} from './graph.js';

// What the split writes into a template for each `<Module>`, and the renderer reads.

export const ISLAND_PROP = '__island';

/** How client code uses a value. With none of `whole`, `keys` and `each`, it is only tested for presence. */
export interface Use {
  at: Location;
  whole?: boolean;
  keys?: [key: string, use: Use][];
  /** The use of every item of an array, or every value of a plain object. */
  each?: Use;
  /** Its `typeof` is read, so only an object can have a stand-in. */
  typed?: boolean;
}

export interface CaptureFacts {
  name: string;
  use: Use;
  /** The value is given as a function, because it cannot be read yet where the element is made. */
  deferred: boolean;
}

export interface SiteFacts {
  id: string;
  at: Location;
  hasOnLoad: boolean;
  hasChildren: boolean;
  lazy: boolean;
  captures: CaptureFacts[];
  /** Gives a slot for `onLoad`, then the children. Absent where the site cannot be `hydratable`. */
  code?: (values: unknown[]) => unknown[];
}

export type IslandProp = [site: () => SiteFacts, ...values: unknown[]];

export function mergeUses(uses: Use[]): Use {
  const whole = uses.find((use) => use.whole);
  if (whole) return whole;
  const byKey = new Map<string, Use[]>();
  for (const [key, use] of uses.flatMap(({keys = []}) => keys)) addTo(byKey, key, use);
  const each = uses.flatMap((use) => use.each ?? []);
  return {
    at: uses[0]!.at,
    typed: uses.some((use) => use.typed) || undefined,
    keys: byKey.size ? Array.from(byKey, ([key, same]) => [key, mergeUses(same)]) : undefined,
    each: each.length ? mergeUses(each) : undefined,
  };
}
