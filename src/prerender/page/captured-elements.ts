// An element that an island captures is rendered where the `<Module>` stands, so that it sees the template's
// providers, and is then cut out of the page.
import type {ReactElement, ReactNode} from 'react';
import {fail} from '../../shared/errors/index.js';
import {elementsOf} from './captured-values.js';
import type {Island} from './island-props.js';
import {React} from './react.js';
import type {Piece, Slot, Slots} from './slots.js';

export function placeCapturedElements(island: Island, slots: Slots): ReactNode[] {
  return elementsOf(island).map((element) =>
    React.createElement(
      React.Fragment,
      null,
      slots.reserve({opens: element, owner: island}),
      element,
      slots.reserve({closes: element}),
    ),
  );
}

/** Gives the pieces that stay in the page, and each island its elements' HTML. */
export function cutCapturedElements(pieces: (string | Slot)[]): Piece[] {
  let open: {opens: ReactElement; owner: Island} | undefined;
  return pieces.filter((piece): piece is Piece => {
    if (typeof piece === 'string') {
      open?.owner.elements.set(open.opens, piece);
      return !open;
    }
    if (open && !('closes' in piece))
      fail(
        'island-in-captured-element',
        ('owner' in piece ? piece.owner : 'mark' in piece ? piece.mark : piece.island).site.at,
      );
    open = 'opens' in piece ? piece : undefined;
    return 'mark' in piece || 'island' in piece;
  });
}
