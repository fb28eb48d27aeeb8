import type {Reads} from '../shared/reads.js';
import type {Store} from './store.js';

/** What a result was made from. `inputs` is a hash of all that was known beforehand. */
export interface Dependencies {
  inputs: string;
  reads: Reads;
}

/** Results by name, each of which holds for as long as its inputs and all that it read stay the same. */
export class ResultCache<T> {
  readonly #store: Store;
  readonly #prefix: string;

  /** Several caches may share a store, each under a `name` of its own. */
  constructor(store: Store, name: string) {
    this.#store = store;
    this.#prefix = `${name}:`;
  }

  /** Of the `wanted` results, those that still hold, each with what it read. */
  async findFresh(
    wanted: Iterable<[name: string, inputs: string]>,
    fingerprintsOf: (keys: string[]) => Promise<Reads>,
  ): Promise<Map<string, Reads>> {
    const candidates: [string, Reads][] = [];
    const keys = new Set<string>();
    for (const [name, inputs] of wanted) {
      const known = this.#store.headerOf(this.#prefix + name) as Dependencies | undefined;
      if (known?.inputs !== inputs) continue;
      candidates.push([name, known.reads]);
      for (const key of known.reads.keys()) keys.add(key);
    }
    const now = keys.size ? await fingerprintsOf([...keys]) : new Map<string, string>();
    return new Map(
      candidates.filter(([, reads]) => [...reads].every(([key, then]) => now.get(key) === then)),
    );
  }

  take(name: string): T | undefined {
    return this.#store.take(this.#prefix + name) as T | undefined;
  }

  save(name: string, dependencies: Dependencies, result: T): void {
    this.#store.save(this.#prefix + name, dependencies, result);
  }
}
