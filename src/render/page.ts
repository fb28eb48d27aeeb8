import type {ComponentType, Context, Dispatch, ReactNode, SetStateAction} from 'react';
import type {IslandRecord} from '../shared/browser/island-record.js';
import type {Run, StaticElement, StaticNode} from '../shared/browser/static-elements.js';

/** `find` is there on those that `render` and `hydrate` give, which may be called again to update their root. */
export type OnLoad = ((...children: unknown[]) => unknown) & {find?: () => Element};

/** What the split makes of a `<Module>`: a function that gives its `onLoad` and its children. */
export type IslandCode = (values: unknown, island: Island) => [OnLoad, ...unknown[]];

/** An island's code. Where it comes in a chunk, `resume` comes with it. */
export interface LoadedCode {
  code: IslandCode;
  /** Calls `run`, and then gives the island what the visitor did inside it meanwhile. */
  resume?: (island: Island, run: () => void, container: Element | undefined, events: Event[]) => void;
}

/** How an island gets its code: it is there from the start, or `wake` loads it. */
export interface Starter {
  code?: IslandCode;
  load?: () => LoadedCode | Promise<LoadedCode>;
  /** Calls `run` once the island's time has come and its code is there. Gives a function that cancels that. */
  wake?: (island: Island, run: () => void, container?: Element) => () => void;
}

/** One island of the page. */
export interface Island extends Omit<IslandRecord, 'values'>, Starter {
  /** Its position among the page's islands. */
  index: number;
  values: unknown;
  /** Renders it again. Set once it runs. */
  rerun?: () => void;
}

interface PageState {
  islands: Island[];
  /** The `identifierPrefix` of the island whose `onLoad` is running. */
  prefix?: string;
  /** More options for the root of that island. */
  rootOptions?: object;
  /** The prefixes by child, for an `onLoad` that hydrates later. */
  prefixes: WeakMap<object, string>;
  /** Puts the `providers` around the children of an `onLoad`. */
  wrap?(children: unknown[], onLoad: OnLoad): unknown[];
  /** Gives what to do once React has been asked to hydrate. */
  beforeHydrating?(container: Element): () => void;
  /** Gives the element of a nested island. */
  nest?(island: Island, container?: StaticElement): StaticElement;
  /** Hydrates a nested island that has waited. `setLink` is given the component that passes it updates. */
  hydrateNested?(
    container: Element,
    prefix: string,
    contexts: Map<Context<unknown>, unknown>,
    content: ReactNode,
    setLink: Dispatch<SetStateAction<ComponentType | undefined>>,
  ): void;
  /** Reads captured content from the page. Unset where the page shows none. */
  readRun?(run: Run): StaticNode[];
}

const key = Symbol.for('jsx-page-loader.page');

/** Kept on the global object, because a page may hold the package under two names or in two bundles. */
export const page: PageState = ((globalThis as {[key]?: PageState})[key] ??= {
  islands: [],
  prefixes: new WeakMap(),
});

export function whenParsed(action: () => void): void {
  if (document.readyState === 'loading') document.addEventListener('readystatechange', action, {once: true});
  else action();
}

export function dataBlock(): HTMLElement | null {
  return document.querySelector('script[data-islands]');
}

export function ownContainer(index: number): Element | null {
  return document.querySelector(`[data-island="${index}"]`);
}
