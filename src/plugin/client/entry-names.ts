import type {Cache} from '../../cache/cache.js';
import {shortHash} from '../../shared/hash.js';

const CONSONANTS = 'bdfghjklmnprstvz';
const VOWELS = 'aiou';

/**
 * A name that is the same wherever `content` is, such as `lusab-babad-gutih`. An entry keeps its name when the code
 * in its modules changes. In hex digits it would pass for a hash of that code, which hosts cache for ever.
 */
export function nameFor(content: string): string {
  const words = shortHash(content)
    .match(/.{4}/g)!
    .map((digits) => {
      const bits = Number.parseInt(digits, 16);
      const consonant = (shift: number): string => CONSONANTS[(bits >> shift) & 15]!;
      const vowel = (shift: number): string => VOWELS[(bits >> shift) & 3]!;
      return consonant(12) + vowel(10) + consonant(6) + vowel(4) + consonant(0);
    });
  return words.join('-');
}

/**
 * An entry is named for its imports. With hot updates it keeps the name that it had, because the page that runs it
 * knows it by that name, and Rsbuild reloads every page when one changes.
 */
export class LastingNames {
  readonly #last: Map<string, string>;
  /** For each name that this build has given: the name that the entry's imports would give it. */
  readonly #taken = new Map<string, string>();

  constructor(memory: Cache) {
    this.#last = memory.cached('entry-names', '', () => new Map<string, string>());
  }

  /** Of two owners that shared an entry and now differ, the second gets a new one. */
  of(owner: string, natural: string): string {
    const isFree = (name: string): boolean => (this.#taken.get(name) ?? natural) === natural;
    const last = this.#last.get(owner);
    let name = last !== undefined && isFree(last) ? last : natural;
    for (let count = 2; !isFree(name); count++) name = `${natural}-${count}`;
    this.#taken.set(name, natural);
    this.#last.set(owner, name);
    return name;
  }
}
