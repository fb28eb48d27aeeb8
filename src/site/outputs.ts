import path from 'node:path';
import {displayPath, foldersAbove, foldName} from '../shared/paths.js';
import {fail} from '../shared/errors/index.js';

/** The output as a clean path with forward slashes, or an error that names its source. */
export function checkOutput(given: unknown, source: string, root: string, {mayLeave = false} = {}): string {
  const refuse = (cause: string): never =>
    fail('bad-output', undefined, JSON.stringify(given) ?? 'undefined', displayPath(root, source), cause);
  if (typeof given !== 'string' || !given.trim()) return refuse(given ? 'is not a string' : 'is missing');
  const output = path.posix.normalize(given.replaceAll('\\', '/'));
  if (!mayLeave && /^(\.\.(\/|$)|\/|[a-z]:)/i.test(output)) refuse('leaves the output folder');
  if (/(^|\/)\.{0,2}$/.test(output)) refuse('names a folder, not a file');
  if (/\p{Cc}/u.test(output) || !output.isWellFormed()) refuse('holds a control character');
  if (output.split('/').some((part) => Buffer.byteLength(part) > 255))
    refuse('has a name longer than 255 bytes');
  return output;
}

const NOT_ON_WINDOWS = /[<>:"|?*]|[^.][. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;

export function isPortable(output: string): boolean {
  return !NOT_ON_WINDOWS.test(output);
}

/** Refuses two things that would be written to one place, on any file system. */
export class Claims<Owner> {
  readonly #files = new Map<string, Owner>();
  readonly #folders = new Map<string, Owner>();

  readonly #describe: (owner: Owner) => string;

  constructor(describe: (owner: Owner) => string) {
    this.#describe = describe;
  }

  claim(output: string, owner: Owner): void {
    const key = foldName(output);
    const folders = foldersAbove(key);
    const other =
      [key, ...folders].map((each) => this.#files.get(each)).find(Boolean) ?? this.#folders.get(key);
    if (other) fail('output-taken', undefined, output, this.#describe(other), this.#describe(owner));
    this.#files.set(key, owner);
    for (const folder of folders) this.#folders.set(folder, owner);
  }

  /** Takes a place for something that is there already, whatever else is. */
  reserve(output: string, owner: Owner): void {
    this.#files.set(foldName(output), owner);
  }
}

/** Every shard sorts the same list, so each page falls to exactly one. */
export function outputsOfShard(outputs: string[], shard: string): Set<string> {
  const [index = 1, count = 1] = shard.split('/').map(Number);
  return new Set(outputs.toSorted().filter((_, position) => position % count === index - 1));
}
