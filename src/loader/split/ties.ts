import type {NodePath} from '@babel/traverse';
import {addTo, reach} from '../../common/graph.js';
import {mayChangeThrough} from './changes.js';
import type {Split} from './index.js';
import type {Island} from './links.js';
import {within} from './ranges.js';
import {callOn, isWritten, keyName, memberOn, wrapped} from './syntax.js';
import {declarerOf} from './units.js';
import type {Unit} from './units.js';

export type Piece = Unit | Island;

const CALLS_BACK_AT_ONCE = /^(map|flatMap|forEach|filter|find\w*|some|every|reduce\w*|sort|toSorted|from)$/;

interface Mention {
  piece: Piece;
  unit: Unit;
  path: NodePath;
  /** Whether it is evaluated when the file loads. */
  atLoad: boolean;
}

/** For a top-level binding, the client code that must be in its module although nothing there uses it. */
export function findTies(split: Split): Map<Piece, Piece[]> {
  const ties = new Map<Piece, Piece[]>();
  // With one module there is nothing to keep together.
  if (!split.islands.some(({site}) => site.lazy)) return ties;
  const mentions = findMentions(split);
  const lastChange = new Map<Unit, number>();
  for (const {piece, unit, path, atLoad} of mentions) {
    // A module cannot assign to what it imports.
    if (isWritten(path)) addTo(ties, unit, piece);
    if (!mayChangeThrough(path)) continue;
    lastChange.set(
      unit,
      Math.max(lastChange.get(unit) ?? 0, atLoad && 'node' in piece ? piece.start : Infinity),
    );
  }

  // `const first = count` must not wait for a lazy island while `count` moves on, nor must `readCount()`.
  const users = new Map<Piece, Piece[]>();
  for (const {piece, unit} of mentions) addTo(users, unit, piece);
  const stateful = reach<Piece>(lastChange.keys(), (piece) => users.get(piece) ?? []);
  const called: Unit[] = [];
  for (const {piece, unit, path, atLoad} of mentions) {
    if (!atLoad || 'site' in piece || !stateful.has(unit)) continue;
    const runs = isRun(path);
    if (runs) called.push(unit);
    if (runs || (lastChange.get(unit) ?? 0) > piece.start) addTo(ties, unit, piece);
  }
  const statefulUses = (unit: Unit): Unit[] =>
    split.links(unit).uses.client.filter((used) => stateful.has(used));
  for (const caller of reach(called, statefulUses).keys()) {
    for (const used of statefulUses(caller)) addTo(ties, used, caller);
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
        if (!unit || unit.kind === 'import') return [];
        return [{piece, unit, path: reference.path, atLoad: 'node' in piece && runsAtLoad(reference.path)}];
      }),
  );
}

function runsAtLoad(path: NodePath): boolean {
  const owner = path.findParent((each) => each.isFunction() || each.isClassProperty({static: false}));
  if (!owner) return true;
  return (Boolean(callOn(owner)) || isCalledBack(owner)) && runsAtLoad(owner);
}

/** Whether a function or class, or one of its methods, is run where it is named. */
function isRun(path: NodePath): boolean {
  const member = memberOn(path);
  return member ? isRun(member) : /^(callee|tag)$/.test(String(wrapped(path).key)) || isCalledBack(path);
}

function isCalledBack(path: NodePath): boolean {
  const {parent, listKey} = wrapped(path);
  return (
    listKey === 'arguments' && 'callee' in parent && CALLS_BACK_AT_ONCE.test(keyName(parent.callee) ?? '')
  );
}
