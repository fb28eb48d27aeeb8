import {addTo, reach} from '../../shared/graph.js';
import {shortHash} from '../../shared/hash.js';
import {orderCycles} from './cycles.js';
import type {Split} from './index.js';
import type {Island} from './links.js';
import {findTies} from './ties.js';
import type {Piece} from './ties.js';
import type {Unit} from './units.js';

export const MAIN_PART = 'main';
const EFFECTS_PART = 'effects';

interface PartContent {
  pieces: Piece[];
  /** The other parts that this one loads first, with the names that it takes from each. */
  imports: Map<string, Set<string>>;
  exports: Set<string>;
}

export interface Parts {
  /** The module of each island and each unit. Other modules may repeat an import. */
  partOf: Map<Piece, string>;
  contentOf(part: string): PartContent;
}

type Needs = (piece: Piece) => Piece[];

export const isIsland = (piece: Piece): piece is Island => 'site' in piece;
export const isImport = (piece: Piece): piece is Unit =>
  !isIsland(piece) && piece.statement.type === 'ImportDeclaration';

/**
 * Divides a file's client code into modules, so that a lazy island's code waits for it and yet every
 * top-level binding exists once. All pieces of a module are needed by the same islands.
 */
export function divideIntoParts(split: Split, allEager = false): Parts {
  const {links, sides, islands} = split;
  const ties = findTies(split);
  const needs: Needs = (piece) => [
    ...(isIsland(piece) ? piece.uses : [...links(piece).uses.client, ...links(piece).changers]),
    ...(ties.get(piece) ?? []),
  ];

  // Every island needs the effects, so they go with the eager islands, or with the only island.
  const eager = islands.filter(({site}) => allEager || !site.lazy);
  const [only] = islands.length === 1 && !eager.length ? islands : [];
  const base = eager.length || !islands.length ? MAIN_PART : only ? ownPart(only) : EFFECTS_PART;
  const first = reach<Piece>([...(only ? [only] : eager), ...sides.effects], needs);
  const partOf = new Map<Piece, string>(Array.from(first.keys(), (piece) => [piece, base]));
  const lazy = islands.filter((island) => !first.has(island));
  placeLazyPieces(lazy, (piece) => needs(piece).filter((other) => !first.has(other)), partOf);

  const contents = describeParts(split, partOf, needs, base);
  return {partOf, contentOf: (part) => contents.get(part) ?? emptyPart()};
}

const ownPart = ({index}: Island): string => `island-${index}`;
const emptyPart = (): PartContent => ({pieces: [], imports: new Map(), exports: new Set()});

/** A piece joins the part of those that need it. If they are in several, it goes to one that those share. */
function placeLazyPieces(lazy: Island[], needs: Needs, partOf: Map<Piece, string>): void {
  const wanted = new Map<Piece, string[]>(lazy.map((island) => [island, [ownPart(island)]]));
  for (const cycle of orderCycles<Piece>(lazy, needs)) {
    const users = [...new Set(cycle.flatMap((piece) => wanted.get(piece) ?? []))].toSorted();
    const part = users.length > 1 ? `common-${shortHash(users.join())}` : users[0]!;
    for (const piece of cycle) partOf.set(piece, part);
    for (const needed of cycle.flatMap(needs)) addTo(wanted, needed, part);
  }
}

function describeParts(
  {links, sides}: Split,
  partOf: Map<Piece, string>,
  needs: Needs,
  base: string,
): Map<string, PartContent> {
  const members = new Map<string, Piece[]>();
  for (const [piece, part] of partOf) addTo(members, part, piece);
  const contents = new Map(Array.from(members.keys(), (part) => [part, emptyPart()]));
  // Repeated in each island's part, bare imports keep their order among its others, which CSS needs.
  const bareImports = sides.effects.filter(isImport);
  const baseRuns = sides.effects.some((unit) => !isImport(unit) || links(unit).changers.length > 0);

  for (const [part, own] of members) {
    const content = contents.get(part)!;
    const load = (home: string): Set<string> =>
      content.imports.get(home) ?? content.imports.set(home, new Set()).get(home)!;
    if (baseRuns && part !== base) load(base);
    const pieces = new Set([...own, ...bareImports]);
    for (const needed of new Set(own.flatMap(needs))) {
      const home = partOf.get(needed)!;
      if (isImport(needed)) pieces.add(needed);
      // Statements that change an import, such as `dayjs.extend(utc)`, run in its home only.
      if (home === part || (isImport(needed) && !links(needed).changers.length)) continue;
      const names = load(home);
      for (const name of isIsland(needed) || isImport(needed) ? [] : (needed as Unit).names) {
        names.add(name);
        contents.get(home)!.exports.add(name);
      }
    }
    content.pieces = [...pieces];
  }
  return contents;
}
