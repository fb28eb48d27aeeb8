// Finds captured content in the HTML of the island that shows it, so that it need not travel as well. Content is
// found by being equal, so whatever the island has changed, dropped or moved still comes out right.
// `render/shown-content.ts` reads it back.
import type {DefaultTreeAdapterTypes as Tree} from 'parse5';
import type {Content, Run, StaticNode, StaticTag} from '../../shared/browser/static-elements.js';
import {addTo} from '../../shared/graph.js';
import {splice} from '../../shared/text.js';
import type {Span, Splice} from '../../shared/text.js';
import {Describer, parse, propNameOf} from './static-nodes.js';

/** A node of the island's HTML. */
interface Place extends Span {
  id: number;
  /** The sibling that follows it directly. */
  next?: Place;
  isTaken?: boolean;
}

/** A shorter text is smaller than its marks. */
const SHORTEST_TEXT = 8;
/** A comment in these would be text, or would change it. */
const NO_MARKS = /^(option|pre|textarea|title)$/;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export class ShownContent {
  readonly #html: string;
  readonly #nextRun: () => Run;
  /** Equal nodes have one id. */
  readonly #ids = new Map<string, number>();
  readonly #idsOfTags = new Map<StaticNode, number>();
  /** Last first. */
  readonly #places = new Map<number, Place[]>();
  readonly #marks: Splice[] = [];

  constructor(html: string, isSvg: boolean, nextRun: () => Run) {
    this.#html = html;
    this.#nextRun = nextRun;
    const {root, offset} = parse(html, isSvg, true);
    new Describer(propNameOf, (parent, described) => this.#list(parent, described, offset)).children(root);
    for (const places of this.#places.values()) places.sort((a, b) => b.start - a.start);
  }

  /** Gives content with runs in place of what the HTML shows of it. */
  shorten(nodes: StaticNode[]): Content {
    if (nodes.length !== 1) return this.#shorten(nodes);
    // Content that is only text arrives as a string, at once.
    if (typeof nodes[0] === 'string') return nodes;
    const [short] = this.#shorten(nodes);
    return typeof short === 'number' ? short : [short!];
  }

  markedHtml(): string {
    return splice(this.#html, this.#marks);
  }

  #shorten(nodes: StaticNode[]): StaticNode[] {
    const short: StaticNode[] = [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!;
      const first =
        typeof node === 'string' && node.trim().length < SHORTEST_TEXT ? undefined : this.#find(node);
      if (!first) {
        short.push(this.#shortenInside(node));
        continue;
      }
      let last = first;
      for (; index + 1 < nodes.length && last.next?.id === this.#idOf(nodes[index + 1]!); index++)
        (last = last.next).isTaken = true;
      const run = this.#nextRun();
      this.#marks.push(
        {start: first.start, end: first.start, text: `<!--[${run}-->`},
        {start: last.end, end: last.end, text: `<!--${run}]-->`},
      );
      short.push(run);
    }
    return short;
  }

  #shortenInside(node: StaticNode): StaticNode {
    if (typeof node !== 'object') return node;
    if (typeof node[0] === 'number')
      return node[1] ? [node[0], this.#shortenInside(node[1] as StaticTag) as StaticTag] : node;
    const children = (node as StaticTag)[2];
    return children ? ((node as unknown[]).with(2, this.#shorten(children)) as StaticTag) : node;
  }

  #find(node: StaticNode): Place | undefined {
    const places = this.#places.get(this.#idOf(node)) ?? [];
    while (places.at(-1)?.isTaken) places.pop();
    return places.pop();
  }

  #idOf(node: StaticNode): number {
    const known = this.#idsOfTags.get(node);
    if (known !== undefined) return known;
    const isTag = typeof node === 'object' && typeof node[0] === 'string';
    const [name, props, children = [], raw = {}] = isTag ? (node as StaticTag) : [];
    // React writes some attributes, such as those of an `<input>`, in an order of its own.
    const key = JSON.stringify(
      isTag ? [name, sorted(props!), sorted(raw), children.map((child) => this.#idOf(child))] : node,
    );
    if (!this.#ids.has(key)) this.#ids.set(key, this.#ids.size);
    if (isTag) this.#idsOfTags.set(node, this.#ids.get(key)!);
    return this.#ids.get(key)!;
  }

  #list(parent: Tree.ParentNode, described: (StaticNode | undefined)[], offset: number): void {
    const nodes = parent.childNodes;
    // Where the parser has repaired the markup, two marks might not end up as siblings.
    if (NO_MARKS.test(parent.nodeName) || ![parent, ...nodes].every(isAsWritten)) return;
    let last: Place | undefined;
    for (const [index, node] of nodes.entries()) {
      const description = described[index];
      if (description === undefined) {
        // Any comment but React's separator of texts may be a `Suspense` boundary.
        if (!('data' in node && node.data === ' ')) last = undefined;
        continue;
      }
      const {startOffset, endOffset} = node.sourceCodeLocation!;
      const place = {id: this.#idOf(description), start: startOffset - offset, end: endOffset - offset};
      if (last) last.next = place;
      addTo(this.#places, place.id, (last = place));
    }
  }
}

const sorted = (fields: object): unknown[] => Object.entries(fields).toSorted(([a], [b]) => (a < b ? -1 : 1));

function isAsWritten(node: Tree.Node): boolean {
  if (!('tagName' in node)) return true;
  const place = node.sourceCodeLocation;
  return Boolean(place && (place.endTag || VOID.test(node.tagName) || !node.childNodes.length));
}
