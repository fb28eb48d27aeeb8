// The shell is the page as its template renders it, with a slot for each island. An element that an island
// captures is rendered where the island stands, so that it sees the template's providers, and is then cut out.
import type {ReactElement, ReactNode} from 'react';
import type {Island} from './island.js';
import {createElement, fragment, React} from './react.js';
import {Slots} from './slots.js';
import type {Piece} from './slots.js';

/**
 * Where a component is being rendered: in the page's own content, in content that an island captures, or in
 * content with no page, where islands are plain. It is unset in an island, and in the `providers` around a page.
 */
export type Place = 'page' | 'captured' | 'plain' | undefined;

export const Place = React.createContext<Place>(undefined);

export const inPlace = (value: Place, node: ReactNode): ReactNode =>
  createElement(Place.Provider, {value}, node);

export class Shell {
  readonly slots = new Slots();
  /** The islands in the order of the page, with their positions. An island comes before those nested in it. */
  readonly islands = new Map<Island, number>();
  readonly nested = new Set<Island>();
  /** What each captured element rendered. */
  readonly captured = new Map<ReactElement, Piece[]>();

  /** What stands in the shell for an island. `elements` are those that it captures. */
  place(island: Island, elements: ReactElement[], fallback: ReactNode, isNested: boolean): ReactNode {
    const {slots} = this;
    const captured = elements.map((element) =>
      fragment(
        slots.asChild({kind: 'open', element, island}),
        inPlace('captured', element),
        slots.asChild({kind: 'close'}),
      ),
    );
    const content = [...captured, slots.asChild({kind: 'content', island}), fallback];
    const container = containerOf(island, isNested);
    if (!container) return fragment(...content);
    const number = slots.asAttribute({kind: 'number', island});
    return createElement(container.tag, {...container.attributes, 'data-island': number}, ...content);
  }

  /** Numbers the islands in some rendered HTML, and gives the pieces that stay once captured content is cut out. */
  cut(html: string, isCaptured = false): Piece[] {
    const kept: Piece[] = [];
    const open = [kept];
    for (const piece of this.slots.split(html)) {
      if (typeof piece === 'object' && 'island' in piece && !this.islands.has(piece.island)) {
        this.islands.set(piece.island, this.islands.size);
        if (isCaptured || open.length > 1) this.nested.add(piece.island);
      }
      if (typeof piece === 'object' && piece.kind === 'open') {
        open.push([]);
        if (!this.captured.has(piece.element)) this.captured.set(piece.element, open.at(-1)!);
      } else if (typeof piece === 'object' && piece.kind === 'close') open.pop();
      else open.at(-1)!.push(piece);
    }
    return kept;
  }
}

function containerOf(island: Island, isNested: boolean): {tag: string; attributes: object} | undefined {
  const {component, hasOnLoad, hydratable, when, as = 'div', attributes} = island;
  if (component) return undefined;
  if (!hasOnLoad) return {tag: as, attributes};
  // A nested island that waits needs an element to hold its HTML meanwhile.
  const waits = isNested && (when !== undefined || !hydratable);
  return waits ? {tag: 'span', attributes: {style: {display: 'contents'}}} : undefined;
}
