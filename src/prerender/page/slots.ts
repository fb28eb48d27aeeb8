import {randomUUID} from 'node:crypto';
import type {ReactElement, ReactNode} from 'react';
import type {Island} from './island-props.js';
import {React} from './react.js';

/** A piece of a page: HTML, an island's content, or the number on an island's own container. */
export type Piece = string | {island: Island} | {mark: Island};

/** Also the two ends of an element that an island captures. */
export type Slot = Exclude<Piece, string> | {opens: ReactElement; owner: Island} | {closes: ReactElement};

/** No text of a user's can pass for a slot. */
const SECRET = randomUUID();
const SLOT = new RegExp(`(?:<template data-slot=")?${SECRET}-(\\d+)(?:-element"></template>)?`);

/** Places in React's output that are filled afterwards, with HTML that it did not render in that pass. */
export class Slots {
  readonly #contents: Slot[] = [];

  /** A slot as a child. A `<template>` may stand anywhere. */
  reserve(content: Slot): ReactNode {
    return React.createElement('template', {'data-slot': `${this.mark(content)}-element`});
  }

  /** A slot as an attribute's value. */
  mark(content: Slot): string {
    return `${SECRET}-${this.#contents.push(content) - 1}`;
  }

  /** The HTML and its slots in order. A slot that React rendered and threw away is not among them. */
  split(html: string): (string | Slot)[] {
    return html.split(SLOT).map((piece, index) => (index % 2 ? this.#contents[Number(piece)]! : piece));
  }
}
