import {randomUUID} from 'node:crypto';
import type {ReactElement, ReactNode} from 'react';
import type {Island} from './island.js';
import {createElement} from './react.js';

/** A place in React's output that is filled afterwards. */
type Slot =
  | {kind: 'content'; island: Island}
  /** The value of the attribute that numbers an island's own container. */
  | {kind: 'number'; island: Island}
  /** The two ends of an element that an island captures. */
  | {kind: 'open'; element: ReactElement; island: Island}
  | {kind: 'close'}
  /** Just before the page's scripts. */
  | {kind: 'data'};

/** HTML, or a slot. */
export type Piece = string | Slot;

/** No text of a user's can pass for a slot. */
export const SECRET = randomUUID();
const SLOT = new RegExp(`(?:<template data-slot=")?${SECRET}-(\\d+)(?:-element"></template>)?`);

export class Slots {
  readonly #slots: Slot[] = [];

  /** A slot as a child. A `<template>` may stand anywhere. */
  asChild(slot: Slot): ReactNode {
    return createElement('template', {'data-slot': `${this.asAttribute(slot)}-element`});
  }

  asAttribute(slot: Slot): string {
    return `${SECRET}-${this.#slots.push(slot) - 1}`;
  }

  /** The HTML and its slots in order. A slot that React rendered and threw away is not among them. */
  split(html: string): Piece[] {
    if (!this.#slots.length) return [html];
    return html.split(SLOT).map((piece, index) => (index % 2 ? this.#slots[Number(piece)]! : piece));
  }
}
