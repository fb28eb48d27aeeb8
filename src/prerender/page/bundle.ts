import vm from 'node:vm';
import {requireLazily} from '../../shared/require-lazily.js';
import {IMPORT_FUNCTION} from '../protocol.js';
import {BundleModules, MODULES_FUNCTION} from './bundle-modules.js';
import {Timers} from './timers.js';

export type Exports = Record<string, unknown>;

// Fast Refresh's Babel and swc transforms call these in every component's module.
Object.assign(globalThis, {$RefreshReg$: () => {}, $RefreshSig$: () => (type: unknown) => type});

/** The timers of the bundle that was evaluated last. */
let latestTimers: Timers | undefined;

/** The templates' bundle. Each module in it is evaluated once, when a page first needs it. */
export class Bundle {
  /** The `file:` URLs that templates have made with `new URL(path, import.meta.url)`. */
  readonly fileUrls = new Set<string>();
  readonly code: string;
  readonly modules = new BundleModules();
  readonly #timers = new Timers();
  #run?: (...args: unknown[]) => void;
  #index?: Record<string, () => unknown>;

  constructor(code: string) {
    this.code = code;
  }

  async load(request: string): Promise<Exports> {
    try {
      const loaded = await (this.#index ??= this.#evaluate())[request]!();
      // `module.exports = Page` is a default export too.
      const isEsm = typeof loaded === 'object' && loaded && ('__esModule' in loaded || 'default' in loaded);
      return isEsm ? (loaded as Exports) : {...(loaded as object), default: loaded};
    } catch (error) {
      // The bundler would give the next importer a half-evaluated module, and no error.
      this.reset();
      throw error;
    }
  }

  /** Forgets the state of all modules. */
  reset(): void {
    this.#index = undefined;
    // A timeout may be part of a promise that a page's props still wait for.
    this.#timers.stopIntervals();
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
