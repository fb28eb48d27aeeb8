import type {Encoded} from './decode.js';

/** One rendering of a `<Module>`, as the page's data block lists it. */
export interface IslandRecord {
  id: string;
  values?: Encoded;
  when?: string;
  /** Whether the island's own container holds prerendered markup. */
  hydrate?: boolean;
}

/** The first island has no prefix, so that a lone `onLoad` may call `hydrateRoot` itself. */
export function identifierPrefix(index: number): string {
  return index ? `i${index}-` : '';
}
