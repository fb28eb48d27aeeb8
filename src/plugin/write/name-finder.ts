import path from 'node:path';
import type {Offer} from '../../core/feature.js';
import {addTo} from '../../shared/graph.js';
import {splitQuery} from '../../shared/paths.js';
import {encodePath} from '../../shared/urls.js';

/** The part of an offer that finds files whose names are known beforehand. */
export class NameFinder implements Pick<Offer, 'endings' | 'namesAt'> {
  readonly endings: string[];
  /** By the end of a name that reads the same however the URL is escaped. */
  readonly #byTail = new Map<string, string[]>();
  readonly #lengths: number[];

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const file = splitQuery(name)[0];
      addTo(this.#byTail, (/[\w.-]*\.\w+$/.exec(file) ?? /\w*[^]$/.exec(encodePath(file)))![0], name);
    }
    const tails = [...this.#byTail.keys()];
    this.#lengths = [...new Set(tails.map(({length}) => length))];
    this.endings = [...new Set(tails.map((tail) => /\.?\w*[^]$/.exec(tail)![0]))];
  }

  namesAt(text: string, end: number): string[] {
    const names = this.#lengths.flatMap(
      (length) => this.#byTail.get(text.slice(Math.max(0, end - length), end)) ?? [],
    );
    const plain = names.filter((name) => text.endsWith(splitQuery(name)[0], end));
    if (plain.length === names.length) return names;
    const before = unescape(text.slice(Math.max(0, end - 1000), end));
    const whole = names.filter((name) => before.endsWith(splitQuery(name)[0]));
    // Escaped in some other way, or relative to another file, a name is known only by its last part.
    return whole.length
      ? whole
      : names.filter(
          (name) =>
            before.endsWith(`/${path.posix.basename(splitQuery(name)[0])}`) || encodePath(name) !== name,
        );
  }
}

/** Undoes the escapes of URLs and HTML. */
function unescape(text: string): string {
  const plain = text.replaceAll('&#x27;', "'").replaceAll('&amp;', '&');
  return plain.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
