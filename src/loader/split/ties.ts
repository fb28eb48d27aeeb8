import {addTo, reach} from '../../shared/graph.js';
import {calledName} from './callees.js';
import {mayChangeThrough} from './changes.js';
import type {Split} from './index.js';
import type {Island} from './links.js';
import {within} from './ranges.js';
import {callOn, isFunction, isWritten, wrapped} from './syntax.js';
import {findAround} from './tree.js';
import {declarerOf} from './units.js';
import type {Unit} from './units.js';
import type {Path} from './tree.js';

export type Piece = Unit | Island;

/** Calls that are known to keep a function for later. Any other may run it at once. */
export const WRAPS_COMPONENT = /^(memo|forwardRef|lazy)$/;

interface Mention {
  piece: Piece;
  unit: Unit;
  path: Path;
}

/** For a top-level binding, the client code that must be in its module although nothing there uses it. */
export function findTies(split: Split): Map<Piece, Piece[]> {
  const ties = new Map<Piece, Piece[]>();
  // With one module there is nothing to keep together.
  if (!split.islands.some(({site}) => site.lazy)) return ties;
  const mentions = findMentions(split);
  const lastChange = findLastChanges(split, mentions);
  const lastReached = spreadToUsers(lastChange, mentions);

  const run: Unit[] = [];
  for (const {piece, unit, path} of mentions) {
    // A module cannot assign to what it imports.
    if (isWritten(path)) addTo(ties, unit, piece);
    // `const first = count` must not wait for a lazy island while `count` moves on, nor must `readCount()`.
    if ('site' in piece || (lastReached.get(unit) ?? 0) <= piece.start || !mayRunAtLoad(path)) continue;
    if (!isOnlyKept(path)) run.push(unit);
    if (!isOnlyKept(path) || (lastChange.get(unit) ?? 0) > piece.start) addTo(ties, unit, piece);
  }
  const changingUses = (unit: Unit): Unit[] =>
    split.links(unit).uses.client.filter((used) => lastReached.has(used));
  for (const user of reach(run, changingUses).keys()) {
    for (const used of changingUses(user)) addTo(ties, used, user);
  }
  return ties;
}

/** Imports are left out: they cannot be assigned, and what state they have is in another file. */
function findMentions({scan, units, sides, islands}: Split): Mention[] {
  return [...sides.client.keys(), ...islands].flatMap((piece) =>
    ('site' in piece ? piece.ranges : [piece])
      .flatMap((range) => within(scan.references, range))
      .flatMap((reference) => {
        const unit = declarerOf(reference, units.declaring);
        return unit && unit.kind !== 'import' ? [{piece, unit, path: reference.path}] : [];
      }),
  );
}

/** The offset of the last statement that changes each unit, or `Infinity` if it may change at any time. */
function findLastChanges({units}: Split, mentions: Mention[]): Map<Piece, number> {
  const lastChange = new Map<Piece, number>();
  const note = (unit: Unit, offset: number): unknown =>
    lastChange.set(unit, Math.max(lastChange.get(unit) ?? 0, offset));
  // A second `var x = …` is a change too.
  for (const same of units.declaring.values()) if (same.length > 1) note(same[0]!, same.at(-1)!.start);
  for (const {piece, unit, path} of mentions) {
    if (mayChangeThrough(path)) note(unit, 'site' in piece || ownerOf(path) ? Infinity : piece.start);
  }
  return lastChange;
}

/** Gives each piece the latest change among all that it uses, directly or not. */
function spreadToUsers(lastChange: Map<Piece, number>, mentions: Mention[]): Map<Piece, number> {
  const users = new Map<Piece, Piece[]>();
  for (const {piece, unit} of mentions) addTo(users, unit, piece);
  const latest = new Map<Piece, number>();
  const unseenUsers = (piece: Piece): Piece[] => users.get(piece)?.filter((user) => !latest.has(user)) ?? [];
  for (const [unit, offset] of [...lastChange].toSorted(([, a], [, b]) => Number(a < b) - Number(a > b))) {
    if (!latest.has(unit)) for (const piece of reach([unit], unseenUsers).keys()) latest.set(piece, offset);
  }
  return latest;
}

/** The function or instance field whose code holds a path. */
export function ownerOf(path: Path): Path | undefined {
  return findAround(path, (node) => isFunction(node) || (node.type === 'ClassProperty' && !node.static));
}

export function mayRunAtLoad(path: Path): boolean {
  const owner = ownerOf(path);
  if (!owner) return true;
  const isHandedOver = wrapped(owner).listKey === 'arguments' && !isOnlyKept(owner);
  return (isHandedOver || Boolean(callOn(owner))) && mayRunAtLoad(owner);
}

/** Whether a value is stored as it is, so that none of its code runs here. */
export function isOnlyKept(path: Path): boolean {
  const {parent, key, listKey} = wrapped(path);
  if (parent.type === 'ExportDefaultDeclaration') return true;
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'Identifier';
  if (parent.type === 'CallExpression' && listKey === 'arguments')
    return WRAPS_COMPONENT.test(calledName(parent));
  const {parentPath} = wrapped(path);
  if (parent.type === 'ArrayExpression') return isOnlyKept(parentPath!);
  return parent.type === 'ObjectProperty' && key === 'value' && isOnlyKept(parentPath!.parentPath!);
}
