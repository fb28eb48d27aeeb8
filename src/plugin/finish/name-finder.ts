import path from 'node:path';
import {addTo} from '../../shared/graph.js';
import {splitQuery} from '../../shared/paths.js';
import {encodePath} from '../../shared/urls.js';

/** Finds which of many files a text names, in one pass: it looks for their extensions, and then back from each. */
export class NameFinder {
  /** By the end of a name that reads the same however the URL is escaped. */
  readonly #byEnding = new Map<string, string[]>();
  readonly #lengths: number[];
  readonly #extensions: RegExp | undefined;
  /** Those with no such end. */
  readonly #odd: string[] = [];

  constructor(names: string[]) {
    for (const name of names) {
      const ending = /[\w.-]*\.\w+$/.exec(splitQuery(name)[0])?.[0];
      if (ending) addTo(this.#byEnding, ending, name);
      else this.#odd.push(name);
    }
    const endings = [...this.#byEnding.keys()];
    this.#lengths = [...new Set(endings.map(({length}) => length))];
    const extensions = new Set(endings.map((ending) => ending.slice(ending.lastIndexOf('.') + 1)));
    this.#extensions = extensions.size
      ? new RegExp(`\\.(?:${[...extensions].join('|')})(?!\\w)`, 'g')
      : undefined;
  }

  /** In doubt, a name counts as found. */
  findIn(text: string): string[] {
    const found = new Set(
      this.#odd.filter((name) => text.includes(/[\w.-]*$/.exec(splitQuery(name)[0])![0])),
    );
    for (const {0: extension, index} of this.#extensions ? text.matchAll(this.#extensions) : []) {
      const end = index + extension.length;
      const names = this.#lengths.flatMap(
        (length) => this.#byEnding.get(text.slice(Math.max(0, end - length), end)) ?? [],
      );
      const before = names.length ? unescape(text.slice(Math.max(0, end - 1000), end)) : '';
      const whole = names.filter((name) => before.endsWith(splitQuery(name)[0]));
      // Escaped in some other way, or relative to another file, a name is known only by its last part.
      const likely = names.filter(
        (name) =>
          before.endsWith(`/${path.posix.basename(splitQuery(name)[0])}`) || encodePath(name) !== name,
      );
      for (const name of whole.length ? whole : likely) found.add(name);
    }
    return [...found];
  }
}

/** Undoes the escapes of URLs and HTML. */
function unescape(text: string): string {
  const plain = text.replaceAll('&#x27;', "'").replaceAll('&amp;', '&');
  return plain.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}
