import {isPlainObject} from '../../shared/encode.js';
import {fileOfModuleUrl} from '../protocol.js';

/** The name under which the bundle finds `BundleModules.watch`. */
export const MODULES_FUNCTION = '__jsxPageModules';

type Factory = (this: unknown, module: {exports: unknown}, exports: unknown, ...rest: unknown[]) => void;

/** A component among a module's exports, with the names that lead to it: `['Tabs']` or `['Tabs', 'Panel']`. */
type ExportedComponents = Map<unknown, string[]>;

const NAME_WITHIN = 4000;
const COMPONENT_NAME = /^(default$|[A-Z])/;

/** The bundler defines each export for good. */
const REDEFINABLE: ProxyHandler<object> = {
  defineProperty: (target, key, descriptor) =>
    Reflect.defineProperty(target, key, {configurable: true, ...descriptor}),
};

/** Knows which modules of the templates' bundle are loaded, and what they export. Modules go by the bundler's ids. */
export class BundleModules {
  /** Told each time that a module is imported. */
  onImport?: (id: string) => void;
  /** Told when a module has first been evaluated. */
  onLoad?: (id: string) => void;
  /** The modules that were imported while no page was rendering. */
  readonly importedEarly = new Set<string>();
  /** The modules that may be evaluated again. Set it before any is loaded. */
  renewable = new Set<string>();
  #factories: Record<string, Factory> = {};
  readonly #files = new Map<string, string | undefined>();
  readonly #exports = new Map<string, unknown>();
  readonly #components = new Map<string, ExportedComponents>();
  readonly #renewals = new Map<string, () => unknown>();
  /** Where the components of a module's earlier evaluations were exported. */
  readonly #replaced = new WeakMap<object, {id: string; path: string[]}>();

  /** Grows whenever a module has been evaluated. */
  get count(): number {
    return this.#exports.size;
  }

  /** Called each time that the bundle is evaluated. */
  readonly watch = (factories: Record<string, Factory>): void => {
    for (const known of [this.importedEarly, this.#exports, this.#components, this.#renewals]) known.clear();
    this.#factories = {...factories};
    for (const [id, factory] of Object.entries(factories)) {
      const evaluate = this.#evaluate.bind(this, id, factory);
      factories[id] = (module, _exports, ...rest) => evaluate(module, rest);
    }
  };

  isLoaded(id: string): boolean {
    return this.#exports.has(id);
  }

  /** `*` stands for the whole value of a module such as JSON. */
  exportOf(id: string, name: string): unknown {
    const exports = this.#exports.get(id);
    return name === '*' ? exports : Reflect.get(Object(exports), name);
  }

  /** Runs a module's code again. Its importers keep their object of its exports, which gets the new ones. */
  async evaluateAgain(id: string): Promise<void> {
    for (const [type, path] of this.componentsOf(id) ?? []) this.#replaced.set(type as object, {id, path});
    await this.#renewals.get(id)!();
    this.#components.clear();
  }

  /** A template may have kept a component of an earlier evaluation, in a table or in a page's props. */
  latest(type: object): object {
    const {id, path = []} = this.#replaced.get(type) ?? {};
    if (id === undefined) return type;
    const exports = this.#exports.get(id);
    const found = isComponent(exports) && path[0] === 'default' ? {default: exports} : exports;
    return path.reduce<unknown>((owner, name) => Reflect.get(Object(owner), name), found) ?? type;
  }

  /** Each module's code ends with the name under which it is evaluated. */
  fileOf(id: string): string | undefined {
    if (!this.#files.has(id)) {
      const url = /sourceURL=(\S+?)\\n[^#]*$/.exec(String(this.#factories[id]).slice(-NAME_WITHIN))?.[1];
      this.#files.set(id, url && fileOfModuleUrl(url));
    }
    return this.#files.get(id);
  }

  /** Gives nothing for a module that is not loaded. */
  componentsOf(id: string): ExportedComponents | undefined {
    if (!this.#exports.has(id)) return undefined;
    if (!this.#components.has(id)) this.#components.set(id, findComponents(this.#exports.get(id)));
    return this.#components.get(id);
  }

  #evaluate(id: string, factory: Factory, module: {exports: unknown}, rest: unknown[]): void {
    if (this.renewable.has(id)) module.exports = new Proxy(module.exports as object, REDEFINABLE);
    const namespace = module.exports as object;
    factory.call(namespace, module, namespace, ...rest);
    this.#evaluated(id, module, namespace);
    if (!this.renewable.has(id)) return;
    const first = module.exports;
    this.#renewals.set(id, () => {
      empty(namespace);
      const again = {id, exports: namespace as unknown};
      factory.call(namespace, again, namespace, ...rest);
      if (again.exports === namespace || again.exports instanceof Promise) return again.exports;
      // CommonJS and JSON give a new value, and importers hold the first.
      if (!refill(first, again.exports)) this.#exports.set(id, (module.exports = again.exports));
      return undefined;
    });
  }

  #loaded(id: string, exports: unknown): void {
    this.#exports.set(id, exports);
    this.onLoad?.(id);
  }

  #evaluated(id: string, module: {exports: unknown}, namespace: unknown): void {
    let {exports} = module;
    // A module that awaits at its top level is a promise until it is done.
    if (exports instanceof Promise)
      exports.then(
        (loaded: unknown) => this.#loaded(id, loaded ?? namespace),
        () => {},
      );
    else this.#loaded(id, exports);
    // The bundler reads this property for each import, of a module in its cache too.
    Object.defineProperty(module, 'exports', {
      get: () => {
        if (this.onImport) this.onImport(id);
        else this.importedEarly.add(id);
        return exports;
      },
      set(value: unknown) {
        exports = value;
      },
    });
  }
}

function empty(owner: object): void {
  for (const key of Reflect.ownKeys(owner)) Reflect.deleteProperty(owner, key);
}

/** Gives a list or a plain object the content of another, and says whether it could. */
function refill(target: unknown, source: unknown): boolean {
  const isContainer = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);
  if (!isContainer(target) || !isContainer(source) || !Object.isExtensible(target)) return false;
  empty(target);
  for (const key of Reflect.ownKeys(source))
    Reflect.defineProperty(target, key, Reflect.getOwnPropertyDescriptor(source, key)!);
  return true;
}

function isComponent(value: unknown): boolean {
  if (typeof value === 'function') return true;
  return typeof value === 'object' && value !== null && '$$typeof' in value && !('props' in value);
}

function findComponents(exports: unknown): ExportedComponents {
  const named = (owner: unknown): [string, unknown][] =>
    Object(owner) === owner
      ? Object.entries(owner as object).filter(([name]) => COMPONENT_NAME.test(name))
      : [];
  // `module.exports = Button` is a default export too.
  const tops: [string, unknown][] = isComponent(exports) ? [['default', exports]] : named(exports);
  const found: ExportedComponents = new Map();
  const add = (value: unknown, path: string[]): void => {
    if (isComponent(value) && !found.has(value)) found.set(value, path);
  };
  for (const [name, value] of tops) add(value, [name]);
  for (const [name, value] of tops) for (const [member, inner] of named(value)) add(inner, [name, member]);
  return found;
}
