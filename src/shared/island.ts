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
  /** The keys for which `each` does not hold, because rest destructuring drops them. */
  except?: string[];
  /** The code lists or computes keys, so `each` holds for an array's named properties too. */
  anyKey?: boolean;
  /** Its `typeof` is read, or whether it is an array, so a stand-in must be of the same type. */
  typed?: boolean;
  /** One of its fields is assigned to or deleted. */
  written?: boolean;
  /** This field is read only from a copy, which has it only if it is the object's own. */
  copied?: boolean;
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

/** A use that is `whole` still lists the keys that the code names. */
export function mergeUses(uses: Use[]): Use {
  const byKey = new Map<string, Use[]>();
  for (const [key, use] of uses.flatMap(({keys = []}) => keys)) addTo(byKey, key, use);
  const whole = uses.find((use) => use.whole);
  const listing = whole ? [] : uses.filter((use) => use.each);
  const except = new Set(listing.flatMap((use) => use.except ?? []));
  // A key that only some of them drop is still read by the others.
  for (const key of except) {
    for (const use of listing) if (!use.except?.includes(key)) addTo(byKey, key, use.each!);
  }
  const each = uses.flatMap((use) => use.each ?? []);
  const any = (flag: 'whole' | 'anyKey' | 'typed' | 'written'): true | undefined =>
    uses.some((use) => use[flag]) || undefined;
  return {
    at: (whole ?? uses[0]!).at,
    whole: any('whole'),
    keys: byKey.size ? Array.from(byKey, ([key, same]) => [key, mergeUses(same)]) : undefined,
    each: each.length ? mergeUses(each) : undefined,
    except: except.size ? [...except] : undefined,
    anyKey: any('anyKey'),
    typed: any('typed'),
    written: any('written'),
    copied: uses.every((use) => use.copied) || undefined,
  };
}
