import type {ReactElement} from 'react';
import {CannotTravel, createEncoder, formatPath} from '../../shared/encode.js';
import {limits} from '../../shared/limits.js';
import {fail} from '../../shared/errors/index.js';
import {createDecoder} from '../../shared/browser/decode.js';
import type {Encoded, StaticNode} from '../../shared/browser/decode.js';
import type {Island} from './island-props.js';
import {narrow, placeOfUse} from './narrow.js';
import {React} from './react.js';

type Encode = ReturnType<typeof createEncoder>;

function encodeValues({site: {captures, at}, values}: Island, encode: Encode): Encoded {
  try {
    return encode(values.map((value, index) => narrow(value, captures[index]!.use)));
  } catch (error) {
    if (!(error instanceof CannotTravel)) throw error;
    const [index, ...path] = error.path;
    const {name, use} = captures[Number(index)]!;
    return fail(
      'value-cannot-travel',
      {file: at.file, ...placeOfUse(use, path)},
      formatPath([name, ...path]),
      error.kind,
    );
  }
}

/** The elements among what an island reads of its values. */
export function elementsOf(island: Island): ReactElement[] {
  const elements: ReactElement[] = [];
  if (island.values.some((value) => typeof value === 'object'))
    encodeValues(
      island,
      createEncoder((value) => (React.isValidElement(value) ? elements.push(value) : undefined)),
    );
  return elements;
}

/** The values that the islands of one page capture. References that they share stay shared. */
export class CapturedValues {
  /** The size of all of them in the page. */
  bytes = 0;
  readonly #renderAlone: (element: ReactElement) => Promise<string>;
  readonly #decode = createDecoder();
  readonly #elements: [ReactElement, StaticNode[]][] = [];
  readonly #encode = createEncoder((value) => {
    if (!React.isValidElement(value)) return undefined;
    const nodes: StaticNode[] = [];
    this.#elements.push([value, nodes]);
    return ['e', nodes, Symbol.keyFor((value as unknown as {$$typeof: symbol}).$$typeof) ?? '', value.key];
  });

  /** `renderAlone` is for an element that was not there yet when its `<Module>` rendered. */
  constructor(renderAlone: (element: ReactElement) => Promise<string>) {
    this.#renderAlone = renderAlone;
  }

  /** An island's values as they go into the page, and as the browser will read them back. */
  async add(island: Island): Promise<{encoded?: Encoded; values: unknown[]}> {
    if (!island.values.length) return {values: []};
    const encoded = encodeValues(island, this.#encode);
    for (const [element, nodes] of this.#elements.splice(0)) {
      const {toStaticNodes} = await import('./static-nodes.js');
      nodes.push(...toStaticNodes(island.elements.get(element) ?? (await this.#renderAlone(element))));
    }
    const json = JSON.stringify(encoded);
    this.bytes += Buffer.byteLength(json);
    if (this.bytes > limits.values.most)
      fail('over-limit', island.site.at, 'What the islands capture', limits.values.label);
    return {encoded, values: this.#decode(JSON.parse(json) as Encoded) as unknown[]};
  }
}
