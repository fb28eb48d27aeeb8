// A part is a module that a template imports with `import()`. A page gets the files of those that it rendered.
import type {PageFiles, PagePart} from '../../shared/page-files.js';
import type {BundleModules} from './bundle-modules.js';

export class RenderedParts {
  readonly #files: PageFiles;
  readonly #modules: BundleModules;
  readonly #types = new Set<unknown>();
  readonly #imported = new Set<string>();

  constructor(files: PageFiles, modules: BundleModules) {
    this.#files = files;
    this.#modules = modules;
  }

  readonly onImport = (id: string): void => void this.#imported.add(id);

  onComponent(type: {type?: unknown}): void {
    // The second is what `memo` wraps.
    if (this.#files.parts.length) this.#types.add(type).add(type.type);
  }

  /** `islands` are the ids of the page's islands. */
  list(islands: string[]): PagePart[] {
    const {parts, islands: own} = this.#files;
    const rendered = new Set(parts.filter((part) => part.modules.some((id) => this.#isRendered(id))));
    // A component that is called as a function goes unseen, but its islands must still run.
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
    if (!exported) return false;
    const components = [...exported.keys()].filter((each) => !isHelper(each));
    if (components.length) return components.some((type) => this.#types.has(type));
    return this.#imported.has(id) || this.#modules.importedEarly.has(id);
  }
}

/** As in `export default function formatDate`. */
function isHelper(value: unknown): boolean {
  return typeof value === 'function' && /^(?!default$)[a-z]/.test(value.name);
}
