// Brings a page's code up to date, and reloads the page where a hot update cannot mend it.
import {AFTER_REFRESH, holdRenders, releaseRenders} from './held-renders.js';
import {guardStylesheets} from './own-stylesheets.js';
import {watchRoots} from './react-roots.js';
import {addError, clearErrors} from './runtime-errors.js';
import type {ChunkId} from './status.js';

interface Hot {
  /** What the module's last version has left for this one. */
  data?: object;
  dispose(handler: (data: object) => void): void;
  status(): string;
  check(applies: true): Promise<unknown[] | null>;
  addStatusHandler(handler: (status: string) => void): void;
}

type Factory = (this: unknown, ...values: unknown[]) => unknown;

declare global {
  interface ImportMeta {
    webpackHot?: Hot;
  }
}
declare const __webpack_hash__: string;
/** `i` lists the functions that see each module before it runs. */
declare const __webpack_require__: {i: ((options: {module: {hot: Hot}; factory?: Factory}) => void)[]};

/** A hot update whose stylesheet cannot be loaded, as with hashed names, never ends, and blocks all later ones. */
const STUCK_AFTER = 4000;
/** By then Fast Refresh and `refreshIsland` have rendered all that they will. */
const RENDERED_AFTER = 500;

export class HotUpdates {
  readonly #hot: Hot;
  /** The roots that an error has emptied, each with the number of updates that came before it. */
  readonly #crashed = new Map<object, number>();
  /** What modules threw as they were updated. It still holds after an update that leaves them alone. */
  readonly #thrownInUpdates = new Set<unknown>();
  #updates = 0;
  #hasBrokenModule = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(hot: Hot, chunks: ChunkId[], onIdle: () => void) {
    this.#hot = hot;
    this.#watchModules();
    watchRoots((root, hasCrashed) => {
      if (hasCrashed) this.#crashed.set(root, this.#updates);
      else this.#crashed.delete(root);
    });
    hot.addStatusHandler((status) => {
      clearTimeout(this.#timer);
      if (status === 'check') guardStylesheets(chunks);
      else if (status === 'prepare') this.#begin();
      else if (status === 'idle') {
        for (const error of this.#thrownInUpdates) addError(error);
        onIdle();
      }
    });
  }

  /** The hash of the build whose code the page runs. There is none during an update. */
  get hash(): string | undefined {
    return this.#hot.status() === 'idle' ? __webpack_hash__ : undefined;
  }

  /** Takes the next update towards a build. A server's client takes none while any page has an error. */
  async catchUp(hash: string): Promise<void> {
    if (hash !== this.hash) {
      if (!(await this.#hot.check(true).catch(() => null))) location.reload();
    } else setTimeout(() => hash === this.hash && this.#render(), AFTER_REFRESH);
  }

  #render(): void {
    if (releaseRenders()) this.#timer = setTimeout(() => this.#reloadIfCrashed(), RENDERED_AFTER);
  }

  #begin(): void {
    // What imports a module that threw as the page loaded has never run, and no update would run it.
    if (this.#hasBrokenModule) location.reload();
    this.#updates++;
    this.#timer = setTimeout(() => location.reload(), STUCK_AFTER);
    holdRenders();
    clearErrors();
  }

  /** A root that the update did not mount again, such as one that crashed as it hydrated. */
  #reloadIfCrashed(): void {
    if ([...this.#crashed.values()].some((updates) => updates < this.#updates)) location.reload();
  }

  #watchModules(): void {
    const thrown = new Set<unknown>();
    const inUpdates = this.#thrownInUpdates;
    const onThrow = (error: unknown): void => {
      // Fast Refresh catches these, and only logs them.
      if (this.#hot.status() !== 'apply') return void thrown.add(error);
      inUpdates.add(error);
      addError(error);
    };
    const onUncaught = (error: unknown): void => void (this.#hasBrokenModule ||= thrown.has(error));
    addEventListener('error', ({error}) => onUncaught(error));
    addEventListener('unhandledrejection', ({reason}) => onUncaught(reason));
    __webpack_require__.i.push((options) => {
      const {module, factory} = options;
      if (!factory) return;
      options.factory = function (...values) {
        try {
          return factory.apply(this, values);
        } catch (error) {
          // Fast Refresh must compare the next version's exports with the last that there were.
          module.hot.dispose((data) => Object.assign(data, module.hot.data));
          module.hot.dispose(() => inUpdates.delete(error));
          onThrow(error);
          throw error;
        }
      };
    });
  }
}
