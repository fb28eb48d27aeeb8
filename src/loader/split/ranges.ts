import type {Node} from '@babel/types';
import type {Location} from '../../shared/errors/index.js';

export interface Range {
  start: number;
  end: number;
}

export function rangeOf(node: Pick<Node, 'start' | 'end'>): Range {
  return {start: node.start ?? 0, end: node.end ?? 0};
}

export function contains({start, end}: Range, offset: number): boolean {
  return start <= offset && offset < end;
}

/** The items, sorted by `start`, that start in a range. A binary search keeps the split linear. */
export function within<T extends {start: number}>(items: readonly T[], {start, end}: Range): T[] {
  return items.slice(countBefore(items, start), countBefore(items, end));
}

export function countBefore(items: readonly {start: number}[], offset: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What is left of `range` around `holes`, which are sorted and apart. */
export function without(range: Range, holes: readonly Range[]): Range[] {
  const starts = [range.start, ...holes.map((hole) => hole.end)];
  return starts.map((start, index) => ({start, end: holes[index]?.start ?? range.end}));
}

export function byStart(a: {start: number}, b: {start: number}): number {
  return a.start - b.start;
}

export function locate({loc}: Pick<Node, 'loc'>): Location {
  if (!loc) return {};
  const endColumn = loc.end.line === loc.start.line ? loc.end.column : undefined;
  return {line: loc.start.line, column: loc.start.column, endColumn};
}
