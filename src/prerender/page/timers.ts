type Timer = NodeJS.Timeout;

/**
 * The timers of one evaluation of the templates. A timer keeps alive the module that started it, and with it
 * the whole bundle, so those of an earlier evaluation must be stopped.
 */
export class Timers {
  readonly #intervals = new Set<Timer>();
  readonly #timeouts = new Set<Timer>();

  readonly setInterval = (action: () => void, delay?: number, ...args: []): Timer => {
    const timer = setInterval(action, delay, ...args);
    this.#intervals.add(timer);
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
