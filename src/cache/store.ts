import {messageOf, problem} from '../shared/errors/index.js';
import type {Report} from '../shared/report.js';

/** Keeps values from one build for the next. Those that a build does not save, take or keep are dropped. */
export interface Store {
  /** What is needed to judge an entry without loading it. */
  headerOf(key: string): unknown;
  /** The value, which is then kept for one more build. Nothing if it is gone or damaged. */
  take(key: string): unknown;
  /** Keeps a value for one more build, though this one does not need it. */
  keep(key: string): void;
  save(key: string, header: unknown, value: unknown): void;
  /** Ends a build. */
  commit(): void;
}

/** The store of a session. */
export class MemoryStore implements Store {
  #earlier = new Map<string, {header: unknown; value: unknown}>();
  #current = new Map<string, {header: unknown; value: unknown}>();

  headerOf(key: string): unknown {
    return (this.#current.get(key) ?? this.#earlier.get(key))?.header;
  }

  take(key: string): unknown {
    const entry = this.#current.get(key) ?? this.#earlier.get(key);
    if (entry) this.#current.set(key, entry);
    return entry?.value;
  }

  keep(key: string): void {
    this.take(key);
  }

  save(key: string, header: unknown, value: unknown): void {
    this.#current.set(key, {header, value});
  }

  commit(): void {
    this.#earlier = this.#current;
    this.#current = new Map();
  }
}

/** Ends a build's use of a store. The build can do without one that cannot be written. */
export function commit(store: Store, report: Report): void {
  try {
    store.commit();
  } catch (error) {
    report.add(problem('cache-unwritable', undefined, messageOf(error)));
  }
}
