import vm from 'node:vm';
import {requireLazily} from '../../shared/packages.js';
import {RESTART_FUNCTION} from '../../shared/restart.js';
import type {RestartIslands} from '../../shared/restart.js';
import {IMPORT_FUNCTION} from '../protocol.js';
import {BundleModules, MODULES_FUNCTION} from './bundle-modules.js';
import {Timers} from './timers.js';

export type Exports = Record<string, unknown>;

// Fast Refresh's Babel and swc transforms call these in every component's module.
Object.assign(globalThis, {$RefreshReg$: () => {}, $RefreshSig$: () => (type: unknown) => type});

/** The timers of the bundle that was evaluated last. */
let latestTimers: Timers | undefined;

/** The templates' bundle. A module in it is evaluated when a page first needs it, and only client code ever again. */
export class TemplateBundle {
  /** The `file:` URLs that templates have made with `new URL(path, import.meta.url)`. */
  readonly fileUrls = new Set<string>();
  readonly code: string;
  readonly modules = new BundleModules();
  readonly #timers = new Timers();
  /** What files with a `<Module>` have handed over, by their paths. */
  readonly #islandRestarts = new Map<string, RestartIslands>();
  #run?: (...args: unknown[]) => void;
  #index?: Record<string, () => unknown>;

  constructor(code: string) {
    this.code = code;
  }

  load(request: string): Promise<Exports> {
    return this.#orReset(async () => {
      const loaded = await (this.#index ??= this.#evaluate())[request]!();
      // `module.exports = Page` is a default export too.
      const isEsm = typeof loaded === 'object' && loaded && ('__esModule' in loaded || 'default' in loaded);
      return isEsm ? (loaded as Exports) : {...(loaded as object), default: loaded};
    });
  }

  evaluateAgain(id: string): Promise<void> {
    return this.#orReset(() => this.#timers.replacing(id, () => this.modules.evaluateAgain(id)));
  }

  async restartIslands(file: string, ...args: Parameters<RestartIslands>): Promise<void> {
    const restart = this.#islandRestarts.get(file);
    if (restart) await this.#orReset(() => this.#timers.replacing(file, () => restart(...args)));
  }

  /** Forgets the state of all modules. */
  reset(): void {
    this.#index = undefined;
    this.#islandRestarts.clear();
    // A timeout may be part of a promise that a page's props still wait for.
    this.#timers.stopIntervals();
  }

  /** After a failure, the bundler would give the next importer a half-evaluated module, and no error. */
  async #orReset<T>(evaluate: () => Promise<T>): Promise<T> {
    try {
      return await evaluate();
    } catch (error) {
      this.reset();
      throw error;
    }
  }

  #evaluate(): Record<string, () => unknown> {
    if (latestTimers !== this.#timers) latestTimers?.stopAll();
    latestTimers = this.#timers;
    const RecordingUrl = new Proxy(URL, {
      construct: (target, args: unknown[], subclass) => {
        const url = Reflect.construct(target, args, subclass === RecordingUrl ? target : subclass) as URL;
        if (args.length > 1 && url.protocol === 'file:' && String(args[1]).startsWith('file:'))
          this.fileUrls.add(url.href.replace(/[?#].*/, ''));
        return url;
      },
    }) as typeof URL;
    const module = {exports: {}};
    const scope = {
      module,
      exports: module.exports,
      require: requireLazily,
      [IMPORT_FUNCTION]: (url: string) => import(url),
      [MODULES_FUNCTION]: this.modules.watch,
      [RESTART_FUNCTION]: (file: string, restart: RestartIslands) => this.#islandRestarts.set(file, restart),
      URL: RecordingUrl,
      setInterval: this.#timers.setInterval,
      setTimeout: this.#timers.setTimeout,
    };
    this.#run ??= vm.compileFunction(this.code, Object.keys(scope), {filename: 'templates'}) as (
      ...args: unknown[]
    ) => void;
    this.#run(...Object.values(scope));
    return module.exports;
  }
}
