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
import {fail, ProblemList} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {nearest} from '../../shared/nearest.js';
import {displayPath} from '../../shared/paths.js';
import {isPublished} from '../../site/drafts.js';
import {mapImagePaths} from '../../site/image-paths.js';
import {locateField, readData, TABLE_FILE} from '../../site/parse-data.js';
import {asSchema, locateIn, validate} from '../../site/schema.js';
import type {Origin} from '../../site/schema.js';
import type {CollectionAnswers, EntryFile} from './answers.js';
import {entriesOfData, entriesOfTable} from './data-entries.js';
import {findShown, identities} from './shown.js';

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

const noted = new Map<string, Set<string>>();
/** The latest build's site. Entries that listings keep from earlier builds must use it too. */
let site: WorkerSite;

/** The collections of one build. Each is read and checked once. */
const createCollections: WorkerFeatureFactory = (given) => {
  site = given;
  const loaded = new Map<string, Promise<Loaded>>();
  const definitions = new Map<string, number>();
  /** Those whose function may have kept a stand-in for the URL of another collection's entry. */
  const provisional = new Set<string>();

  async function entriesOf(definition: CollectionDefinition): Promise<Map<string, Entry>> {
    const caller = isRecording() ? findCaller() : undefined;
    const {source, id} = definition;
    noted.clear();
    if (typeof source === 'object')
      noteCall(`collection:${site.url === undefined ? 'all' : 'ids'} ${source.key}`, caller);
    const guesses = loaded.has(id) || typeof source === 'object' ? Infinity : site.guesses;
    const loading = loaded.get(id) ?? load(definition);
    loaded.set(id, loading);
    const {entries, trace} = await loading;
    if (site.guesses > guesses) provisional.add(id);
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
  const bundleReset = (): void => {
    definitions.clear();
    for (const id of provisional) loaded.delete(id);
    provisional.clear();
  };
  return {host, shownBy: findShown, bundleReset, endPage: () => noted.clear()};
};
export default createCollections;

async function load({id, source, schema: given}: CollectionDefinition): Promise<Loaded> {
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
    entries.set(entry.id.normalize(), createEntry({...entry, data}, module, id));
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
  const entries =
    file && TABLE_FILE.test(file)
      ? entriesOfTable(value as Record<string, string>[], placeOf)
      : entriesOfData(value, placeOf);
  return entries.map(({id, data, key}) => ({
    id,
    data,
    images,
    origin: {fileOf: () => file, prefix: [key], label: id},
  }));
}

const NO_CONTENT = nameValue(() => null, 'no content');

function createEntry(
  {id, data, file, outline}: RawEntry,
  module: CollectionModule | undefined,
  collection: string,
): Entry {
  const path = file ?? module?.dataFile;
  const key = file ?? JSON.stringify([path ?? collection, id]);
  const Content =
    file && module && outline ? nameValue(contentOf(file, module), `content ${file}`) : NO_CONTENT;
  const fields: Entry = {
    id,
    data,
    get url() {
      return site.urlOfShown(key);
    },
    set url(value) {
      Object.defineProperty(this, 'url', {value, writable: true});
    },
    source: path && displayPath(settings.root, path),
    headings: [],
    excerpt: '',
    words: 0,
    ...outline,
    Content,
  };
  const entry = watchFields(fields, (field) => file && module && noteField(field, file, module.key));
  const identity = {key, id, data};
  identities.set(entry, identity);
  if (Content !== NO_CONTENT) identities.set(Content, identity);
  return file && module ? nameValue(entry, `entry ${module.key} ${id}`) : entry;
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
