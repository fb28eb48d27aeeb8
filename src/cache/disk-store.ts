// One file holds the values, then their index, and then a footer that says where the index is.
// A build writes a new file and renames it over the old one, so a build that is killed, or two at once,
// leave a whole file. Every part has a checksum, and a part that fails it counts as absent.
import {randomUUID} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import {crc32} from 'node:zlib';
import {shortHash} from '../shared/hash.js';
import {readAt, Spool} from '../shared/spool.js';
import type {Store} from './store.js';

interface Extent {
  offset: number;
  size: number;
  checksum: number;
}

type Index = Map<string, Extent & {header: unknown}>;

const FOOTER_SIZE = 128;
const VALUES_PER_WRITE = 64;
const DAY = 86_400_000;

export class DiskStore implements Store {
  readonly #file: string;
  readonly #version: string;
  readonly #temporary: string;
  readonly #index: Index = new Map();
  #earlier?: {descriptor: number; index: Index};
  #spool?: Spool;
  /** The size of the new file, with the bytes that wait to be written together. */
  #size = 0;
  readonly #waiting: Buffer[] = [];
  /** Why the new file cannot be written. */
  #failure?: {error: unknown};

  /** A file with another `version` is not read. */
  constructor(file: string, version: string) {
    this.#file = file;
    this.#version = shortHash(`${process.versions.v8} ${version}`);
    this.#temporary = `${file}.${randomUUID()}.tmp`;
    this.#open();
  }

  headerOf(key: string): unknown {
    return this.#earlier?.index.get(key)?.header;
  }

  take(key: string): unknown {
    const entry = this.#earlier?.index.get(key);
    const bytes = entry && readChecked(this.#earlier!.descriptor, entry);
    if (!bytes) return undefined;
    this.#add(key, entry.header, bytes, entry.checksum);
    return v8.deserialize(bytes);
  }

  keep(key: string): void {
    const entry = this.#earlier?.index.get(key);
    if (entry && !this.#index.has(key))
      this.#add(
        key,
        entry.header,
        readAt(this.#earlier!.descriptor, entry.offset, entry.size),
        entry.checksum,
      );
  }

  save(key: string, header: unknown, value: unknown): void {
    const bytes = v8.serialize(value);
    this.#add(key, header, bytes, crc32(bytes));
  }

  /** Throws if the file could not be written. */
  commit(): void {
    if (this.#earlier) fs.closeSync(this.#earlier.descriptor);
    this.#earlier = undefined;
    const index = v8.serialize(this.#index);
    const footer = {
      offset: this.#append(index),
      size: index.length,
      checksum: crc32(index),
      version: this.#version,
    };
    this.#append(Buffer.from(JSON.stringify(footer).padEnd(FOOTER_SIZE)));
    this.#flush();
    this.#spool?.close();
    try {
      if (this.#failure) throw this.#failure.error;
      fs.renameSync(this.#temporary, this.#file);
    } finally {
      if (this.#spool) this.#removeLeftovers();
    }
  }

  #open(): void {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(this.#file, 'r');
      const end = fs.fstatSync(descriptor).size - FOOTER_SIZE;
      const footer = JSON.parse(readAt(descriptor, end, FOOTER_SIZE).toString()) as Extent & {
        version: string;
      };
      const index =
        footer.version === this.#version &&
        footer.offset + footer.size === end &&
        readChecked(descriptor, footer);
      if (index) this.#earlier = {descriptor, index: v8.deserialize(index) as Index};
    } catch {
      // There is no cache yet, or a damaged one. Either way the build starts afresh.
    }
    if (descriptor !== undefined && !this.#earlier) fs.closeSync(descriptor);
  }

  #add(key: string, header: unknown, bytes: Buffer, checksum: number): void {
    this.#index.set(key, {offset: this.#append(bytes), size: bytes.length, checksum, header});
  }

  #append(bytes: Buffer): number {
    if (this.#waiting.push(bytes) === VALUES_PER_WRITE) this.#flush();
    this.#size += bytes.length;
    return this.#size - bytes.length;
  }

  #flush(): void {
    const bytes = Buffer.concat(this.#waiting.splice(0));
    if (this.#failure) return;
    try {
      if (!this.#spool) fs.mkdirSync(path.dirname(this.#file), {recursive: true});
      (this.#spool ??= new Spool(this.#temporary)).add(bytes);
    } catch (error) {
      this.#failure = {error};
    }
  }

  /** Those of this build, and of builds that were killed. A recent one may belong to a build that is running. */
  #removeLeftovers(): void {
    const folder = path.dirname(this.#file);
    for (const name of fs.readdirSync(folder).filter((each) => each.endsWith('.tmp'))) {
      const file = path.join(folder, name);
      const isOld = Date.now() - (fs.statSync(file, {throwIfNoEntry: false})?.mtimeMs ?? 0) > DAY;
      if (isOld || file === this.#temporary) fs.rmSync(file, {force: true});
    }
  }
}

function readChecked(descriptor: number, {offset, size, checksum}: Extent): Buffer | undefined {
  const bytes = readAt(descriptor, offset, size);
  return crc32(bytes) === checksum ? bytes : undefined;
}
