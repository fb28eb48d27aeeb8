import {randomUUID} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import {shortHash} from '../shared/hash.js';

const CHECKSUM_LENGTH = shortHash('').length;

/** Files by name, each after a checksum. One that is damaged counts as missing. */
export class DiskCache {
  /** Why a file could not be saved. The build can do without. */
  failure: unknown;
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  read(name: string): Buffer | undefined {
    try {
      const saved = fs.readFileSync(path.join(this.#folder, name));
      const bytes = saved.subarray(CHECKSUM_LENGTH);
      return saved.toString('latin1', 0, CHECKSUM_LENGTH) === shortHash(bytes) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  /** Another build may be reading the folder, so a file appears whole or not at all. */
  save(name: string, bytes: Buffer): void {
    const draft = path.join(this.#folder, `${randomUUID()}.tmp`);
    try {
      fs.mkdirSync(this.#folder, {recursive: true});
      fs.writeFileSync(draft, Buffer.concat([Buffer.from(shortHash(bytes)), bytes]));
      fs.renameSync(draft, path.join(this.#folder, name));
    } catch (error) {
      this.failure = error;
    }
  }
}
