// Records what project code reads, so that watch mode knows which pages an edit affects.
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {shortHash} from '../../shared/hash.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import type {Reads} from '../protocol.js';
import {settings} from './settings.js';

const {statSync, readdirSync, realpathSync} = fs;

/** A template that reads back what it wrote would otherwise rebuild for ever. */
const written = new Set<string>();
let current: Reads | undefined;

const fingerprinters: Record<string, (subject: string) => string> = {
  path(file) {
    const stats = statSync(file, {bigint: true});
    return stats.isDirectory() ? 'folder' : `${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
  },
  list: (folder) => shortHash(readdirSync(folder).toSorted().join('/')),
  tree: (folder) => shortHash(readdirSync(folder, {recursive: true, encoding: 'utf8'}).toSorted().join('\0')),
};

export function addFingerprinter(kind: string, fingerprinter: (subject: string) => string): void {
  fingerprinters[kind] = fingerprinter;
}

export function fingerprint(key: string): string {
  const colon = key.indexOf(':');
  try {
    return unrecorded(() => fingerprinters[key.slice(0, colon)]!(key.slice(colon + 1)));
  } catch {
    return 'missing';
  }
}

export function unrecorded<T>(action: () => T): T {
  const outer = current;
  current = undefined;
  try {
    return action();
  } finally {
    current = outer;
  }
}

export function noteRead(key: string): void {
  if (current && !current.has(key)) current.set(key, fingerprint(key));
}

export function noteReads(reads: Reads): void {
  for (const [key, value] of reads) current?.set(key, value);
}

/** Runs `action`, and fills `reads` with what it reads, whether or not it fails. */
export async function recording<T>(reads: Reads, action: () => T | Promise<T>): Promise<T> {
  const outer = current;
  current = settings.watching ? reads : undefined;
  try {
    return await action();
  } finally {
    current = outer;
    for (const file of written) for (const each of [file, targetOf(file)]) reads.delete(`path:${each}`);
  }
}

function noteCall(name: string, [target, option]: unknown[]): void {
  if (
    !current ||
    !(typeof target === 'string' || Buffer.isBuffer(target) || String(target).startsWith('file:'))
  )
    return;
  const file =
    typeof target === 'string' || Buffer.isBuffer(target)
      ? path.resolve(String(target))
      : fileURLToPath(String(target));
  if (PACKAGE_FILE.test(file)) return;
  const opensToWrite = name === 'open' && typeof option === 'string' && /[wa+]/.test(option);
  if (opensToWrite || /^(write|append)File$/.test(name)) return void written.add(file);
  const listing = (option as {recursive?: boolean} | undefined)?.recursive ? 'tree' : 'list';
  const kind = name.endsWith('dir') ? listing : 'path';
  // A watcher sees a symbolic link change, but not its target.
  if (!current.has(`${kind}:${file}`)) for (const each of [file, targetOf(file)]) noteRead(`${kind}:${each}`);
}

function targetOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

const WATCHED =
  'readFile open openAsBlob createReadStream stat lstat access exists readdir opendir writeFile appendFile';

if (settings.watching) {
  for (const name of WATCHED.split(' ')) {
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as [object, string][]) {
      const original: unknown = Reflect.get(owner, key);
      if (typeof original !== 'function') continue;
      const apply = (target: () => unknown, self: unknown, args: unknown[]): unknown => (
        noteCall(name, args),
        Reflect.apply(target, self, args)
      );
      Reflect.set(owner, key, new Proxy(original as () => unknown, {apply}));
    }
  }
  syncBuiltinESMExports();
}
