// A component from a `'use client'` file is replaced, where a template uses it, by one that renders an island.
import type {ComponentType, ReactNode} from 'react';
import type {BundleModules} from './bundle-modules.js';
import {nameOf} from './origin.js';
import type {Props} from './watch-react.js';

/** How the browser finds a component. */
export interface ClientExport {
  /** The key of its file. */
  id: string;
  path: string[];
}

type Type = ComponentType<Props> & {type?: unknown};

/** The `'use client'` components of one page. */
export class ClientComponents {
  readonly #files: [key: string, moduleId: string][];
  readonly #modules: BundleModules;
  readonly #render: (type: Type, props: Props) => ReactNode;
  readonly #standIns = new Map<object, object>();
  readonly #replaced = new Map<unknown, Type>();
  #exports = new Map<unknown, ClientExport>();
  #modulesSeen = 0;

  constructor(
    files: Record<string, string>,
    modules: BundleModules,
    render: (type: Type, props: Props) => ReactNode,
  ) {
    this.#files = Object.entries(files);
    this.#modules = modules;
    this.#render = render;
  }

  /** `memo(Counter)` in a template is `Counter` too. */
  find(type: Type): ClientExport | undefined {
    if (!this.#files.length) return undefined;
    if (this.#modulesSeen !== this.#modules.count) this.#listExports();
    return this.#exports.get(type) ?? this.#exports.get(type.type);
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

  #listExports(): void {
    this.#modulesSeen = this.#modules.count;
    this.#exports = new Map(
      this.#files
        .toReversed()
        .flatMap(([id, moduleId]) =>
          Array.from(
            this.#modules.componentsOf(moduleId) ?? [],
            ([type, path]) => [type, {id, path}] as const,
          ),
        ),
    );
  }
}

export function nameOfExport(type: object, {path}: ClientExport): string {
  return path.join('.').replace(/^default/, () => nameOf(type) || 'default');
}
