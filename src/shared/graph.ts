/** Everything reachable from `roots`, each with the item through which it was first reached. */
export function reach<T>(roots: Iterable<T>, next: (item: T) => Iterable<T>): Map<T, T | undefined> {
  const reached = new Map<T, T | undefined>(Array.from(roots, (root) => [root, undefined]));
  for (const item of reached.keys()) {
    for (const other of next(item)) if (!reached.has(other)) reached.set(other, item);
  }
  return reached;
}

/** The way from a root to `item`, in a result of `reach`. */
export function wayTo<T>(reached: Map<T, T | undefined>, item: T): T[] {
  const way: T[] = [];
  for (let step: T | undefined = item; step !== undefined; step = reached.get(step)) way.push(step);
  return way.toReversed();
}

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
