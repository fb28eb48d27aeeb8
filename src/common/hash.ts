import {createHash} from 'node:crypto';

/** A short name for some content. It is not for integrity checks. */
export function shortHash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 12);
}
