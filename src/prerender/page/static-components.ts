// Keeps a package's client component static where it does nothing in the browser. In doubt it is an island.
import type {ComponentType, ReactNode} from 'react';
import type {ClientComponents, ClientExport} from './client-components.js';
import {expand, isInteractive} from './expand.js';
import {refuse} from './hooks.js';
import {createElement, React, useContext} from './react.js';
import {withLiveType} from './watch-react.js';
import type {AnyElement, Props} from './watch-react.js';

/** The static components that provide a context at some place. */
const Providing = React.createContext<string[]>([]);

const InFallback = React.createContext(false);

/** An island's fallback is soon replaced, so no component of a package in it is an island. */
export const asFallback = (node: ReactNode): ReactNode =>
  createElement(InFallback.Provider, {value: true}, node);

/** An island has turned up under a provider that was left static, so the page starts over with that one live. */
export class RenderAgain extends Error {}

export class StaticComponents {
  readonly #components: ClientComponents;
  /** The providers that must be islands. It outlives one rendering of the page. */
  readonly #live: Set<string>;
  readonly #liveAtStart: Set<string>;
  /** The props of the elements that an island is given, which it may read, clone or compare. */
  readonly #given = new WeakSet<object>();
  /** While a component is expanded: the components of which it has made elements. */
  #made?: Set<unknown>;

  constructor(components: ClientComponents, live: Set<string>) {
    this.#components = components;
    this.#live = live;
    this.#liveAtStart = new Set(live);
  }

  get isExpanding(): boolean {
    return this.#made !== undefined;
  }

  onComponent(type: object): void {
    this.#made?.add(type);
  }

  /** Call from the component that stands for an island. `elements` are those that it captures. */
  onIsland(elements: {props: unknown}[]): void {
    for (const name of useContext(Providing)) this.#live.add(name);
    for (const {props} of elements) this.#given.add(props as object);
  }

  /** Call once the template is rendered. */
  checkProviders(): void {
    if (this.#live.size > this.#liveAtStart.size) throw new RenderAgain();
  }

  /** Call from a component. Gives nothing for one that must be an island. `isCaptured` says that one is above it. */
  render(
    type: object,
    props: Props,
    found: ClientExport,
    isCaptured: boolean,
  ): {node: ReactNode} | undefined {
    if (found.isPackage && useContext(InFallback)) return {node: createElement(type as ComponentType, props)};
    const name = [found.id, ...found.path].join('.');
    if (!found.isPackage || this.#liveAtStart.has(name) || this.#given.has(props)) return undefined;
    const above = useContext(Providing);
    const made = (this.#made = new Set());
    const given = new Map<unknown, AnyElement>();
    const own = Object.fromEntries(
      Object.entries(props).map(([key, value]) => [key, this.#unwrap(value, given)]),
    );
    const values = new Set(Object.values(props));
    const foreign = (element: AnyElement): ReactNode | undefined => {
      if (given.has(element)) return given.get(element);
      const {type: its} = element;
      if (Object(its) !== its || (made.has(its) && !values.has(its))) return undefined;
      // The package may have cloned it with a handler.
      if (isInteractive(element)) refuse();
      const standIn = this.#components.standInFor(its as object);
      return standIn === its ? element : withLiveType(element, () => standIn);
    };
    try {
      const {node, readsContext, providesContext} = expand(type, own, {foreign});
      // An island may provide any context, in a part that it shows only later too.
      if (isCaptured && (readsContext || providesContext)) return undefined;
      return {
        node: providesContext ? createElement(Providing.Provider, {value: [...above, name]}, node) : node,
      };
    } catch {
      // It needs the browser, or a provider in an island. Any other fault shows again in its own island.
      return undefined;
    } finally {
      this.#made = undefined;
    }
  }

  /** Gives the template's elements their real types, which the package may compare. `given` leads back. */
  #unwrap(value: unknown, given: Map<unknown, AnyElement>): unknown {
    if (Array.isArray(value)) {
      const items = value.map((item) => this.#unwrap(item, given));
      return items.every((item, index) => item === value[index]) ? value : items;
    }
    if (!React.isValidElement<Props>(value)) return value;
    const element = value as AnyElement;
    // Reading the type of an element from a module's top level would count as making it.
    const isPlain = 'value' in Object.getOwnPropertyDescriptor(element, 'type')!;
    const type = isPlain ? this.#components.replacedBy(element.type) : undefined;
    const shown = type ? withLiveType(element, () => type) : element;
    given.set(shown, element);
    return shown;
  }
}
