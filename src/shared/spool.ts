import {randomUUID} from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Bytes that are kept on disk until they are needed. */
export interface StoredBytes {
  size: number;
  read(): Buffer;
}

export function readAt(descriptor: number, offset: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(size);
  for (let done = 0; done < size;) {
    const count = fs.readSync(descriptor, bytes, done, size - done, offset + done);
    if (!count) throw new Error('The file ends early.');
    done += count;
  }
  return bytes;
}

/** A file that grows at its end, and gives back any piece that was added. */
export class Spool {
  readonly #descriptor: number;
  #size = 0;

  constructor(file: string) {
    this.#descriptor = fs.openSync(file, 'wx+', 0o600);
  }

  /** One with no name, which is gone however the process ends. */
  static temporary(): Spool {
    const file = path.join(os.tmpdir(), `jsx-page-loader-${randomUUID()}`);
    const spool = new Spool(file);
    fs.rmSync(file);
    return spool;
  }

  add(bytes: Uint8Array): StoredBytes & {offset: number} {
    const [offset, size] = [this.#size, bytes.length];
    for (let done = 0; done < size;)
      done += fs.writeSync(this.#descriptor, bytes, done, size - done, offset + done);
    this.#size += size;
    return new Piece(this.#descriptor, offset, size);
  }

  close(): void {
    fs.closeSync(this.#descriptor);
  }
}

/** A closure would keep the bytes that it was made beside. */
class Piece implements StoredBytes {
  readonly #descriptor: number;
  readonly offset: number;
  readonly size: number;

  constructor(descriptor: number, offset: number, size: number) {
    this.#descriptor = descriptor;
    this.offset = offset;
    this.size = size;
  }

  read(): Buffer {
    return readAt(this.#descriptor, this.offset, this.size);
  }
}
