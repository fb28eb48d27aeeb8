import type {Cache} from '../../cache/cache.js';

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
