import {fileOfModuleUrl} from '../protocol.js';

/** The name under which the bundle finds `BundleModules.watch`. */
export const MODULES_FUNCTION = '__jsxPageModules';

type Factory = (this: unknown, module: {exports: unknown}, exports: unknown, ...rest: unknown[]) => void;

/** A component among a module's exports, with the names that lead to it: `['Tabs']` or `['Tabs', 'Panel']`. */
export type ExportedComponents = Map<unknown, string[]>;

const NAME_WITHIN = 4000;
const COMPONENT_NAME = /^(default$|[A-Z])/;

/** Knows which modules of the templates' bundle are loaded, and what they export. Modules go by the bundler's ids. */
export class BundleModules {
  /** Told each time that a module is imported. */
  onImport?: (id: string) => void;
  /** The modules that were imported while no page was rendering. */
  readonly importedEarly = new Set<string>();
  #factories: Record<string, Factory> = {};
  readonly #files = new Map<string, string | undefined>();
  readonly #exports = new Map<string, unknown>();
  readonly #components = new Map<string, ExportedComponents>();

  /** Grows whenever a module has been evaluated. */
  get count(): number {
    return this.#exports.size;
  }

  /** Called each time that the bundle is evaluated. */
  readonly watch = (factories: Record<string, Factory>): void => {
    for (const known of [this.importedEarly, this.#exports, this.#components]) known.clear();
    this.#factories = {...factories};
    for (const [id, factory] of Object.entries(factories)) {
      const evaluated = this.#evaluated.bind(this, id);
      factories[id] = function (module, exports, ...rest) {
        factory.call(this, module, exports, ...rest);
        evaluated(module, exports);
      };
    }
  };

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

  #evaluated(id: string, module: {exports: unknown}, namespace: unknown): void {
    let {exports} = module;
    // A module that awaits at its top level is a promise until it is done.
    if (exports instanceof Promise)
      exports.then(
        () => this.#exports.set(id, namespace),
        () => {},
      );
    else this.#exports.set(id, exports);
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
