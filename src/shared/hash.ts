import {hash} from 'node:crypto';

/** A short name for some content. It is not for integrity checks. */
export function shortHash(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 12);
}
