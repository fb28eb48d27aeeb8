// The build's side of captured content. The browser's is in `render/captured.ts` and `render/nested.ts`.
import type {ReactElement} from 'react';
import {replaceElement, writeAttribute} from '../../html/document.js';
import {scanTags} from '../../html/tags.js';
import type {PropName} from '../../shared/browser/describe-tag.js';
import {createElementReader} from '../../shared/browser/static-elements.js';
import type {
  Content,
  ElementReader,
  Props,
  RawAttributes,
  StaticElement,
  StaticNode,
} from '../../shared/browser/static-elements.js';
import {REACT_FILE} from '../../shared/paths.js';
import {splice} from '../../shared/text.js';
import type {EncodedElement} from './captured-values.js';
import {SECRET} from './slots.js';

const RAW_ATTRIBUTE = `data-raw-${SECRET}`;
const RAW = new RegExp(` ${RAW_ATTRIBUTE}="(\\d+)"`, 'g');

interface Setting {
  /** Gives the element of a nested island. */
  island: (index: number, container?: StaticElement) => StaticElement;
  /** Client code has read a prop that an element had in the template, and that its HTML does not have. */
  onLostProp: (name: string) => void;
}

/** An element that the template captured. */
interface Captured {
  original: ReactElement<Props>;
  nodes: StaticNode[];
  encoded: EncodedElement;
}

export class PrerenderedContent {
  readonly #raw: RawAttributes[] = [];
  /** In the order in which the decoder will meet them. */
  readonly #expected: Captured[] = [];
  /** Those that the root which is being rendered was the first to look at. */
  readonly #read: Captured[] = [];
  readonly #shown = new Map<EncodedElement, Content>();
  readonly #names = new Map<string, PropName>();
  readonly #images = new Set<string | undefined>();
  readonly #setting: Setting;
  #runs = 0;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** What the browser needs to read runs from the page, if it has any: `href class=className disabled==1`. */
  get propNames(): string | undefined {
    const entries = Array.from(this.#names, (entry) => entry.flat().join('=').replace(/=+$/, ''));
    return this.#runs ? entries.join(' ') : undefined;
  }

  /** `html` is what `original` rendered. */
  async describe(html: string, original: ReactElement, encoded: EncodedElement): Promise<StaticNode[]> {
    const {toStaticNodes} = await import('./static-nodes.js');
    const nodes = toStaticNodes(html, this.#names);
    for (const tag of html.includes('<img') ? scanTags(html, {skipsBare: true}) : [])
      if (tag.name === 'img') this.#images.add(tag.attributes.get('srcset') ?? tag.attributes.get('src'));
    this.#expected.push({original: original as ReactElement<Props>, nodes, encoded});
    return nodes;
  }

  readonly readElement: ElementReader = (content, symbol, key) => {
    const captured = content === null ? undefined : this.#expected.shift();
    return createElementReader({
      island: this.#setting.island,
      withRaw: (props, raw, tag) => ({
        // All attributes of a script are raw. Its other props are for the browser's React alone.
        ...(tag === 'script' ? {dangerouslySetInnerHTML: props.dangerouslySetInnerHTML} : props),
        [RAW_ATTRIBUTE]: this.#raw.push(raw) - 1,
      }),
      onRead: (element) => {
        this.#read.push(captured!);
        if (!isIsland(captured!.nodes)) this.#watchProps(element.props, captured!.original.props);
      },
    })(content, symbol, key);
  };

  /** Marks the content that a root's HTML shows. Only what the root looked at is sure to be read before it changes. */
  async mark(html: string, isSvg: boolean): Promise<string> {
    const read = this.#read.splice(0);
    if (!read.length) return html;
    const {ShownContent} = await import('./shown-content.js');
    const shown = new ShownContent(html, isSvg, () => this.#runs++);
    for (const {nodes, encoded} of read) this.#shown.set(encoded, shown.shorten(nodes));
    return shown.markedHtml();
  }

  /** Takes the marked content out of the islands' values. */
  leaveOutShown(): void {
    for (const [encoded, content] of this.#shown) encoded[1] = content;
  }

  /** React preloads the images that it renders. For captured ones the template has done so, where that was due. */
  withoutPreloads(head: string): string {
    if (!this.#images.size) return head;
    const preloads = [...scanTags(head)].filter(
      ({attributes}) =>
        attributes.get('as') === 'image' &&
        this.#images.has(attributes.get('imagesrcset') ?? attributes.get('href')),
    );
    return splice(
      head,
      preloads.map((tag) => replaceElement(tag, '')),
    );
  }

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
        if (!REACT_FILE.test(caller)) this.#setting.onLostProp(name);
      };
      Object.defineProperty(props, name, {get});
    }
  }
}

function isIsland([first, second]: StaticNode[]): boolean {
  return !second && Array.isArray(first) && typeof first[0] === 'number';
}
