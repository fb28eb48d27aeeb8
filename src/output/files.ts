// Writes, lists and removes files by their names below a folder.
import nodeFs from 'node:fs';
import path from 'node:path';
import {setImmediate} from 'node:timers/promises';
import {foldersAbove} from '../shared/paths.js';
import {bytesOf} from './sink.js';
import type {Body} from './sink.js';

/** The disk, or a development server's memory. Handing a small file to another thread costs more than writing it. */
export type FileSystem = Pick<
  typeof nodeFs,
  'mkdirSync' | 'statSync' | 'readFileSync' | 'writeFileSync' | 'unlinkSync' | 'rmdirSync'
>;

interface Target {
  fs: FileSystem;
  folder: string;
  /** A file that this folder already has, with the same bytes, is not written. */
  comparesWith?: string;
  interrupted?: AbortSignal;
}

/** Signals and timers get a turn after this many files. */
const FILES_PER_TURN = 200;

export async function writeFiles(
  files: Map<string, Body>,
  {fs, folder, comparesWith, interrupted}: Target,
): Promise<void> {
  const folders = new Set<string>();
  let count = 0;
  for (const [name, body] of files) {
    if (++count % FILES_PER_TURN === 0) await setImmediate();
    interrupted?.throwIfAborted();
    const bytes = bytesOf(body);
    if (comparesWith && holds(fs, path.join(comparesWith, name), bytes)) continue;
    const file = path.join(folder, name);
    const parent = path.dirname(file);
    if (!folders.has(parent)) fs.mkdirSync(parent, {recursive: true});
    folders.add(parent);
    fs.writeFileSync(file, bytes);
  }
}

function holds(fs: FileSystem, file: string, bytes: Buffer): boolean {
  return sizeOf(fs, file) === bytes.length && fs.readFileSync(file).equals(bytes);
}

/** Nothing where there is no such file. */
export function sizeOf(fs: FileSystem, file: string): number | undefined {
  try {
    const stats = fs.statSync(file, {throwIfNoEntry: false});
    return stats?.isFile() ? stats.size : undefined;
  } catch {
    // The path leads through a file.
    return undefined;
  }
}

/** Removes files, and the folders that this leaves empty. */
export function removeFiles(fs: FileSystem, folder: string, names: Iterable<string>): void {
  const folders = new Set<string>();
  for (const name of names) {
    ignoring(/^ENOENT$/, () => fs.unlinkSync(path.join(folder, name)));
    for (const above of name.startsWith('../') ? [] : foldersAbove(name)) folders.add(above);
  }
  for (const name of [...folders].toSorted((a, b) => b.length - a.length))
    ignoring(/^(ENOENT|ENOTEMPTY|EEXIST|ENOTDIR|EBUSY)$/, () => fs.rmdirSync(path.join(folder, name)));
}

function ignoring(codes: RegExp, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!codes.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** The files and links below a folder on disk. Links are not followed, and `skips` keeps out of a folder too. */
export function listEntries(folder: string, skips: (name: string) => boolean = () => false): string[] {
  const names: string[] = [];
  const prefixes = nodeFs.existsSync(folder) ? [''] : [];
  for (const prefix of prefixes) {
    for (const entry of nodeFs.readdirSync(path.join(folder, prefix), {withFileTypes: true})) {
      const name = prefix + entry.name;
      if (skips(name)) continue;
      if (entry.isDirectory()) prefixes.push(`${name}/`);
      else names.push(name);
    }
  }
  return names;
}
