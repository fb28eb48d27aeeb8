// A client component is replaced, where a template uses it, by one that renders an island.
import path from 'node:path';
import type {ComponentType, ReactNode} from 'react';
import type {ClientFile} from '../../shared/page-files.js';
import type {BundleModules} from './bundle-modules.js';
import {listExports, pathOf} from './exported-components.js';
import type {ExportPaths} from './exported-components.js';
import {nameOf} from './origin.js';
import type {Props} from './watch-react.js';

/** How the browser finds a component. */
export interface ClientExport {
  /** The key of its file. */
  id: string;
  path: string[];
  /** What to call a default export that has no name. */
  fileName: string;
  isPackage: boolean;
}

type Type = ComponentType<Props> & {type?: unknown};

/** By one evaluation of a module, and then by a file's key. A set of icons is too long to list for each page. */
const listed = new WeakMap<object, Map<string, ExportPaths>>();

/** The client components of one page. */
export class ClientComponents {
  readonly #files: [key: string, file: ClientFile][];
  readonly #modules: BundleModules;
  readonly #render: (type: Type, props: Props) => ReactNode;
  readonly #standIns = new Map<object, object>();
  readonly #replaced = new Map<unknown, Type>();
  #loaded: [key: string, file: ClientFile, paths: ExportPaths][] = [];
  #found = new Map<unknown, ClientExport | undefined>();
  #modulesSeen = 0;

  constructor(
    files: Record<string, ClientFile>,
    modules: BundleModules,
    render: (type: Type, props: Props) => ReactNode,
  ) {
    // A package's component that the project exports again from a `'use client'` file is the project's.
    this.#files = Object.entries(files).toSorted(([, a], [, b]) => Number(a.isPackage) - Number(b.isPackage));
    this.#modules = modules;
    this.#render = render;
  }

  /** `memo(Counter)` in a template is `Counter` too. */
  find(type: Type): ClientExport | undefined {
    if (!this.#files.length) return undefined;
    if (this.#modulesSeen !== this.#modules.count) this.#listExports();
    if (!this.#found.has(type)) this.#found.set(type, this.#search(type) ?? this.#search(memoized(type)));
    return this.#found.get(type);
  }

  /** Gives the same function each time, so that a template can compare the types of two elements. */
  standInFor(type: object): object {
    const found = this.find(type as Type);
    if (!found) return type;
    if (!this.#standIns.has(type)) {
      const standIn = (props: Props): ReactNode => this.#render(type as Type, props);
      this.#standIns.set(type, Object.assign(standIn, {displayName: nameOfExport(type, found)}));
      this.#replaced.set(standIn, type as Type);
    }
    return this.#standIns.get(type)!;
  }

  isStandIn(type: unknown): boolean {
    return this.#replaced.has(type);
  }

  /** The component that a stand-in stands for. */
  replacedBy(standIn: unknown): Type | undefined {
    return this.#replaced.get(standIn);
  }

  #search(type: object | undefined): ClientExport | undefined {
    for (const [id, {module, isPackage}, paths] of this.#loaded) {
      const names = type && pathOf(type, paths);
      if (names) return {id, path: names, isPackage, fileName: stemOf(this.#modules.fileOf(module))};
    }
    return undefined;
  }

  #listExports(): void {
    const modules = this.#modules;
    this.#modulesSeen = modules.count;
    this.#found = new Map();
    this.#loaded = this.#files
      .filter(([, {module}]) => modules.isLoaded(module))
      .map(([key, file]) => {
        const exports = modules.exportOf(file.module, '*');
        // The project's modules are evaluated again into the same object of exports.
        const evaluation = file.isPackage ? (Object(exports) as object) : modules.componentsOf(file.module)!;
        const known = listed.get(evaluation) ?? new Map<string, ExportPaths>();
        listed.set(evaluation, known.set(key, known.get(key) ?? listExports(exports, file.names)));
        return [key, file, known.get(key)!];
      });
  }
}

const MEMO = Symbol.for('react.memo');

function memoized(type: {$$typeof?: symbol; type?: unknown}): object | undefined {
  return type.$$typeof === MEMO ? (Object(type.type) as object) : undefined;
}

function stemOf(file = 'default'): string {
  const {name, dir} = path.parse(file);
  return name === 'index' ? path.basename(dir) : name;
}

export function nameOfExport(type: object, found: ClientExport): string {
  return found.path.join('.').replace(/^default\b/, () => nameOf(type) || found.fileName);
}
