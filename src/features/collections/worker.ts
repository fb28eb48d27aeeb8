import type {ComponentType} from 'react';
import type {CollectionDefinition, Entry, FeatureHosts} from '../../injectors/host.js';
import {React} from '../../prerender/page/react.js';
import type {Trace} from '../../prerender/protocol.js';
import {askerOf} from '../../prerender/worker/ask.js';
import type {WorkerFeatureFactory, WorkerSite} from '../../prerender/worker/feature.js';
import {
  emptyTrace,
  findCaller,
  isRecording,
  noteCall,
  noteRead,
  noteTrace,
  recording,
} from '../../prerender/worker/reads.js';
import {settings} from '../../prerender/worker-settings.js';
import {watchFields} from '../../prerender/worker/shared-values.js';
import {nameValue} from '../../prerender/worker/value-hash.js';
import type {CollectionModule} from '../../shared/content.js';
import {isPlainObject, kindOf} from '../../shared/encode.js';
import {fail, problem, ProblemList} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {nearest} from '../../shared/nearest.js';
import {displayPath} from '../../shared/paths.js';
import {isPublished} from '../../site/drafts.js';
import {mapImagePaths} from '../../site/image-paths.js';
import {locateField, readData} from '../../site/parse-data.js';
import {asSchema, locateIn, validate} from '../../site/schema.js';
import type {Origin} from '../../site/schema.js';
import type {Route} from '../../site/site-index.js';
import type {CollectionAnswers, EntryFile} from './answers.js';

/** A page that reads a field of more entries than this depends on that field of them all. */
const MOST_NOTED = 16;

/** An entry before the schema has seen it. */
interface RawEntry extends Pick<EntryFile, 'id' | 'images'> {
  data: unknown;
  origin: Origin;
  file?: string;
  outline?: EntryFile['outline'];
}

interface Loaded {
  entries: Map<string, Entry>;
  trace: Trace;
}

const ask = askerOf<CollectionAnswers>();

/** The file of each entry, and of each entry's `Content`. Listings keep entries from one build to the next. */
const files = new WeakMap<object, string>();
const noted = new Map<string, Set<string>>();
/** That of the latest build, which those entries must use too. */
let site: WorkerSite;

/** The collections of one build. Each is read and checked once. */
const createCollections: WorkerFeatureFactory = (given) => {
  site = given;
  const loaded = new Map<string, Promise<Loaded>>();
  const definitions = new Map<string, number>();

  async function entriesOf(definition: CollectionDefinition): Promise<Map<string, Entry>> {
    const caller = isRecording() ? findCaller() : undefined;
    const {source, id} = definition;
    noted.clear();
    if (typeof source === 'object')
      noteCall(`collection:${site.url === undefined ? 'all' : 'ids'} ${source.key}`, caller);
    const loading = loaded.get(id) ?? load(definition);
    loaded.set(id, loading);
    const {entries, trace} = await loading;
    noteTrace(trace, caller);
    return entries;
  }

  const host: FeatureHosts['collections'] = {
    // Modules may be evaluated twice in a build, and the same call then makes the same collection.
    name(place) {
      definitions.set(place, (definitions.get(place) ?? 0) + 1);
      return `${place} ${definitions.get(place)}`;
    },
    entries: async (definition) => [...(await entriesOf(definition)).values()],
    async entry(definition, id) {
      const entries = await entriesOf(definition);
      const text = String(id);
      return (
        entries.get(text.normalize()) ?? fail('entry-unknown', undefined, text, nearest(text, entries.keys()))
      );
    },
  };
  return {host, fileShownBy, bundleReset: () => definitions.clear(), endPage: () => noted.clear()};
};
export default createCollections;

/**
 * The file of the entry that a generated page shows: the one that its parameters or its path name, or else its
 * first, which may only be featured there.
 */
function fileShownBy({generated, path}: Route): {file: string; isNamed: boolean} | undefined {
  const {props = {}, params = {}} = generated ?? {};
  const entries = Object.values(props).filter((value) => files.has(value as object)) as Partial<Entry>[];
  const values = new Set(Object.values(params).map((value) => [value].flat().join('/')));
  const stem = `/${path.replace(/(\/index)?\.html$/, '')}`;
  const named = entries.find(({id}) => id !== undefined && (values.has(id) || stem.endsWith(`/${id}`)));
  const file = files.get(named ?? entries[0]!);
  return file === undefined ? undefined : {file, isNamed: named !== undefined};
}

