// Finds providers in the template whose context an island reads. The island's React root does not hold them.
import type {Context} from 'react';
import type {ContextOrigin} from '../../shared/page-files.js';
import {callerOf, projectFileOf} from './origin.js';
import {React, useContext} from './react.js';

type AnyContext = Context<unknown>;

/** The value of each context that has a provider somewhere in the template, at one place in it. */
export type ContextValues = Map<AnyContext, unknown>;

interface ElementType {
  $$typeof?: symbol;
  _context?: AnyContext;
  contextType?: AnyContext;
}

const CONTEXT = Symbol.for('react.context');
const PROVIDER = Symbol.for('react.provider');

const origins = new WeakMap<object, ContextOrigin>();
/** The calls of `createContext` in each file. A module that is evaluated again makes the same ones. */
const calls = new Map<string, string[]>();

const {createContext} = React;
Object.assign(React, {
  createContext: function create(value: unknown): AnyContext {
    const context = createContext(value);
    const caller = callerOf(create);
    const file = projectFileOf(caller);
    if (!file) return context;
    const call = caller.stack!.split('\n')[1]!;
    const known = calls.get(file) ?? [];
    calls.set(file, known.includes(call) ? known : [...known, call]);
    origins.set(context, {file, index: calls.get(file)!.indexOf(call)});
    return context;
  },
});

/** Call when the templates' code has changed. */
export function forgetContextCalls(): void {
  calls.clear();
}

/** In React 19 a context is its own provider. In React 18 it is its own consumer. */
function providedBy(type: ElementType): AnyContext | undefined {
  if (type.$$typeof === PROVIDER) return type._context;
  return type.$$typeof === CONTEXT && (type as AnyContext).Provider === type
    ? (type as AnyContext)
    : undefined;
}

function consumedBy(type: ElementType): AnyContext | undefined {
  return type.contextType ?? type._context ?? (type.$$typeof === CONTEXT ? (type as AnyContext) : undefined);
}

export class LostProviders {
  readonly #inTemplate = new Set<AnyContext>();
  /** The values that `providers` gives the template. */
  #inTemplateRoot: ContextValues = new Map();
  #inIslandRoot: ContextValues = new Map();
  readonly #providedInIsland = new Set<AnyContext>();
  /** The contexts that have a provider in any island of the page, or around one. */
  readonly #inIslands = new Set<AnyContext>();
  readonly #readInIsland = new Set<unknown>();

  onComponent(type: ElementType, isInIsland: boolean): void {
    const provided = providedBy(type);
    if (provided && isInIsland) this.#inIslands.add(provided);
    if (provided) (isInIsland ? this.#providedInIsland : this.#inTemplate).add(provided);
    else if (isInIsland) this.#readInIsland.add(consumedBy(type));
  }

  onRead(context: object): void {
    this.#readInIsland.add(context);
  }

  /** Call from a component. */
  valuesHere(): ContextValues {
    return new Map(Array.from(this.#inTemplate, (context) => [context, useContext(context)]));
  }

  /** Call from a component of an island. */
  valuesInIsland(): ContextValues {
    return new Map(Array.from(this.#inIslands, (context) => [context, useContext(context)]));
  }

  /** Call from a component just inside `providers`. */
  enterRoot(isIsland: boolean): void {
    if (isIsland) this.#inIslandRoot = this.valuesHere();
    else this.#inTemplateRoot = this.valuesHere();
    this.#providedInIsland.clear();
    this.#readInIsland.clear();
  }

  /**
   * The project's contexts that have other values at a place than an island there will get. `defaults` are their
   * values outside every provider.
   */
  unseenAt(place: ContextValues, defaults: ContextValues): [AnyContext, ContextOrigin][] {
    return [...place].flatMap(([context, value]) => {
      const atRoot = this.#inTemplateRoot.has(context) ? this.#inTemplateRoot : defaults;
      const origin = origins.get(context);
      return origin && !Object.is(value, atRoot.get(context)) ? [[context, origin] as const] : [];
    });
  }

  get hasOwnContexts(): boolean {
    return [...this.#inTemplate].some((context) => origins.has(context));
  }

  /**
   * The contexts that the island which was just rendered read, and that had other values where it stands. One that
   * it also provides does not count: a provider may read its own context, to extend it or to set up a default.
   */
  lostAt(place: ContextValues): AnyContext[] {
    return [...place].flatMap(([context, value]) => {
      const atRoot = this.#inTemplateRoot.has(context) ? this.#inTemplateRoot : this.#inIslandRoot;
      const isLost = !Object.is(value, atRoot.get(context)) && !this.#providedInIsland.has(context);
      return isLost && this.#readInIsland.has(context) ? [context] : [];
    });
  }
}
