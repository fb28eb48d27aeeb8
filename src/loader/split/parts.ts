import {addTo, reach} from '../../common/graph.js';
import {shortHash} from '../../common/hash.js';
import type {Island} from './links.js';
import {within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Split} from './index.js';
import {isWritten} from './syntax.js';
import type {Unit} from './units.js';

export type Piece = Unit | Island;

export const MAIN_PART = 'main';

export interface Parts {
  /** The module of each island and each unit, but for imports, which any module may repeat. */
  partOf: Map<Piece, string>;
  /** What must be in a piece's module or be imported by it. */
  needs: (piece: Piece) => Piece[];
}

export const isIsland = (piece: Piece): piece is Island => 'site' in piece;
export const isImport = (piece: Piece): piece is Unit =>
  !isIsland(piece) && piece.statement.type === 'ImportDeclaration';

/**
 * Divides a file's client code into modules, so that a lazy island's code waits for it and yet every
 * top-level binding exists once. Pieces that the same islands need share a module.
 */
export function divideIntoParts({scan, units, links, sides, islands}: Split, allEager = false): Parts {
  // A module cannot assign to what it imports, so a binding keeps its writers beside it.
  const writers = new Map<Unit, Piece[]>();
  for (const piece of [...sides.client.keys(), ...islands]) {
    const ranges: Range[] = isIsland(piece) ? piece.ranges : [piece];
    for (const {name, local, path} of ranges.flatMap((range) => within(scan.references, range))) {
      if (local || !isWritten(path)) continue;
      for (const unit of units.declaring.get(name) ?? []) addTo(writers, unit, piece);
    }
  }
  const needs = (piece: Piece): Piece[] =>
    isIsland(piece)
      ? [...sides.effects, ...piece.uses]
      : [...links(piece).uses.client, ...links(piece).changers, ...(writers.get(piece) ?? [])];

  const eager = islands.filter(({site}) => allEager || !site.lazy);
  const main = reach<Piece>(islands.length ? eager : sides.effects, needs);
  const users = new Map<Piece, number[]>();
  for (const island of islands.filter((each) => !main.has(each))) {
    const needed = reach<Piece>([island], (piece) => needs(piece).filter((other) => !main.has(other)));
    for (const piece of needed.keys()) addTo(users, piece, island.index);
  }

  const partOf = new Map<Piece, string>(Array.from(main.keys(), (piece) => [piece, MAIN_PART]));
  for (const [piece, indexes] of users) {
    partOf.set(piece, indexes.length > 1 ? `common-${shortHash(indexes.join())}` : `island-${indexes[0]}`);
  }
  return {partOf, needs};
}