async function load({source, schema: given}: CollectionDefinition): Promise<Loaded> {
  if (typeof source === 'string')
    fail('bad-collection', undefined, 'has a path that is not written in the call itself');
  const schema = given === undefined ? undefined : asSchema(given, 'schema');
  const trace = emptyTrace();
  const problems: Problem[] = [];
  const module = typeof source === 'object' ? source : undefined;
  const raw = await recording(trace, async () =>
    typeof source === 'object' ? readFiles(source, problems) : fromData(await source(), undefined, {}),
  );

  const entries = new Map<string, Entry>();
  for (const entry of raw.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    if (!isPublished([entry.data], site.settings.showsDrafts, (key) => locateIn(entry.origin, [key])))
      continue;
    const checked = schema
      ? await validate(schema, entry.data, entry.origin)
      : {value: entry.data, problems: []};
    problems.push(...checked.problems);
    const data = module
      ? mapImagePaths(checked.value, (path) => module.urls[entry.images[path] ?? ''] ?? path)
      : checked.value;
    entries.set(entry.id.normalize(), createEntry({...entry, data}, module));
  }
  if (problems.length) throw new ProblemList(problems);
  return {entries, trace};
}

/** Adds the problems of unreadable files to `found`, so that the schema can still check the others. */
function readFiles({key, dataFile}: CollectionModule, found: Problem[]): RawEntry[] {
  const {entries, images, problems} = ask('collection', key);
  found.push(...problems);
  if (dataFile && !problems.length) return fromData(readData(dataFile) ?? [], dataFile, images);
  return entries.map((entry) => ({...entry, origin: {fileOf: () => entry.file}}));
}

function fromData(value: unknown, file: string | undefined, images: Record<string, string>): RawEntry[] {
  const placeOf = (key?: string | number): Location | undefined =>
    file ? locateField(file, key === undefined ? [] : [key]) : undefined;
  return entriesOfData(value, placeOf).map(({id, data, key}) => ({
    id,
    data,
    images,
    origin: {fileOf: () => file, prefix: [key], label: id},
  }));
}

const NO_CONTENT = nameValue(() => null, 'no content');

function createEntry({id, data, file, outline}: RawEntry, module: CollectionModule | undefined): Entry {
  const path = file ?? module?.dataFile;
  const source = path && displayPath(settings.root, path);
  const fields = {id, data, source, headings: [], excerpt: '', words: 0, ...outline, Content: NO_CONTENT};
  if (!file || !module) return watchFields(fields, () => {});

  const Content = outline ? nameValue(contentOf(file, module), `content ${file}`) : NO_CONTENT;
  const entry = watchFields({...fields, Content}, (field) => noteField(field, file, module.key));
  files.set(entry, file);
  if (Content !== NO_CONTENT) files.set(Content, file);
  return nameValue(entry, `entry ${module.key} ${id}`);
}

function contentOf(file: string, {modules, urls}: CollectionModule): ComponentType {
  const loadModule = modules[file] as (() => Promise<{default: ComponentType}>) | undefined;
  const Mdx = loadModule && React.lazy(loadModule);
  return function Content(props) {
    if (!Mdx) return site.content(file, urls);
    noteRead(`module:${file}`);
    return React.createElement(Mdx, props);
  };
}

function noteField(field: string, file: string, key: string): void {
  if (!isRecording() || !/^(data|headings|excerpt|words)$/.test(field)) return;
  const kind = field === 'data' ? 'data' : 'outline';
  const seen = noted.get(`${kind} ${key}`) ?? new Set();
  if (seen.size > MOST_NOTED || seen.has(file)) return;
  noted.set(`${kind} ${key}`, seen.add(file));
  noteCall(seen.size > MOST_NOTED ? `collection:${kind} ${key}` : `entry-${kind}:${file}`);
}

export interface DataEntry {
  id: string;
  data: unknown;
  /** Its index or key in the list or map. */
  key: string | number;
}

/** The entries of a list whose items have ids, or of a map by id. `placeOf` gives the place of a key. */
export function entriesOfData(
  given: unknown,
  placeOf: (key?: string | number) => Location | undefined,
): DataEntry[] {
  if (given instanceof Map || isPlainObject(given)) {
    const pairs = given instanceof Map ? [...(given as Map<unknown, unknown>)] : Object.entries(given);
    return pairs.map(([id, data]) => ({id: String(id), data, key: String(id)}));
  }
  if (!Array.isArray(given))
    return fail(
      'bad-collection',
      placeOf(),
      `holds ${given === undefined || given === null ? 'nothing' : kindOf(given)}, not a list or a map`,
    );

  const entries = new Map<string, DataEntry>();
  const problems = (given as unknown[]).flatMap((data, key) => {
    const id = (data as {id?: unknown} | undefined)?.id;
    if ((typeof id !== 'string' || !id) && typeof id !== 'number')
      return [problem('bad-collection', placeOf(key), `has no \`id\` in item ${key + 1}`)];
    const first = entries.get(String(id));
    if (first)
      return [
        problem('entry-repeated', placeOf(key), first.id, `item ${Number(first.key) + 1}`, `item ${key + 1}`),
      ];
    entries.set(String(id), {id: String(id), data, key});
    return [];
  });
  if (problems.length) throw new ProblemList(problems);
  return [...entries.values()];
}
