import type {Explanation} from './explanation.js';

/** Problems with HTML pages, older set-ups and search. */
export const markupProblems = {
  'search-in-shard': (): Explanation => ({
    what: 'A shard has only some of the pages, so `search()` writes no index.',
    fix: 'Run Pagefind after the shards are joined: `npx pagefind --site <the output folder>`.',
  }),
};
