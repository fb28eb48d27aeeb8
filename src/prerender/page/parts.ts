// A part is a module that a template imports with `import()`. A page gets the files of those that it rendered.
import type {PageFiles, PagePart} from '../../shared/page-files.js';
import type {BundleModules} from './bundle-modules.js';
import {originOf, projectFileOf} from './origin.js';
import type {AnyElement} from './watch-react.js';

export class RenderedParts {
  readonly #files: PageFiles;
  readonly #modules: BundleModules;
  readonly #types = new Set<unknown>();
  readonly #imported = new Set<string>();
  /** The parts that this page imported, by file, until their code makes an element. */
  readonly #unused = new Map<string | undefined, string>();
  readonly #called = new Set<string>();
  #ids?: Set<string>;

  constructor(files: PageFiles, modules: BundleModules) {
    this.#files = files;
    this.#modules = modules;
  }

  readonly onImport = (id: string): void => {
    if (!this.#files.parts.length || this.#imported.has(id)) return;
    this.#imported.add(id);
    this.#ids ??= new Set(this.#files.parts.flatMap(({modules}) => modules));
    if (this.#ids.has(id)) this.#unused.set(this.#modules.fileOf(id), id);
  };

  /** Finds the parts whose code is called as a function. That takes a stack, so it is done only while one may be. */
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
    if (this.#files.parts.length) this.#types.add(type).add(type.type);
  }

  /** `islands` are the ids of the page's islands. */
  list(islands: string[]): PagePart[] {
    const {parts, islands: own} = this.#files;
    const rendered = new Set(parts.filter((part) => part.modules.some((id) => this.#isRendered(id))));
    // The code of a part that an earlier page imported may have gone unseen, but its islands must still run.
    for (const id of islands) {
      const has = (part: PagePart): boolean => id in part.islands;
      const missing = id in own || [...rendered].some(has) ? undefined : parts.find(has);
      if (missing) rendered.add(missing);
    }
    return parts.filter((part) => rendered.has(part));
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
