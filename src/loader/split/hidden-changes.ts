// Changes that rule 3 of `docs/split.md` does not see, because they are made in a function or through another name.
import {reach} from '../../shared/graph.js';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {calledName} from './callees.js';
import type {Links} from './links.js';
import {locate, within} from './ranges.js';
import {findRunners} from './runners.js';
import type {Runner} from './runners.js';
import type {Scan} from './scan.js';
import {unwrap} from './syntax.js';
import type {Path} from './tree.js';
import type {Unit, Units} from './units.js';
import {createWriteFinder} from './writes.js';

/** Globals that mean the same at build time and in the browser. */
const PLAIN_GLOBAL =
  /^(Object|Array|String|Number|Boolean|BigInt|Symbol|Math|JSON|(Weak)?(Map|Set)|RegExp|Reflect|\w*Error|undefined|NaN|Infinity|parse(Int|Float)|(en|de)codeURI\w*)$/;
/** A package's methods say nothing about its state: `_.reverse(list)` does not change `_`. */
const OWN_FILE = /^(\.|[@~]\/|#)/;

export interface HiddenChange extends Runner {
  target: Unit;
  name: string;
  write: Path;
}

export interface Code {
  scan: Scan;
  units: Units;
  links: Links;
}

/** Makes a function that lists the changes to a unit's bindings. A comment says that the user has decided. */
export function createChangeFinder(
  {scan, units}: Code,
  stops: (path: Path) => boolean = () => false,
): (target: Unit) => HiddenChange[] {
  const writesTo = createWriteFinder(scan);
  return memoize((target: Unit) => {
    if (target.comment || (target.kind === 'import' && !OWN_FILE.test(target.request!))) return [];
    return target.names.flatMap((name) => {
      const binding = scan.program.scope.find(name);
      return (binding ? writesTo(binding) : []).flatMap((write) =>
        findRunners(write, scan, units, stops)
          .filter(({unit}) => !unit.comment && (unit !== target || unit.exported))
          .map((runner) => ({...runner, target, name, write})),
      );
    });
  });
}

/**
 * What a side must take in to run a declaration that fills one of its bindings. That is nothing at all where
 * the declaration would bring more than the code of the change and the literal list that it runs over.
 */
export function unitsToFill(
  {unit, when, through, write}: HiddenChange,
  code: Code,
  has: (unit: Unit) => boolean,
): Unit[] {
  const {links, scan} = code;
  const call = unit.node.type === 'VariableDeclarator' && unit.node.init && unwrap(unit.node.init);
  if (when !== 'load' || has(unit) || !call || call.type !== 'CallExpression') return [];
  const list = 'object' in call.callee && call.callee.object.type === 'Identifier' && call.callee.object.name;
  // In `fill(table)`, the code of the change is `fill`.
  const filler = write.listKey === 'arguments' && 'callee' in write.parent && calledName(write.parent);
  const isAllowed = (each: Unit): boolean =>
    (through.includes(each) || each.names[0] === filler || (each.names[0] === list && isLiteralList(each))) &&
    !each.comment &&
    isSelfContained(each, scan);
  const lacking = (each: Unit): Unit[] =>
    isAllowed(each)
      ? [...links(each).uses.client, ...links(each).changers].filter((other) => !has(other))
      : [];
  const brought = [...reach([unit], lacking).keys()];
  return brought.every(isAllowed) ? brought : [];
}

function isLiteralList({node}: Unit): boolean {
  const value = node.type === 'VariableDeclarator' && node.init ? unwrap(node.init) : node;
  return (
    value.type === 'ArrayExpression' &&
    value.elements.every((item) => /^(String|Numeric)Literal$/.test(item?.type ?? ''))
  );
}

function isSelfContained(unit: Unit, {references, contextual, loads}: Scan): boolean {
  return (
    !within(contextual, unit).length &&
    !within(loads, unit).length &&
    within(references, unit).every(
      ({name, path, implied}) => !implied && (path.scope.find(name) ?? PLAIN_GLOBAL.test(name)),
    )
  );
}

/** One problem for each binding, at the first of its changes. */
export function reportChanges(changes: HiddenChange[]): Problem[] {
  const first = new Map(changes.toReversed().map((change) => [change.name, change]));
  return Array.from(first.values(), ({name, write, when, unit}) =>
    when === 'render'
      ? problem('changed-by-template', locate(write.node), name)
      : problem('change-left-behind', locate(unit.node), name),
  );
}
