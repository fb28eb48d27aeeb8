// A lazy module is a module that a template imports with `import()`. A page gets the files of those that it rendered.
import type {PageFiles, LazyModuleFiles} from '../../shared/page-files.js';
import type {BundleModules} from './bundle-modules.js';
import {originOf, projectFileOf} from './origin.js';
import type {AnyElement} from './watch-react.js';

export class RenderedLazyModules {
  readonly #files: PageFiles;
  readonly #modules: BundleModules;
  readonly #types = new Set<unknown>();
  readonly #imported = new Set<string>();
  /** The lazy modules that this page imported, by file, until their code makes an element. */
  readonly #unused = new Map<string | undefined, string>();
  readonly #called = new Set<string>();
  #ids?: Set<string>;

  constructor(files: PageFiles, modules: BundleModules) {
    this.#files = files;
    this.#modules = modules;
  }

  readonly onImport = (id: string): void => {
    if (!this.#files.lazyModules.length || this.#imported.has(id)) return;
    this.#imported.add(id);
    this.#ids ??= new Set(this.#files.lazyModules.flatMap(({modules}) => modules));
    if (this.#ids.has(id)) this.#unused.set(this.#modules.fileOf(id), id);
  };

  /** Finds the lazy modules whose code is called as a function. That takes a stack, so it is done only while one may be. */
  onElement(element: AnyElement): void {
    if (!this.#unused.size) return;
    const file = projectFileOf(originOf(element));
    const id = file && this.#unused.get(file);
    if (!id) return;
    this.#called.add(id);
    this.#unused.delete(file);
  }

  onComponent(type: {type?: unknown}): void {
    // The second is what `memo` wraps.
    if (this.#files.lazyModules.length) this.#types.add(type).add(type.type);
  }

  /** `islands` are the ids of the page's islands. */
  list(islands: string[]): LazyModuleFiles[] {
    const {lazyModules, islands: own} = this.#files;
    const rendered = new Set(
      lazyModules.filter((lazyModule) => lazyModule.modules.some((id) => this.#isRendered(id))),
    );
    // The code of a lazy module that an earlier page imported may have gone unseen, but its islands must still run.
    for (const id of islands) {
      const has = (lazyModule: LazyModuleFiles): boolean => id in lazyModule.islands;
      const missing = id in own || [...rendered].some(has) ? undefined : lazyModules.find(has);
      if (missing) rendered.add(missing);
    }
    return lazyModules.filter((lazyModule) => rendered.has(lazyModule));
  }

  /** A module that exports no component, such as a stylesheet, can only be imported. */
  #isRendered(id: string): boolean {
    const exported = this.#modules.componentsOf(id);
    if (!exported || this.#called.has(id)) return this.#called.has(id);
    const components = [...exported.keys()].filter((each) => !isHelper(each));
    if (components.length) return components.some((type) => this.#types.has(type));
    return this.#imported.has(id) || this.#modules.importedEarly.has(id);
  }
}

/** As in `export default function formatDate`. */
function isHelper(value: unknown): boolean {
  return typeof value === 'function' && /^(?!default$)[a-z]/.test(value.name);
}
