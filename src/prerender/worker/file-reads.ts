// Records the files and folders that project code reads through `node:fs`.
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {shortHash} from '../../shared/hash.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {splitKey} from '../../shared/reads.js';
import type {Reads} from '../../shared/reads.js';
import {intercept} from './intercept.js';
import {addFingerprinter, findCaller, isRecording, noteCall} from './reads.js';
import {settings} from './settings.js';

const {statSync, readdirSync, readFileSync, realpathSync} = fs;

/** For each function, the kind of thing that its result depends on. */
const KINDS = Object.entries({
  file: 'readFile open openAsBlob createReadStream',
  stat: 'stat lstat',
  exists: 'access exists',
  list: 'readdir opendir',
  write: 'writeFile appendFile',
});

const written = new Set<string>();
const hashes = new Map<string, {stamp: string; hash: string}>();

function stampOf(file: string): string {
  const stats = statSync(file, {bigint: true});
  return stats.isDirectory() ? 'folder' : `${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
}

/** A fresh checkout has new times for the same files, so a cache on disk goes by content. */
function hashOf(file: string): string {
  const stamp = stampOf(file);
  if (stamp === 'folder' || settings.keeps !== 'on-disk') return stamp;
  if (hashes.get(file)?.stamp !== stamp) hashes.set(file, {stamp, hash: shortHash(readFileSync(file))});
  return hashes.get(file)!.hash;
}

function namesIn(folder: string, recursive: boolean): string {
  return shortHash(readdirSync(folder, {recursive, encoding: 'utf8'}).toSorted().join('\0'));
}

/** A template that reads back what it wrote would otherwise rebuild for ever. */
export function dropWrittenFiles(reads: Reads): void {
  if (!written.size || settings.keeps === 'on-disk') return;
  for (const key of reads.keys()) if (written.has(splitKey(key)[1])) reads.delete(key);
}

function noteFile(kind: string, [target, option]: unknown[]): void {
  const isPath = typeof target === 'string' || Buffer.isBuffer(target);
  if (!isRecording() || !(isPath || String(target).startsWith('file:'))) return;
  const file = isPath ? path.resolve(String(target)) : fileURLToPath(String(target));
  const caller = findCaller();
  // Node and packages read their own code, which the packages' versions cover.
  if (PACKAGE_FILE.test(file) && (!caller || caller.through || /\.[cm]?js$/.test(file))) return;
  // A watcher sees a symbolic link change, but not its target.
  const files = new Set([file, targetOf(file)]);
  const writes =
    kind === 'write' || (kind === 'file' && typeof option === 'string' && /^(r\+|[wa]x?\+?)$/.test(option));
  const isTree = kind === 'list' && (option as {recursive?: boolean} | undefined)?.recursive;
  for (const each of files) {
    if (writes) written.add(each);
    // The build and glob packages ask only what kind of thing is there.
    else if (kind === 'stat' && !caller) noteCall(`exists:${each}`);
    else noteCall(`${isTree ? 'tree' : kind}:${each}`, caller);
  }
}

function targetOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

export function recordFileReads(): void {
  addFingerprinter('file', hashOf);
  addFingerprinter('stat', stampOf);
  addFingerprinter('exists', (file) => (statSync(file).isDirectory() ? 'folder' : 'file'));
  addFingerprinter('list', (folder) => namesIn(folder, false));
  addFingerprinter('tree', (folder) => namesIn(folder, true));
  for (const [kind, names] of KINDS) {
    for (const name of names.split(' ')) {
      const note = (args: unknown[]): void => noteFile(kind, args);
      intercept(fs, name, note);
      intercept(fs, `${name}Sync`, note);
      intercept(fs.promises, name, note);
    }
  }
}
