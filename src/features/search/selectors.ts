// Pagefind reads only some CSS selectors. It crashes on another as the root, and ignores one to exclude.
import {gunzipSync} from 'node:zlib';
import {problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {createSearchIndex} from './pagefind.js';
import type {SearchIndex, SearchOptions} from './pagefind.js';

const NESTED = /"[^"]*"|'[^']*'|\\.|\([^)]*\)/g;

/** Asks Pagefind itself: each selector is listed with an element to exclude, which stays if the list is unreadable. */
export async function checkSelectors({
  rootSelector,
  excludeSelectors = [],
}: SearchOptions): Promise<Problem[]> {
  const all = [
    ...(rootSelector === undefined ? [] : [['rootSelector', rootSelector] as const]),
    ...[excludeSelectors].flat().map((selector) => ['excludeSelectors', selector] as const),
  ];
  if (!all.length) return [];
  const probes = all.map((_, at) => `<probe-${at}>unread${at}x</probe-${at}>`);
  // Below an element that is not there, a selector excludes nothing itself. One to exclude may start at the root, with `>`.
  const lists = all.map(
    ([option, selector], at) =>
      `absent > ${option === 'rootSelector' ? selector : selector.replace(/^\s*>/, '')}, probe-${at}`,
  );
  const index = await createSearchIndex(
    [{url: '/', read: async () => `<html><body>text ${probes.join(' ')}</body></html>`}],
    {excludeSelectors: lists},
  );
  const text = fragmentsOf(index)
    .map((fragment) => gunzipSync(fragment).toString())
    .join();
  return all.flatMap(([option, selector], at) => {
    if (text.includes(`unread${at}x`))
      return [problem('search-selector', undefined, option, selector, 'Pagefind cannot read')];
    return option === 'rootSelector' && selector.replace(NESTED, '').includes(',')
      ? [
          problem(
            'search-selector',
            undefined,
            option,
            selector,
            'is a list, of which Pagefind takes one item',
          ),
        ]
      : [];
  });
}

/** There is one for each page that was indexed. */
export function fragmentsOf(index: SearchIndex): Uint8Array[] {
  return [...index].filter(([name]) => name.startsWith('fragment/')).map(([, content]) => content);
}
