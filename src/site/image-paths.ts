// A string in data that names an image, or a public file, stands for that file's URL.
import {isPlainObject} from '../shared/encode.js';
import {IMAGE_FILE} from '../shared/paths.js';
import {isExternal, splitUrl} from '../shared/urls.js';

/** Whether a text could name one. Only the disk can tell whether it does. */
function mayBePath(text: string): boolean {
  if (text.length > 1000 || isExternal(text) || text.includes('\n')) return false;
  const [name] = splitUrl(text);
  return name.startsWith('/') ? /\.\w+$/.test(name) : IMAGE_FILE.test(name);
}

/** A copy of `value` with each such string replaced, or `value` itself where that changes nothing. */
export function mapImagePaths<T>(
  value: T,
  replace: (path: string) => string,
  within = new Set<unknown>(),
): T {
  if (typeof value === 'string') return (mayBePath(value) ? replace(value) : value) as T;
  if ((!Array.isArray(value) && !isPlainObject(value)) || within.has(value)) return value;
  within.add(value);
  const before = Object.entries(value as Record<string, unknown>);
  const after = before.map(([key, item]) => [key, mapImagePaths(item, replace, within)] as const);
  within.delete(value);
  if (after.every(([, item], index) => Object.is(item, before[index]![1]))) return value;
  return (Array.isArray(value) ? after.map(([, item]) => item) : Object.fromEntries(after)) as T;
}

export function findImagePaths(value: unknown): string[] {
  const paths = new Set<string>();
  mapImagePaths(value, (path) => (paths.add(path), path));
  return [...paths];
}
