import {setImmediate} from 'node:timers/promises';
import {isPlainObject, kindOf} from '../shared/encode.js';
import {fail, problemIn, ProblemList} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {limits} from '../shared/limits.js';

export type Props = Record<string, unknown>;

const MOST_PROBLEMS = 100;
/** Of a generator's pages, this many stay in memory, and so do the last few, which it may still be changing. */
const KEPT = {first: 10_000, last: 1000};

/** One page of a `getStaticPages`. */
export interface Generated {
  output: string;
  props?: Props;
  params?: Props;
  /** Where `props` is costly to read: its keys, each between line breaks. */
  propNames?: string;
}

/** Checks what `getStaticPages` gave. `route` gives the file for a page's own `output`, or for its `params`.
 * `spill` moves a page's props out of memory. */
export async function collectPages(
  given: unknown,
  file: string,
  route: (page: {output?: unknown; params?: Props}) => string,
  spill?: (page: Generated) => Generated,
): Promise<Generated[]> {
  if (typeof given !== 'object' || !given || !(Symbol.iterator in given || Symbol.asyncIterator in given))
    fail('bad-static-pages', {file}, `returned ${kindOf(given)}, not a list`);
  const tooMany = (): never => fail('over-limit', {file}, 'What `getStaticPages` gives', limits.pages.label);
  if (Array.isArray(given) && given.length > limits.pages.most) tooMany();
  const objectOf = (value: unknown, role: string): Props | undefined =>
    value === undefined || value === null || isPlainObject(value)
      ? (value ?? undefined)
      : fail('bad-static-pages', {file}, `gave ${kindOf(value)} as ${role}`);

  const pages: Generated[] = [];
  const problems: Problem[] = [];
  for await (const page of given as AsyncIterable<unknown>) {
    if (pages.length + problems.length >= limits.pages.most) tooMany();
    try {
      if (!isPlainObject(page)) fail('bad-static-pages', {file}, `gave ${kindOf(page)} as a page`);
      const props = objectOf(page.props, 'props');
      const params =
        page.output === undefined || isPlainObject(page.params) ? objectOf(page.params, 'params') : undefined;
      pages.push({output: route({output: page.output, params}), props, params});
    } catch (error) {
      if (problems.push(problemIn(error)) >= MOST_PROBLEMS) break;
      continue;
    }
    const old = pages.length - KEPT.last;
    if (!spill || Array.isArray(given) || old < KEPT.first) continue;
    pages[old] = spill(pages[old]!);
    // An object with a new weak reference is not collected before the next turn of the event loop.
    if (old % KEPT.last === 0) await setImmediate();
  }
  if (problems.length) throw new ProblemList(problems);
  return pages;
}
