import type * as NodeFs from 'node:fs';
import path from 'node:path';
import {setImmediate} from 'node:timers/promises';
import {promisify} from 'node:util';
import {limitHeap} from '../shared/heap.js';
import {bytesOf} from './sink.js';
import type {Body} from './sink.js';

type BlockingMethod = 'mkdirSync' | 'statSync' | 'readFileSync' | 'writeFileSync';

/** A bundler's output file system. It need not have the methods that block. */
export type FileSystem = Pick<typeof NodeFs, 'mkdir' | 'writeFile'> &
  Partial<Pick<typeof NodeFs, BlockingMethod>>;

interface Target {
  fs: FileSystem;
  folder: string;
  /** Whether a file that already holds the same bytes is left untouched. */
  compares: boolean | undefined;
}

/** Signals and timers get a turn after this many files. */
const FILES_PER_TURN = 200;

/** Writes files by their paths. It blocks where it can: handing a small file to another thread costs more than writing it. */
export async function writeFiles(files: Map<string, Body>, {fs, folder, compares}: Target): Promise<void> {
  const mkdir = fs.mkdirSync?.bind(fs) ?? promisify(fs.mkdir).bind(fs);
  const write: (file: string, bytes: Buffer) => unknown =
    fs.writeFileSync?.bind(fs) ?? promisify(fs.writeFile).bind(fs);
  const folders = new Set<string>();
  let count = 0;
  for (const [output, body] of files) {
    const file = path.join(folder, output);
    const parent = path.dirname(file);
    const bytes = bytesOf(body);
    if (!folders.has(parent)) await mkdir(parent, {recursive: true});
    folders.add(parent);
    if (!compares || !holds(fs, file, bytes)) await write(file, bytes);
    if (++count % FILES_PER_TURN === 0) await setImmediate().then(limitHeap);
  }
}

function holds(fs: FileSystem, file: string, bytes: Buffer): boolean {
  try {
    const stats = fs.statSync?.(file, {throwIfNoEntry: false});
    return stats?.size === bytes.length && fs.readFileSync?.(file).equals(bytes) === true;
  } catch {
    // Writing it will say what is wrong.
    return false;
  }
}
