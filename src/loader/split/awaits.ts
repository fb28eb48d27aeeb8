// The `await`s that run as a file loads.
import type {Node} from '@babel/types';
import {calledName} from './callees.js';
import {isResultUnused} from './changes.js';
import {within} from './ranges.js';
import type {Range} from './ranges.js';
import type {Scan} from './scan.js';
import {isFunction, unwrap} from './syntax.js';
import {findAround} from './tree.js';
import type {Path} from './tree.js';

/** Leaves out `await import(…)`, which gives code and not data. */
export function topLevelAwaits(range: Range, {contextual}: Scan): Path[] {
  return within(contextual, range).flatMap(({path}) => {
    const {node} = path;
    const waits =
      node.type === 'AwaitExpression' ? !givesModule(node.argument) : node.type === 'ForOfStatement';
    return waits && !findAround(path, isFunction) ? [path] : [];
  });
}

/** The first of those whose result is used. `await ready()` is an effect like any other. */
export function awaitedResultIn(range: Range, scan: Scan): Path | undefined {
  return topLevelAwaits(range, scan).find(
    (path) => path.node.type === 'ForOfStatement' || !isResultUnused(path),
  );
}

function givesModule(given: Node | null | undefined): boolean {
  const node = given && unwrap(given);
  if (node?.type === 'ArrayExpression') return node.elements.every(givesModule);
  if (node?.type !== 'CallExpression') return false;
  const {callee} = node;
  const [first] = node.arguments;
  if (callee.type !== 'MemberExpression') return callee.type === 'Import';
  if (calledName(node) === 'all') return givesModule(first);
  const picksExport =
    first?.type === 'ArrowFunctionExpression' && /^(Identifier|MemberExpression)$/.test(first.body.type);
  return calledName(node) === 'then' && picksExport && givesModule(callee.object);
}
