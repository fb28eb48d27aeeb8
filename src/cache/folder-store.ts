import {randomUUID} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import {shortHash} from '../shared/hash.js';
import type {Store} from './store.js';

const CHECKSUM_LENGTH = shortHash('').length;

/**
 * Bytes in a file for each key, which every config and shard of a project shares. A key names its content, so no
 * entry has a version of its own or is ever dropped. One that is damaged counts as missing.
 */
export class FolderStore implements Store {
  readonly #folder: string;
  /** Why a file could not be saved. The build can do without. */
  #failure?: {error: unknown};

  constructor(folder: string) {
    this.#folder = folder;
  }

  headerOf(): string {
    return '';
  }

  take(key: string): Buffer | undefined {
    try {
      const saved = fs.readFileSync(path.join(this.#folder, key));
      const bytes = saved.subarray(CHECKSUM_LENGTH);
      return saved.toString('latin1', 0, CHECKSUM_LENGTH) === shortHash(bytes) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  keep(): void {}

  /** Another build may be reading the folder, so a file appears whole or not at all. */
  save(key: string, _header: unknown, bytes: Buffer): void {
    const temporary = path.join(this.#folder, `${randomUUID()}.tmp`);
    try {
      fs.mkdirSync(this.#folder, {recursive: true});
      fs.writeFileSync(temporary, Buffer.concat([Buffer.from(shortHash(bytes)), bytes]));
      fs.renameSync(temporary, path.join(this.#folder, key));
    } catch (error) {
      this.#failure = {error};
    }
  }

  commit(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }
}
