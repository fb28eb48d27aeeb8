import type {Offer} from '../../core/feature.js';
import {addTo} from '../../shared/graph.js';
import {escapeRegExp} from '../../shared/text.js';
import type {FinishedOutput} from '../cache/output-cache.js';

export type Named = FinishedOutput['named'];

/** The files that are published only if an output names them. Each output is scanned once for them all. */
export class Offers {
  readonly #offers: Offer[];
  /** The places of the offers that have each ending. */
  readonly #byEnding = new Map<string, number[]>();
  readonly #endings: RegExp | undefined;
  /** For each offer, the outputs that name each file. Those that are made already have no entry. */
  readonly #waiting: Map<string, Set<string | undefined>>[];
  readonly #made: Set<string>[];

  constructor(offers: Offer[]) {
    this.#offers = offers;
    for (const [index, {endings}] of offers.entries())
      for (const ending of endings) addTo(this.#byEnding, ending, index);
    const escaped = Array.from(this.#byEnding.keys(), escapeRegExp);
    this.#endings = escaped.length ? new RegExp(`(?:${escaped.join('|')})(?!\\w)`, 'g') : undefined;
    this.#waiting = offers.map(() => new Map<string, Set<string | undefined>>());
    this.#made = offers.map(() => new Set<string>());
  }

  namedIn(text: string): Named {
    const named = new Map<string, Named[number]>();
    for (const {0: ending, index} of this.#endings ? text.matchAll(this.#endings) : []) {
      for (const offer of this.#byEnding.get(ending)!)
        for (const name of this.#offers[offer]!.namesAt(text, index + ending.length))
          named.set(offer + name, {offer, name});
    }
    return [...named.values()];
  }

  want(named: Named, output: string | undefined): void {
    for (const {offer, name} of named) {
      if (this.#made[offer]!.has(name)) continue;
      const waiting = this.#waiting[offer]!;
      waiting.set(name, (waiting.get(name) ?? new Set<string | undefined>()).add(output));
    }
  }

  /** Makes the files that have been wanted since the last call. */
  async make(): Promise<void> {
    for (const [index, offer] of this.#offers.entries()) {
      const wanted = this.#waiting[index]!;
      this.#waiting[index] = new Map();
      for (const name of wanted.keys()) this.#made[index]!.add(name);
      await offer.make(wanted);
    }
  }
}
