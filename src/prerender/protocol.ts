// What the plugin and the worker that renders pages say to each other.
import type {MessagePort} from 'node:worker_threads';
import type {Reads} from '../cache/reads.js';
import type {Content, Outline} from '../shared/content.js';
import type {Problem} from '../shared/errors/index.js';
import type {RenderedOutput} from '../shared/outputs.js';
import type {PageFiles, RenderedPage, RenderSettings} from '../shared/page-files.js';
import {fileOf} from '../shared/paths.js';
import type {Restart} from '../shared/restart.js';
import type {IndexedSource, IndexSettings} from '../site/site-index.js';

/** The bundle's name for `import()`, which a script that Node did not load cannot use. */
export const IMPORT_FUNCTION = '__jsxPageImport';

/** After this many milliseconds, a batch starts no further page. */
export const BATCH_TIME = 50;

const MODULE_URL = 'template:';

/** The name under which a bundled module is evaluated. The bundler would mangle a plain path. */
export function moduleUrl(file: string): string {
  return MODULE_URL + Buffer.from(file).toString('base64url');
}

export function fileOfModuleUrl(url: string): string | undefined {
  const encoded = new RegExp(`^${MODULE_URL}([\\w-]+)`).exec(url)?.[1];
  return encoded && fileOf(Buffer.from(encoded, 'base64url').toString());
}

export interface WorkerSettings {
  root: string;
  timeout: number;
  /** The files of a framework's own React, by request. They take the place of the project's. */
  react?: Record<string, string>;
  /** For how long results are kept. Unless `never`, what each one reads is recorded. */
  keeps: 'never' | 'while-watching' | 'on-disk';
}

export interface WorkerData extends WorkerSettings {
  /** The worker puts its `Questions` here, and sleeps on `answered`. */
  questions: MessagePort;
  answered: Int32Array;
}

/** What only the main thread knows, beside the `answers` of features. Templates need the answers at once, so the worker waits for each. */
export interface Questions {
  /** Calls the user's `filename` for a source. */
  filename(asked: {source: string; name: string}): unknown;
  /** The content of a page or entry, by the source's id or the entry's file. */
  content(key: string): Content | Promise<Content>;
  /** By file, for every Markdown and MDX page. */
  outlines(): Map<string, Outline>;
}

export type Answer = {value: unknown} | {problems: Problem[]};

export interface WorkerSource extends IndexedSource {
  /** Its layout may export `propsSchema`. */
  mayHaveSchema: boolean;
}

/** One build's templates and pages. */
export interface BuildInput {
  code: string;
  sources: WorkerSource[];
  /** By source: what gives each of its pages fresh client code. */
  restarts: Map<string, Restart[]>;
  /** The version of each data module, with all that it imports. */
  dataVersions: Map<string, string>;
  settings: IndexSettings;
  publicFolders: string[];
  /** The scheme and host of `siteUrl`. */
  origin?: string;
  /** The halves that features have here. */
  features: {name: string; module: string; settings?: unknown}[];
}

export interface Job {
  source: string;
  /** Which of the source's generated pages. */
  index?: number;
  publicPath: string;
  files: PageFiles;
  /** The source's own, which spares the worker a question. */
  content?: Content;
}

export interface Batch {
  jobs: Job[];
  /** Shared memory that holds the index of the job in hand, so that it is known after the worker's death. */
  position: Int32Array;
}

export interface Thrown {
  message: string;
  stack: string;
  /** What to report at the stack's place, if that is already known. */
  problem?: Problem;
}

export type Failure = {problem: Problem} | {thrown: Thrown};

/** Where project code made a read. A module on the way may keep what it read for later pages. */
export interface ReadSite {
  key: string;
  /** The innermost module of the templates on the stack. */
  reader: string;
  /** All modules of the templates on the stack. */
  callers: string[];
  /** The modules that keep it for sure, because their top level was running. */
  evaluating: string[];
  /** The file of a package that stood between the reader and the read. */
  through?: string;
}

export interface Trace {
  reads: Reads;
  sites: ReadSite[];
}

export type Outcome<T> = Trace & {milliseconds: number} & (
    {value: T; failures?: undefined} | {failures: Failure[]}
  );

/** A rendered page, or what an endpoint gave. */
export type Result = RenderedPage | {body: string | Uint8Array; problems: Problem[]};

export interface OutputList {
  outputs: RenderedOutput[];
  /** For each source that could not be routed. */
  failures: [source: string, failures: Failure[]][];
  errors: Problem[];
  problems: [problem: Problem, output: string][];
}

export interface Probe {
  request: string;
  folder: string;
  isImport: boolean;
}

/** A build calls these in the order in which they stand. */
export interface WorkerApi {
  /** Loads a package in Node, and says which file that took. Gives nothing if it cannot be loaded. */
  probe(probe: Probe): Promise<{file: string; isEsm: boolean} | undefined>;
  open(input: BuildInput): Promise<void>;
  /** What the packages that were probed since the last call read as they loaded, by their entry files. */
  packageLoads(): Promise<Map<string, Trace>>;
  /** Reads all data, and checks it against the layouts' schemas. Gives what that read. */
  loadData(): Promise<Trace>;
  props(source: string): Promise<Outcome<Record<string, unknown>>>;
  /** Runs a source's module, and its `getStaticPages`. */
  list(source: string): Promise<Outcome<void>>;
  /** The sources whose listings have read the URL of an entry before it was known. */
  provisional(): Promise<string[]>;
  relist(source: string): Promise<Outcome<void>>;
  /** `props` names those that integrations read. */
  outputs(props: string[] | 'all'): Promise<OutputList>;
  describe(settings: RenderSettings): Promise<void>;
  /** The outcomes of the first jobs: at least one, and as many as fit in `BATCH_TIME`. */
  render(batch: Batch): Promise<Outcome<Result>[]>;
  fingerprints(keys: string[]): Promise<Reads>;
  /** Waits for what templates have printed, and gives what they threw outside any render. */
  drain(): Promise<Thrown[]>;
}

export type Method = keyof WorkerApi;
export type Reply = {result: unknown} | {crash: Thrown};
