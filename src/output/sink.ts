import {Spool} from '../shared/spool.js';
import type {StoredBytes} from '../shared/spool.js';

export type Body = string | Uint8Array | StoredBytes;

/** Where the files of a site go. Nothing reaches the output folder until the build has succeeded. */
export interface OutputSink {
  /** With `isAsset` it is sure to be among the bundler's assets, in place of any of that name. */
  write(path: string, body: Body, isAsset?: boolean): void;
  read(path: string): Buffer | undefined;
  /** The files that the bundler was not given. */
  readonly direct: Map<string, Body>;
  /** The files that an earlier build of a watch session wrote, and that need no writing. */
  readonly unchanged: Map<string, Body>;
}

export function isStored(body: Body): body is StoredBytes {
  return typeof body === 'object' && 'read' in body;
}

export function lengthOf(body: Body): number {
  return isStored(body) ? body.size : Buffer.byteLength(body);
}

export function bytesOf(body: Body): Buffer {
  if (isStored(body)) return body.read();
  return typeof body === 'string'
    ? Buffer.from(body)
    : Buffer.from(body.buffer, body.byteOffset, body.length);
}

/** Holds the first bodies of a build in memory and the rest on disk, so that memory does not grow with a site. */
export class BodyBuffer {
  #room: number;
  #spool?: Spool;

  constructor(bytesInMemory: number) {
    this.#room = bytesInMemory;
  }

  get isFull(): boolean {
    return this.#room < 0;
  }

  hold(body: Body): Buffer | StoredBytes {
    if (isStored(body)) return body;
    const bytes = bytesOf(body);
    this.#room -= bytes.length;
    if (this.#room >= 0) return bytes;
    return (this.#spool ??= Spool.temporary()).add(bytes);
  }

  close(): void {
    this.#spool?.close();
    this.#spool = undefined;
  }
}
