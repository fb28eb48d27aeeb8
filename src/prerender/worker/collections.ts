import type {ComponentType, ReactNode} from 'react';
import type {CollectionDefinition, Entry} from '../../injectors/host.js';
import type {CollectionModule, EntryFile} from '../../shared/content.js';
import {fail, ProblemList} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {nearest} from '../../shared/nearest.js';
import {displayPath, MARKDOWN_FILE} from '../../shared/paths.js';
import {entriesOfData} from '../../site/data-entries.js';
import {isPublished} from '../../site/drafts.js';
import {mapImagePaths} from '../../site/image-paths.js';
import {locateField, readData} from '../../site/parse-data.js';
import {asSchema, locateIn, validate} from '../../site/schema.js';
import type {Origin} from '../../site/schema.js';
import type {Route} from '../../site/site-index.js';
import {React} from '../page/react.js';
import type {Trace} from '../protocol.js';
import {ask} from './ask.js';
import {emptyTrace, findCaller, isRecording, noteCall, noteRead, noteTrace, recording} from './reads.js';
import {settings} from './settings.js';
import {watchFields} from './shared-values.js';
import {nameValue} from './value-hash.js';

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

export interface Surroundings {
  showsDrafts: boolean;
  isListing(): boolean;
  /** What the component of a Markdown file renders. */
  renderMarkdown(file: string, urls: Record<string, string>): ReactNode;
}

/** The file of each entry, and of each entry's `Content`. Listings keep entries from one build to the next. */
const files = new WeakMap<object, string>();
const noted = new Map<string, Set<string>>();
let surroundings: Surroundings;

/** The collections of one build. Each is read and checked once. */
export class Collections {
  readonly #loaded = new Map<string, Promise<Loaded>>();

  constructor(given: Surroundings) {
    surroundings = given;
  }

  async all(definition: CollectionDefinition): Promise<Entry[]> {
    return [...(await this.#entriesOf(definition)).values()];
  }

  async get(definition: CollectionDefinition, id: string): Promise<Entry> {
    const entries = await this.#entriesOf(definition);
    const text = String(id);
    return (
      entries.get(text.normalize()) ?? fail('entry-unknown', undefined, text, nearest(text, entries.keys()))
    );
  }

  endPage(): void {
    noted.clear();
  }

  async #entriesOf(definition: CollectionDefinition): Promise<Map<string, Entry>> {
    const caller = isRecording() ? findCaller() : undefined;
    const {source, id} = definition;
    noted.clear();
    if (typeof source === 'object')
      noteCall(`collection:${surroundings.isListing() ? 'all' : 'ids'} ${source.key}`, caller);
    const loading = this.#loaded.get(id) ?? load(definition);
    this.#loaded.set(id, loading);
    const {entries, trace} = await loading;
    noteTrace(trace, caller);
    return entries;
  }
}

/**
 * The file of the entry that a generated page shows: the one that its parameters or its path name, or else its
 * first, which may only be featured there.
 */
export function entryFileOf({generated, path}: Route): {file: string; isNamed: boolean} | undefined {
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
    if (!isPublished([entry.data], surroundings.showsDrafts, (key) => locateIn(entry.origin, [key])))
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

  const Content = MARKDOWN_FILE.test(file)
    ? nameValue(contentOf(file, module), `content ${file}`)
    : NO_CONTENT;
  const entry = watchFields({...fields, Content}, (field) => noteField(field, file, module.key));
  files.set(entry, file);
  if (Content !== NO_CONTENT) files.set(Content, file);
  return nameValue(entry, `entry ${module.key} ${id}`);
}

function contentOf(file: string, {modules, urls}: CollectionModule): ComponentType {
  const loadModule = modules[file] as (() => Promise<{default: ComponentType}>) | undefined;
  const Mdx = loadModule && React.lazy(loadModule);
  return function Content(props) {
    if (!Mdx) return surroundings.renderMarkdown(file, urls);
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
