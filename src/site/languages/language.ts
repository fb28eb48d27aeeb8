import type {Location} from '../../shared/errors/index.js';

/** How data in one language is read. */
export interface Language {
  /** `at` gives the place in the file of an offset in the text. Dates stay strings. */
  parse(text: string, at: (offset: number) => Location): unknown;
  /** Makes a function that gives the offset of a field, or of the nearest parent that is there. */
  findFields(text: string): (path: PropertyKey[]) => number | undefined;
}
