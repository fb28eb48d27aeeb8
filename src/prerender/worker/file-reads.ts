// Records the files and folders that project code reads through `node:fs`, `node:sqlite` and Node's `require`.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {stampOf} from '../../cache/cache.js';
import {splitKey} from '../../cache/reads.js';
import type {Reads} from '../../cache/reads.js';
import {shortHash} from '../../shared/hash.js';
import {requireLazily} from '../../shared/packages.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import {intercept} from './intercept.js';
import {
  addFingerprinter,
  findCaller,
  fingerprint,
  isLoadingPackage,
  isRecording,
  noteCall,
  unrecorded,
} from './reads.js';
import {settings} from '../worker-settings.js';

const {statSync, readdirSync, readFileSync, realpathSync} = fs;

/** For each function, the kind of thing that its result depends on. */
const KINDS = Object.entries({
  file: 'readFile openAsBlob createReadStream copyFile',
  open: 'open',
  stat: 'stat lstat',
  exists: 'access exists',
  list: 'readdir opendir',
  write: 'writeFile appendFile',
});

const PACKAGE_CODE = /(\.([cm]?js|node)|[\\/]package\.json)$/;

const written = new Set<string>();
/** The files that were opened for both reading and writing. */
const writable = new Set<string>();
const hashes = new Map<string, {stamp: string; hash: string}>();

/** A folder's own times change with its files, which are watched by themselves. It throws for a missing file. */
function stampOfEntry(file: string): string {
  return statSync(file).isDirectory() ? 'folder' : stampOf(file);
}

/** A fresh checkout has new times for the same files, so a cache on disk goes by content. */
function hashOf(file: string): string {
  const stamp = stampOfEntry(file);
  if (stamp === 'folder' || settings.keeps !== 'on-disk') return stamp;
  if (hashes.get(file)?.stamp !== stamp) hashes.set(file, {stamp, hash: shortHash(readFileSync(file))});
  return hashes.get(file)!.hash;
}

function namesIn(folder: string, recursive: boolean): string {
  return shortHash(readdirSync(folder, {recursive, encoding: 'utf8'}).toSorted().join('\0'));
}

/** A template that reads back what it wrote would otherwise rebuild for ever. */
export function dropWrittenFiles(reads: Reads): void {
  if (!(written.size + writable.size) || settings.keeps === 'on-disk') return;
  for (const [key, before] of reads) {
    const [, file] = splitKey(key);
    if (written.has(file) || (writable.has(file) && fingerprint(key) !== before)) reads.delete(key);
  }
}

/** What a file is opened for. One that is emptied as it opens has nothing to read. */
function kindOfOpen(flags: unknown): 'file' | 'write' | 'update' {
  const {O_WRONLY, O_RDWR, O_TRUNC} = fs.constants;
  if (typeof flags === 'number')
    return flags & (O_WRONLY | O_TRUNC) ? 'write' : flags & O_RDWR ? 'update' : 'file';
  if (typeof flags !== 'string' || /^[rs]+$/.test(flags)) return 'file';
  return flags.includes('+') && !flags.includes('w') ? 'update' : 'write';
}

function pathOf(target: unknown): string | undefined {
  if (typeof target === 'string' || Buffer.isBuffer(target)) return path.resolve(String(target));
  return String(target).startsWith('file:') ? fileURLToPath(String(target)) : undefined;
}

function noteFile(given: string, [target, option]: unknown[]): void {
  const file = isRecording() && pathOf(target);
  // The packages' versions cover their code.
  if (!file || (PACKAGE_FILE.test(file) && PACKAGE_CODE.test(file))) return;
  const caller = findCaller();
  if (!caller && (PACKAGE_FILE.test(file) || (isLoadingPackage() && given !== 'file'))) return;
  const kind = given === 'open' ? kindOfOpen(option) : given;
  const isTree = kind === 'list' && (option as {recursive?: boolean} | undefined)?.recursive;
  // A watcher sees a symbolic link change, but not its target.
  for (const each of new Set([file, targetOf(file)])) {
    if (kind === 'update') writable.add(each);
    if (kind === 'write') written.add(each);
    // The build and glob packages ask only what kind of thing is there.
    else if (kind === 'stat' && !caller) noteCall(`exists:${each}`);
    else noteCall(`${isTree ? 'tree' : kind === 'update' ? 'file' : kind}:${each}`, caller);
  }
}

/** Node reads a module once, so only the call shows that a second package depends on it too. */
function recordRequires(): void {
  const {prototype} = Module;
  prototype.require = new Proxy(Reflect.get(prototype, 'require'), {
    apply(original, parent: Module, [request]: [string]): unknown {
      const loaded: unknown = Reflect.apply(original, parent, [request]);
      const mayBeOwn =
        isRecording() && parent.filename && (path.isAbsolute(request) || request.startsWith('../../'));
      const file =
        mayBeOwn &&
        !PACKAGE_FILE.test(request) &&
        unrecorded(() => Module.createRequire(parent.filename).resolve(request));
      if (file && !PACKAGE_FILE.test(file)) noteFile('file', [file]);
      return loaded;
    },
  });
}

/** SQLite reads its files itself. What was last written to a database may still be in its log. */
function recordDatabases(): void {
  if (!Module.isBuiltin('node:sqlite')) return;
  // Node warns that the module is experimental, which a site that does not use it should not be told.
  const emitWarning: unknown = Reflect.get(process, 'emitWarning');
  process.emitWarning = () => {};
  const sqlite = requireLazily('node:sqlite') as object;
  Reflect.set(process, 'emitWarning', emitWarning);
  intercept(sqlite, 'DatabaseSync', ([location]) => {
    const isUri = typeof location === 'string' && location.startsWith('file:/');
    const file =
      location === '' || location === ':memory:' ? undefined : pathOf(isUri ? new URL(location) : location);
    if (!file) return;
    noteFile('update', [file]);
    noteFile('file', [`${file}-wal`]);
  });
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
  addFingerprinter('stat', stampOfEntry);
  addFingerprinter('exists', (file) => (statSync(file).isDirectory() ? 'folder' : 'file'));
  addFingerprinter('list', (folder) => namesIn(folder, false));
  addFingerprinter('tree', (folder) => namesIn(folder, true));
  recordRequires();
  recordDatabases();
  for (const [kind, names] of KINDS) {
    for (const name of names.split(' ')) {
      const note = (args: unknown[]): void => noteFile(kind, args);
      intercept(fs, name, note);
      intercept(fs, `${name}Sync`, note);
      intercept(fs.promises, name, note);
    }
  }
}
