// React's `cache()` keeps results only in its build for server components, which cannot render HTML.
import {React} from './react.js';

interface Node {
  next: Map<unknown, Node>;
  outcome?: {value: unknown} | {error: unknown};
}

let root: Node | undefined;

/** Forgets all results. While no page renders, none is kept. */
export function resetCache(isRendering: boolean): void {
  root = isRendering ? {next: new Map()} : undefined;
}

function cache(compute: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
  return function cached(...args) {
    if (!root) return compute(...args);
    let node = root;
    for (const key of [cached, ...args]) {
      if (!node.next.has(key)) node.next.set(key, {next: new Map()});
      node = node.next.get(key)!;
    }
    try {
      node.outcome ??= {value: compute(...args)};
    } catch (error) {
      node.outcome = {error};
    }
    if ('error' in node.outcome) throw node.outcome.error;
    return node.outcome.value;
  };
}

if ('cache' in React) Object.assign(React, {cache});
