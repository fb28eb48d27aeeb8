import type {ReactElement} from 'react';
import {createDecoder} from '../../shared/browser/decode.js';
import type {Decode, Encoded} from '../../shared/browser/decode.js';
import type {Content, ElementReader, StaticNode} from '../../shared/browser/static-elements.js';
import {
  CannotTravel,
  createEncoder,
  DEEPEST,
  formatPath,
  isListOrRecord,
  isPlainObject,
} from '../../shared/encode.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import type {Island} from './island.js';
import {createNarrower, placeOfUse} from './narrow.js';
import {React} from './react.js';
import {findSecretFields} from './secret-fields.js';

/** An element as it goes into the page. */
export type EncodedElement = ['e', content: Content, symbol: string, key: string | null];

/** A `'use client'` export, and the path to it among an island's values. */
type ExportAt = [path: string[], value: object];

/** The values that the islands of one page capture. References that they share stay shared. */
export class CapturedValues {
  /** The size of all of them, with the content that the page shows. */
  bytes = 0;
  readonly #warn: (problem: Problem) => void;
  #narrowEarly = createNarrower();
  readonly #narrow = createNarrower();
  readonly #elementsIn = new Map<object, ReactElement[]>();
  readonly #checked = new Set<unknown>();
  readonly #lost: CannotTravel[] = [];
  /** The elements that the encoder has met, whose content is still to be filled in. */
  readonly #met: [ReactElement, EncodedElement][] = [];
  /** What the promises among the props of `'use client'` components gave. */
  readonly #settled = new Map<unknown, unknown>();
  /** Where the island that is being encoded has `'use client'` exports. */
  #exportPaths = new Set<string>();
  readonly #encode = createEncoder(
    (value, path) => {
      if (this.#exportPaths.size && this.#exportPaths.has(JSON.stringify(path.map(String))))
        return {encoded: null};
      if (this.#settled.has(value))
        return {encoded: ['e', null, '', null], fields: fieldsOfPromise(value, this.#settled.get(value))};
      if (!React.isValidElement(value)) return undefined;
      const symbol = Symbol.keyFor((value as unknown as {$$typeof: symbol}).$$typeof) ?? '';
      const encoded: EncodedElement = ['e', [], symbol, value.key];
      this.#met.push([value, encoded]);
      return {encoded};
    },
    (lost) => this.#lost.push(lost),
  );

  constructor(warn: (problem: Problem) => void) {
    this.#warn = warn;
  }

  /** The elements among what an island reads of its values. */
  elementsOf({values, captures}: Island): ReactElement[] {
    const read = values.map(
      (value, index) => typeof value === 'object' && this.#narrowEarly(value, captures[index]!.use),
    );
    return this.#findElements(read, 0);
  }

  /** Waits for the promises among a component's props, and gives the exports among them that `isExport` accepts. */
  async settle({values, component}: Island, isExport: (value: object) => boolean): Promise<ExportAt[]> {
    const found: ExportAt[] = [];
    const seen = new Set<unknown>();
    // In the encoder's order, so that both come to a shared object by the same path.
    const visit = async (value: object, path: string[]): Promise<void> => {
      if (!isListOrRecord(value) && !React.isValidElement(value) && isExport(value))
        return void found.push([path, value]);
      if (seen.has(value) || path.length > DEEPEST) return;
      seen.add(value);
      if (value instanceof Promise && !this.#settled.has(value)) {
        this.#settled.set(value, await value);
        this.#elementsIn.clear();
      }
      const fields =
        value instanceof Promise ? {value: this.#settled.get(value)} : isListOrRecord(value) ? value : {};
      for (const [key, item] of Object.entries(fields))
        if (Object(item) === item) await visit(item as object, [...path, key]);
    };
    if (component) await visit(values, []);
    return found;
  }

  /** An island's values as they go into the page. `describe` gives the content of an element among them. */
  async encode(
    island: Island,
    exports: ExportAt[],
    describe: (element: ReactElement, encoded: EncodedElement) => Promise<StaticNode[]>,
  ): Promise<Encoded> {
    this.#exportPaths = new Set(exports.map(([path]) => JSON.stringify(path)));
    // The template may have added to its values since it rendered the island.
    if (!this.bytes) {
      this.#narrowEarly = this.#narrow;
      this.#elementsIn.clear();
    }
    const sent = island.values.map((value, index) => this.#narrow(value, island.captures[index]!.use));
    let encoded: Encoded;
    try {
      encoded = this.#encode(sent);
    } catch (error) {
      if (!(error instanceof CannotTravel)) throw error;
      const {at, name} = explain(island, error);
      if (island.component) fail('client-prop-cannot-travel', at, island.component.name, name, error.kind);
      fail('value-cannot-travel', at, name, error.kind);
    }
    for (const lost of this.#lost.splice(0)) {
      const {at, name} = explain(island, lost);
      this.#warn(Object.assign(problem('field-lost', at, name, lost.kind), {field: lost.field}));
    }
    this.#checkSecrets(island, sent);
    for (const [element, slot] of this.#met.splice(0)) slot[1] = await describe(element, slot);
    this.bytes += Buffer.byteLength(JSON.stringify(encoded));
    if (this.bytes > limits.values.most)
      fail('over-limit', island.at(), 'What the islands capture', limits.values.label);
    return encoded;
  }

  #checkSecrets({component, captures, at}: Island, sent: unknown[]): void {
    for (const [index, capture] of component ? [] : captures.entries())
      for (const warning of findSecretFields(sent[index], capture, at()?.file, this.#checked))
        this.#warn(warning);
    for (const [name, value] of component ? Object.entries(sent[0] as object) : [])
      for (const warning of findSecretFields(
        value,
        {name, use: {at: {}, whole: true}},
        undefined,
        this.#checked,
        this.#settled,
      ))
        this.#warn({...warning, at: at(name)});
  }

  #findElements(value: unknown, depth: number): ReactElement[] {
    if (typeof value !== 'object' || !value || depth > DEEPEST) return [];
    if (React.isValidElement(value)) return [value];
    if (!this.#elementsIn.has(value)) {
      this.#elementsIn.set(value, []);
      const isCollection = value instanceof Map || value instanceof Set;
      const items: unknown[] = isCollection
        ? [...value]
        : isListOrRecord(value)
          ? Object.values(value)
          : [this.#settled.get(value)];
      this.#elementsIn.set(value, [...new Set(items.flatMap((item) => this.#findElements(item, depth + 1)))]);
    }
    return this.#elementsIn.get(value)!;
  }
}

/** Reads values back as the browser will. */
export function createReader(readElement: ElementReader): Decode {
  const decode = createDecoder(readElement);
  return (encoded) => decode(JSON.parse(JSON.stringify(encoded)) as Encoded);
}

function explain(
  {component, captures, at}: Island,
  {path: [index, ...path]}: CannotTravel,
): {at?: Location; name: string} {
  if (component) return {at: at(String(path[0])), name: formatPath(path)};
  const {name, use} = captures[Number(index)]!;
  return {at: {file: at()?.file, ...placeOfUse(use, path)}, name: formatPath([name, ...path])};
}

/** What React's `use` reads, and the fields of its result that a promise has too, as Next's `params` does. */
function fieldsOfPromise(promise: object, value: unknown): object {
  const own = Object.entries(promise).filter(([key, item]) => isPlainObject(value) && value[key] === item);
  return {status: 'fulfilled', value, ...Object.fromEntries(own)};
}
