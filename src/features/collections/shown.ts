// Which generated page is an entry's own.
import {slug} from '../../injectors/slug.js';
import {addTo} from '../../shared/graph.js';
import type {Shown} from '../../site/links.js';
import type {Route} from '../../site/site-index.js';

interface Identity {
  /** The entry's file, or another name that is the same in each build. */
  key: string;
  id: string;
  data: unknown;
}

interface Candidate extends Shown {
  prop: string;
  isNamed: boolean;
}

/** Of each entry, and of each entry's `Content`. Listings keep entries from one build to the next. */
export const identities = new WeakMap<object, Identity>();

/**
 * The pages of entries, the likeliest first. A page's parameters or path may name its entry. Or else that is in the
 * prop that differs most among the pages of its template, as `post` does more than `next` or `author`.
 */
export function findShown(routes: Route[]): Shown[] {
  const bySource = new Map<string, Candidate[]>();
  for (const route of routes) for (const each of candidatesOf(route)) addTo(bySource, route.source.id, each);
  const ranked = [...bySource.values()].flatMap((candidates) => {
    const keys = new Map<string, Set<string>>();
    for (const {prop, key} of candidates) keys.set(prop, (keys.get(prop) ?? new Set<string>()).add(key));
    const most = Math.max(...Array.from(keys.values(), ({size}) => size));
    const main = [...keys.keys()].filter((prop) => keys.get(prop)!.size === most);
    return candidates.flatMap(({route, key, prop, isNamed}) => {
      const place = main.indexOf(prop);
      const rank = isNamed ? Number(place < 0) : 2 + place;
      return isNamed || place >= 0 ? [{route, key, rank, depth: route.path.split('/').length}] : [];
    });
  });
  return ranked.toSorted((a, b) => a.rank - b.rank || a.depth - b.depth);
}

function candidatesOf(route: Route): Candidate[] {
  const {props = {}, params = {}} = route.generated ?? {};
  const values = identities.has(props) ? [['', props] as const] : Object.entries(props);
  return values.flatMap(([prop, value]) => {
    const identity = identities.get(value as object);
    return identity ? [{route, prop, key: identity.key, isNamed: names(route.path, params, identity)}] : [];
  });
}

function names(path: string, params: Record<string, unknown>, {id, data}: Identity): boolean {
  const values = Object.values(params).map((value) => [value].flat().join('/'));
  const stem = `/${path.replace(/(\/index)?\.html$/, '')}`;
  const isName = (name: unknown): boolean =>
    typeof name === 'string' && (values.includes(name) || stem.endsWith(`/${name}`));
  return (
    [id, id.replace(/\/index$/, ''), (data as {slug?: unknown} | undefined)?.slug].some(isName) ||
    isName(slug(id))
  );
}
