// The islands of a lazy module are listed in a script of its own, which only pages that rendered it load.
import type {Decode} from '../shared/browser/decode.js';
import type {IslandRecord} from '../shared/browser/island-record.js';
import {dataBlock} from './page.js';
import type {Starter} from './page.js';
import {start} from './start.js';

let known: Record<string, Starter> = {};
let pageDecoder: (() => Decode | undefined) | undefined;

/** Starts the page once its own script and those of its lazy modules have all run, in whichever order. */
export function addStarters(starters: Record<string, Starter>, decoder?: () => Decode | undefined): void {
  // Only the page's own script gives a decoder. Its starters win, since their code may be loaded already.
  known = decoder ? {...known, ...starters} : {...starters, ...known};
  pageDecoder ??= decoder;
  const records = JSON.parse(dataBlock()?.textContent ?? '[]') as IslandRecord[];
  if (pageDecoder && records.length && records.every(({id}) => known[id])) start(known, pageDecoder());
}
