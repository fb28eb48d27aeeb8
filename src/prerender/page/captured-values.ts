import type {ReactElement} from 'react';
import {createDecoder} from '../../shared/browser/decode.js';
import type {Decode, Encoded} from '../../shared/browser/decode.js';
import type {ElementReader, StaticNode} from '../../shared/browser/static-elements.js';
import {CannotTravel, createEncoder, formatPath, isPlainObject} from '../../shared/encode.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {limits} from '../../shared/limits.js';
import type {Island} from './island.js';
import {createNarrower, placeOfUse} from './narrow.js';
import {React} from './react.js';
import {findSecretFields} from './secret-fields.js';

/** The encoder refuses anything deeper. */
const DEEPEST = 500;

/** The values that the islands of one page capture. References that they share stay shared. */
export class CapturedValues {
  /** The size of all of them in the page. */
  bytes = 0;
  readonly #warn: (problem: Problem) => void;
  #narrowEarly = createNarrower();
  readonly #narrow = createNarrower();
  readonly #elementsIn = new Map<object, ReactElement[]>();
  readonly #checked = new Set<unknown>();
  readonly #lost: CannotTravel[] = [];
  /** The elements that the encoder has met, each with the list that is to hold its content. */
  readonly #met: [ReactElement, StaticNode[]][] = [];
  readonly #encode = createEncoder(
    (value) => {
      if (!React.isValidElement(value)) return undefined;
      const nodes: StaticNode[] = [];
      this.#met.push([value, nodes]);
      return ['e', nodes, Symbol.keyFor((value as unknown as {$$typeof: symbol}).$$typeof) ?? '', value.key];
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

  /** An island's values as they go into the page. `describe` gives the content of an element among them. */
  async encode(island: Island, describe: (element: ReactElement) => Promise<StaticNode[]>): Promise<Encoded> {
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
    for (const [element, nodes] of this.#met.splice(0)) nodes.push(...(await describe(element)));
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
      ))
        this.#warn({...warning, at: at(name)});
  }

  #findElements(value: unknown, depth: number): ReactElement[] {
    if (typeof value !== 'object' || !value || depth > DEEPEST) return [];
    if (React.isValidElement(value)) return [value];
    if (!this.#elementsIn.has(value)) {
      this.#elementsIn.set(value, []);
      const isCollection = value instanceof Map || value instanceof Set;
      const isData = Array.isArray(value) || (isPlainObject(value) && !('$$typeof' in value));
      const items: unknown[] = isCollection ? [...value] : isData ? Object.values(value) : [];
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
