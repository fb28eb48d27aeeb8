/** A fingerprint for each thing that was read, by a key of its kind and subject, such as `file:/a/b`. */
export type Reads = Map<string, string>;

export function splitKey(key: string): [kind: string, subject: string] {
  const colon = key.indexOf(':');
  return [key.slice(0, colon), key.slice(colon + 1)];
}

/** Keeps the earliest fingerprint, so that a change between two reads counts as a change. */
export function addReads(reads: Reads, more: Iterable<[string, string]>): void {
  for (const [key, fingerprint] of more) if (!reads.has(key)) reads.set(key, fingerprint);
}
