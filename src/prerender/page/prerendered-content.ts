// The build's side of captured content. The browser's is in `render/captured.ts` and `render/nested.ts`.
import type {ReactElement} from 'react';
import {writeAttribute} from '../../html/document.js';
import {createElementReader} from '../../shared/browser/static-elements.js';
import type {
  ElementReader,
  Props,
  RawAttributes,
  StaticElement,
  StaticNode,
} from '../../shared/browser/static-elements.js';
import {SECRET} from './slots.js';

const RAW_ATTRIBUTE = `data-raw-${SECRET}`;
const RAW = new RegExp(` ${RAW_ATTRIBUTE}="(\\d+)"`, 'g');
const REACT_FRAME = /[\\/]node_modules[\\/]react(-dom)?[\\/]/;

interface Setting {
  /** Gives the element of a nested island. */
  island: (index: number, container?: StaticElement) => StaticElement;
  /** Client code has read a prop that an element had in the template, and that its HTML does not have. */
  onLostProp: (name: string) => void;
}

export class PrerenderedContent {
  readonly #raw: RawAttributes[] = [];
  /** The elements that the template captured, in the order in which the decoder will meet them. */
  readonly #originals: ReactElement<Props>[] = [];
  readonly #read: ElementReader;
  readonly #setting: Setting;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#read = createElementReader({
      island: setting.island,
      withRaw: (props, raw, tag) => ({
        // All attributes of a script are raw. Its other props are for the browser's React alone.
        ...(tag === 'script' ? {dangerouslySetInnerHTML: props.dangerouslySetInnerHTML} : props),
        [RAW_ATTRIBUTE]: this.#raw.push(raw) - 1,
      }),
    });
  }

  expect(original: ReactElement): void {
    this.#originals.push(original as ReactElement<Props>);
  }

  readonly readElement: ElementReader = (nodes, symbol, key) => {
    const element = this.#read(nodes, symbol, key);
    const original = this.#originals.shift();
    if (original && !isIsland(nodes)) this.#watchProps(element.props, original.props);
    return element;
  };

  /** Writes the attributes that React could not. */
  withRawAttributes(html: string): string {
    if (!this.#raw.length) return html;
    return html.replace(RAW, (_, index: string) =>
      Object.entries(this.#raw[Number(index)]!)
        .map((pair) => ` ${writeAttribute(...pair)}`)
        .join(''),
    );
  }

  /** A copy of the props, as `cloneElement` and `asChild` make, leaves these getters out. */
  #watchProps(props: Props, original: Props): void {
    for (const [name, value] of Object.entries(original)) {
      if (name in props || name === 'ref' || value === undefined || value === null || value === false)
        continue;
      const get = (): undefined => {
        const caller = new Error().stack?.split('\n')[2] ?? '';
        if (!REACT_FRAME.test(caller)) this.#setting.onLostProp(name);
      };
      Object.defineProperty(props, name, {get});
    }
  }
}

function isIsland([first, second]: StaticNode[]): boolean {
  return !second && Array.isArray(first) && typeof first[0] === 'number';
}
