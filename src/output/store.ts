/** Keeps values from one build for the next. Those that a build neither saves nor takes are dropped. */
export interface Store {
  /** What is needed to judge an entry without loading it. */
  headerOf(key: string): unknown;
  /** The value, which is then kept for one more build. Nothing if it is gone or damaged. */
  take(key: string): unknown;
  save(key: string, header: unknown, value: unknown): void;
  /** Ends a build. */
  commit(): void;
}

/** The store of a watch session. */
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

  save(key: string, header: unknown, value: unknown): void {
    this.#current.set(key, {header, value});
  }

  commit(): void {
    this.#earlier = this.#current;
    this.#current = new Map();
  }
}
