import type {StandardSchemaV1} from '@standard-schema/spec';
import type {FeedOptions} from './feed.js';
import {hostFor} from './host.js';
import type {Entry, FeatureHosts} from './host.js';

export type {FeedItem, FeedOptions} from './feed.js';
export type {Heading} from '../shared/content.js';
export type {Entry};

export interface Collection<Data> {
  /** Every entry, sorted by id. */
  all(): Promise<Entry<Data>[]>;
  /** An unknown id is an error. */
  get(id: string): Promise<Entry<Data>>;
}

/** The type of a collection's entries: `EntryOf<typeof posts>`. */
export type EntryOf<Of extends Collection<unknown>> = Awaited<ReturnType<Of['get']>>;

type Items<Item> = readonly (Item & {id: string | number})[] | Record<string, Item> | Map<string, Item>;

/** A literal glob or data file, relative to the calling file, or a function that gives a list or a map by id. */
type Source<Item> = string | (() => Items<Item> | Promise<Items<Item>>);

/** A set of entries that templates can list. With a schema, each entry's `data` is that schema's output. */
export function collection<Schema extends StandardSchemaV1>(
  source: string | (() => unknown),
  options: {schema: Schema},
): Collection<StandardSchemaV1.InferOutput<Schema>>;
export function collection<Item = Record<string, unknown>>(
  source: Source<Item>,
  options?: {schema?: undefined},
): Collection<Item>;
export function collection(
  source: string | (() => unknown),
  {schema}: {schema?: unknown} = {},
): Collection<unknown> {
  // A collection may outlive its build, so each call asks for the host again.
  const host = (): FeatureHosts['collections'] => hostFor('collection').feature('collections');
  // The calls from a module's top level down to here, since one helper may make many collections.
  const frames = new Error().stack?.split('\n').slice(2) ?? [];
  const end = frames.findIndex((frame, index) => index > 0 && !frame.includes('template:'));
  const caller = (end < 0 ? frames : frames.slice(0, end)).join();
  const definition = {id: host().name(caller), source, schema};
  return {
    all: async () => await host().entries(definition),
    get: async (id) => await host().entry(definition, id),
  };
}

/** An RSS 2.0 or Atom feed, for an endpoint's `GET` to return. */
export async function feed(options: FeedOptions): Promise<string> {
  return await hostFor('feed').feature('feeds').feed(options);
}
