// Which top-level statements make a piece of code run.
import {calledName} from './callees.js';
import type {Scan} from './scan.js';
import {callOn, keyName, memberOn, wrapped} from './syntax.js';
import {ownerOf} from './ties.js';
import type {Path} from './tree.js';
import {unitAt} from './units.js';
import type {Unit, Units} from './units.js';
import {CALLS_AT_ONCE} from './writes.js';

/** A build never waits for the callbacks of these. */
const CALLS_LATER =
  /^(use(Layout|Insertion)?Effect|useSyncExternalStore|set(Timeout|Interval)|request\w+|addEventListener|subscribe|on)$/;
const GIVES_BACK = /^(memo|forwardRef|useCallback|useEffectEvent|debounce|throttle)$/;

export interface Runner {
  unit: Unit;
  /** `load` is certain. `maybe` hands the code to an unknown function, and `render` exports or renders it. */
  when: 'load' | 'maybe' | 'render';
  /** The units that hold the functions between the runner and the code. */
  through: Unit[];
}

interface Step {
  path: Path;
  /** Whether `path` gives a function that runs the code, as opposed to running it. */
  isValue: boolean;
  isSure: boolean;
  before?: Step;
}

/** The statements that run `start` without an event. No way is followed through a path that `stops`. */
export function findRunners(start: Path, scan: Scan, units: Units, stops: (path: Path) => boolean): Runner[] {
  const runners: Runner[] = [];
  const steps: Step[] = [{path: start, isValue: false, isSure: true}];
  const seen = {values: new Set<Path>(), others: new Set<Path>()};

  for (const step of steps) {
    const {path, isValue} = step;
    const done = isValue ? seen.values : seen.others;
    if (done.has(path) || stops(path)) continue;
    done.add(path);
    const owner = ownerOf(path);
    const unit = unitAt(units, path.node.start!);
    const note = (when: Runner['when']): void => {
      if (unit) runners.push({unit, when, through: unitsOnWay(step, units)});
    };
    const next = (to: Path, givesValue: boolean, isSure = true): void => {
      steps.push({path: to, isValue: givesValue, isSure: isSure && step.isSure, before: step});
    };

    const {parent, parentPath, key, listKey} = wrapped(path);
    if (!isValue) {
      if (owner) next(owner, true);
      else if (parent.type === 'JSXOpeningElement') note('render');
      else note(step.isSure ? 'load' : 'maybe');
    } else if (callOn(path) || key === 'callee' || key === 'tag' || parent.type === 'JSXOpeningElement') {
      next(path, false);
    } else if (listKey === 'arguments' && 'callee' in parent) {
      const name = calledName(parent);
      if (GIVES_BACK.test(name)) next(parentPath!, true);
      else if (!CALLS_LATER.test(name)) next(path, false, CALLS_AT_ONCE.test(name));
    } else {
      if (!owner && unit?.exported) note('render');
      for (const other of otherNamesOf(path, scan)) next(other, true);
    }
  }
  return runners;
}

/** The expressions that give the same function as `value`, where it is stored under a name. */
function otherNamesOf(value: Path, scan: Scan): Path[] {
  const {node, parent, parentPath} = wrapped(value);
  const holder = parent.type === 'ObjectProperty' || parent.type === 'ClassProperty' ? parentPath! : value;
  // Rendering or constructing a class may run any of these.
  if (holder.parent.type === 'ClassBody') {
    const isField = holder === value && node.type === 'ClassProperty';
    const runs = isField || /^(constructor|render)$/.test(keyName(holder.node) ?? '');
    if (runs) return [holder.parentPath!.parentPath!];
  }
  if (/^(ObjectExpression|ClassBody)$/.test(holder.parent.type)) {
    const object = holder.parent.type === 'ClassBody' ? holder.parentPath!.parentPath! : holder.parentPath!;
    const members = otherNamesOf(object, scan).flatMap((each) => memberOn(each) ?? []);
    return members.filter((member) => keyName(member.node) === keyName(holder.node));
  }
  const id = parent.type === 'VariableDeclarator' ? parent.id : 'id' in node ? node.id : undefined;
  return (id && scan.declared.get(id)?.references) || [];
}

function unitsOnWay(last: Step, units: Units): Unit[] {
  const found = new Set<Unit | undefined>();
  for (let step: Step | undefined = last; step; step = step.before)
    found.add(unitAt(units, step.path.node.start!));
  return [...found].filter((unit) => unit !== undefined);
}
