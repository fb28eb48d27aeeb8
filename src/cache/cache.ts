import fs from 'node:fs';
import {memoize} from '../shared/memoize.js';
import type {Reads} from './reads.js';
import type {Store} from './store.js';

/** What a result was made from. `inputs` is a hash of all that was known beforehand. */
interface Dependencies {
  inputs: string;
  reads: Reads;
}

/** Changes when a file is written, replaced or removed. */
export function stampOf(file: string): string {
  const stats = fs.statSync(file, {throwIfNoEntry: false});
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.ino}`;
}

/** The one way to remember a result. How long it lasts is for the store to say. A key starts with its kind. */
export class Cache {
  readonly store: Store;
  /** A file is looked at once in a build, so that all of the build sees the same. */
  readonly #stampOf = memoize(stampOf);

  constructor(store: Store) {
    this.store = store;
  }

  /** What was made under this key and version, or else what `make` gives. A failure is not kept. */
  cached<T>(key: string, version: string, make: () => T): T {
    const known = this.get<T>(key, version);
    if (known !== undefined) return known;
    const made = make();
    this.store.save(key, version, made);
    return made;
  }

  /** The same for work that takes time. */
  async cachedAsync<T>(key: string, version: string, make: () => Promise<T>): Promise<T> {
    const known = this.get<T>(key, version);
    if (known !== undefined) return known;
    const made = await make();
    this.store.save(key, version, made);
    return made;
  }

  /** What `make` gives for a file, for as long as the file stays the same. */
  ofFile<T>(kind: string, file: string, make: (file: string) => T): T {
    return this.cached(`${kind}:${file}`, this.#stampOf(file), () => ({value: make(file)})).value;
  }

  get<T>(key: string, version: string): T | undefined {
    return this.store.headerOf(key) === version ? (this.store.take(key) as T | undefined) : undefined;
  }

  /** Of results whose version is their `Dependencies`: those that still hold, each with what it read. */
  async findFresh(
    wanted: Iterable<[key: string, inputs: string]>,
    fingerprintsOf: (keys: string[]) => Promise<Reads>,
  ): Promise<Map<string, Reads>> {
    const candidates: [string, Reads][] = [];
    const keys = new Set<string>();
    for (const [key, inputs] of wanted) {
      const known = this.store.headerOf(key) as Dependencies | undefined;
      if (known?.inputs !== inputs) continue;
      candidates.push([key, known.reads]);
      for (const read of known.reads.keys()) keys.add(read);
    }
    const now = keys.size ? await fingerprintsOf([...keys]) : new Map<string, string>();
    return new Map(
      candidates.filter(([, reads]) => [...reads].every(([key, then]) => now.get(key) === then)),
    );
  }
}
