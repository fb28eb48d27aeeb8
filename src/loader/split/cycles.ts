import {addTo, reach} from '../../shared/graph.js';

/**
 * All that `roots` lead to, in groups whose members lead to each other. A group comes before those that it
 * leads to. This is Kosaraju's algorithm, without recursion because chains may be long.
 */
export function orderCycles<T>(roots: T[], next: (item: T) => T[]): T[][] {
  const sources = new Map<T, T[]>();
  const seen = new Set<T>();
  const finished: T[] = [];
  const stack: {item?: T; rest: T[]}[] = [{rest: [...roots]}];
  for (let top; (top = stack.at(-1));) {
    const item = top.rest.pop();
    if (item === undefined) {
      stack.pop();
      if (top.item !== undefined) finished.push(top.item);
    } else if (!seen.has(item)) {
      seen.add(item);
      const rest = [...next(item)];
      for (const other of rest) addTo(sources, other, item);
      stack.push({item, rest});
    }
  }

  const groups: T[][] = [];
  for (const item of finished.toReversed()) {
    if (!seen.has(item)) continue;
    const group = [
      ...reach([item], (each) => sources.get(each)?.filter((other) => seen.has(other)) ?? []).keys(),
    ];
    for (const member of group) seen.delete(member);
    groups.push(group);
  }
  return groups;
}
