import {mergeUses} from '../../shared/island.js';
import type {CaptureFacts, Use} from '../../shared/island.js';
import {fail} from '../../shared/errors/index.js';
import {isAssignedThrough} from './changes.js';
import {contains, locate, rangeOf, within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';
import {clientRanges} from './sites.js';
import type {ModuleElement} from './sites.js';
import {isFunction, unwrap} from './syntax.js';
import {findAround} from './tree.js';
import {createUseFinder} from './uses.js';
import type {Binding, Path, Scope} from './tree.js';

/** A local function or class that client code uses. It is copied as code. */
export interface Moved extends Range {
  scope: Scope;
  declaration: Path;
}

/** A parameter, a local, `this` or a travelling top-level value that client code uses. It travels as data. */
export interface Captured extends CaptureFacts {
  scope: Scope;
  /** Where another of the same name hides it from the site: the moved code beside which it can be read. */
  readBeside?: Moved;
  /** A top-level value that all client code of the file shares. */
  isReceived?: boolean;
}

export interface Captures {
  /** The scopes around the site, outermost first. The file's own is among them only if a value of it travels. */
  scopes: Scope[];
  moved: Moved[];
  values: Captured[];
}

export function findCaptures(site: ModuleElement, scan: Scan): Captures {
  const scopes: Scope[] = [];
  for (let scope = site.use.scope; scope.parent; scope = scope.parent) scopes.unshift(scope);
  const useOf = createUseFinder(scan);
  const moved = new Map<Binding, Moved>();
  const values = new Map<unknown, {captured: Omit<Captured, 'use'>; uses: Use[]}>();

  const capture = (key: unknown, path: Path, captured: Omit<Captured, 'use'>): void => {
    if (!values.get(key)?.uses.push(useOf(path))) values.set(key, {captured, uses: [useOf(path)]});
  };

  const queue: (Range & Partial<Moved>)[] = clientRanges(site);
  for (const range of queue) {
    const readBeside = range.declaration && (range as Moved);
    for (const {name, local, path} of within(scan.references, range)) {
      if (name === 'arguments' && !local) checkOwnedInside(range, path, ownerOfThis(path), name);
      if (!local || !scopes.includes(local.scope) || moved.has(local)) continue;
      const code = movable(local);
      if (code) {
        moved.set(local, code);
        queue.push(code);
      } else if (site.use.scope.find(name) !== local) {
        capture(local, path, {name, scope: local.scope, deferred: true, readBeside});
      } else capture(local, path, {name, scope: local.scope, deferred: mayBeUnset(local, site, scopes)});
    }
    for (const {path} of within(scan.contextual, range)) {
      if (path.node.type !== 'ThisExpression' && path.node.type !== 'JSXIdentifier') {
        checkStaysMeaningful(range, path, scan.source);
        continue;
      }
      const owner = ownerOfThis(path);
      if (!owner || contains(range, rangeOf(owner.node).start)) continue;
      const hidden = ownerOfThis(site.use) !== owner;
      capture(owner, path, {
        name: 'this',
        scope: owner.scope,
        deferred: hidden,
        readBeside: hidden ? readBeside : undefined,
      });
    }
  }
  return {
    scopes,
    moved: [...moved.values()].toSorted((a, b) => a.start - b.start),
    values: Array.from(values.values(), ({captured, uses}) => ({...captured, use: mergeUses(uses)})),
  };
}

/** Whether the element may be made before the binding has its value. */
function mayBeUnset({path, scope, kind, constant}: Binding, site: ModuleElement, scopes: Scope[]): boolean {
  if (kind === 'param') return false;
  const isHoisted = scopes
    .slice(scopes.indexOf(scope) + 1)
    .some(({node}) => node.type === 'FunctionDeclaration');
  return rangeOf(path.node).end > site.start || (constant && isHoisted);
}

const movableCode = new WeakMap<Binding, Moved | undefined>();

function movable(binding: Binding): Moved | undefined {
  if (!movableCode.has(binding)) movableCode.set(binding, findMovable(binding));
  return movableCode.get(binding);
}

function findMovable(binding: Binding): Moved | undefined {
  const {path, scope} = binding;
  const {node} = path;
  const value =
    node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init
      ? unwrap(node.init)
      : node;
  const pattern =
    value === node ? /^(Function|Class|TSEnum)Declaration$/ : /^((Arrow)?Function|Class)Expression$/;
  const statement = value === node ? path : path.parentPath!;
  if (!pattern.test(value.type) || !statement.listKey || !binding.constant) return undefined;
  // A copy of the declaration would lack what is assigned to the function later.
  if (binding.references.some(isAssignedThrough)) return undefined;
  return {...rangeOf(node), scope, declaration: path};
}

function ownerOfThis(path: Path): Path | undefined {
  return findAround(
    path,
    (node) =>
      (isFunction(node) && node.type !== 'ArrowFunctionExpression') ||
      /^(Class(Private|Accessor)?Property|StaticBlock)$/.test(node.type),
  );
}

function checkStaysMeaningful(range: Range, path: Path, source: string): void {
  const {node} = path;
  const word = /^(new\.target|#?[\w$]+)/.exec(source.slice(node.start!, node.end!))?.[0] ?? '';
  if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') {
    checkOwnedInside(range, path, findAround(path, isFunction), word);
  } else if (node.type === 'Super' || word === 'new.target')
    checkOwnedInside(range, path, ownerOfThis(path), word);
  else if (node.type === 'PrivateName')
    checkOwnedInside(
      range,
      path,
      findAround(path, ({type}) => type === 'ClassBody'),
      word,
    );
}

function checkOwnedInside(range: Range, path: Path, owner: Path | undefined, word: string): void {
  if (!owner || !contains(range, rangeOf(owner.node).start)) fail('cannot-move', locate(path.node), word);
}
