import type * as Levenshtein from 'fastest-levenshtein';
import {requireLazily} from './packages.js';

/** The candidate that `given` is most likely a typo for, if any is close. */
export function nearest(given: string, candidates: Iterable<string>): string | undefined {
  const {distance} = requireLazily('fastest-levenshtein') as typeof Levenshtein;
  let best: string | undefined;
  let limit = Math.max(2, Math.floor(given.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - given.length) >= limit) continue;
    const edits = distance(given.toLowerCase(), candidate.toLowerCase());
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}
