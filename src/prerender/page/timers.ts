type Timer = NodeJS.Timeout;

/**
 * The timers of one evaluation of the templates. A timer keeps alive the module that started it, and with it
 * the whole bundle, so those of an earlier evaluation must be stopped.
 */
export class Timers {
  readonly #intervals = new Set<Timer>();
  readonly #timeouts = new Set<Timer>();
  readonly #byOwner = new Map<string, Timer[]>();
  #started?: Timer[];

  readonly setInterval = (action: () => void, delay?: number, ...args: []): Timer => {
    const timer = setInterval(action, delay, ...args);
    this.#intervals.add(timer);
    this.#started?.push(timer);
    return timer;
  };

  // `util.promisify` reads a property of this function.
  readonly setTimeout = new Proxy(setTimeout, {
    apply: (original, _, [action, ...rest]: [(...args: unknown[]) => void, number]) => {
      const timer = original(
        (...args: unknown[]) => {
          this.#timeouts.delete(timer);
          action(...args);
        },
        ...rest,
      );
      this.#timeouts.add(timer);
      return timer;
    },
  });

  /** Runs code that runs once for each page, and stops the intervals that it started the last time. */
  replacing<T>(owner: string, action: () => T): T {
    for (const timer of this.#byOwner.get(owner) ?? []) {
      clearInterval(timer);
      this.#intervals.delete(timer);
    }
    this.#byOwner.set(owner, (this.#started = []));
    try {
      return action();
    } finally {
      this.#started = undefined;
    }
  }

  stopIntervals(): void {
    for (const timer of this.#intervals) clearInterval(timer);
    this.#intervals.clear();
  }

  stopAll(): void {
    this.stopIntervals();
    for (const timer of this.#timeouts) clearTimeout(timer);
    this.#timeouts.clear();
  }
}
