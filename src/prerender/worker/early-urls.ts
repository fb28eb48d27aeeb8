// An entry's URL comes from a listing, and listings may read it. Those run again once every other has.
import {randomUUID} from 'node:crypto';
import {addFingerprinter, noteRead} from './reads.js';

// What such a listing has read is known only after it has run, so it is never taken from an earlier build.
addFingerprinter('early-url', () => randomUUID());

export class EarlyUrls {
  /** The ids of the sources that must be listed again. */
  readonly provisional: string[] = [];
  /** How often code has been given a stand-in for a URL. */
  guesses = 0;
  /** Gives the URLs as the first round of listings left them. It is set for the second. */
  settled?: (key: string) => string | undefined;

  urlOf(key: string, base: string): string | undefined {
    if (this.settled) return this.settled(key);
    this.guesses += 1;
    return `${base}${this.guesses}/`;
  }

  /** Says whether a listing that has just ended is provisional. A module may have kept what an earlier one read. */
  endListing(id: string): boolean {
    if (!this.guesses) return false;
    noteRead('early-url:');
    if (!this.settled) this.provisional.push(id);
    return !this.settled;
  }
}
