// What the plugin and the worker that renders pages say to each other.
import type {PageFiles, Rendered, RenderSettings} from '../shared/page-files.js';
import {fileOf} from '../shared/paths.js';
import type {Problem} from '../shared/errors/index.js';
import type {DataLayer, PageSource} from '../site/source.js';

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
  /** Whether to record what each page reads. */
  watching: boolean;
}

export type Source = Pick<PageSource, 'id' | 'kind' | 'file' | 'request' | 'layout' | 'output'> & {
  data: DataLayer[];
  mayGenerate: boolean;
};

/** One build's templates and pages. */
export interface Session {
  code: string;
  sources: Source[];
  /** The version of each data module, with all that it imports. */
  dataVersions: Map<string, string>;
  /** What page URLs start with. */
  base: string;
}

export interface Job {
  files: PageFiles;
  source: string;
  /** Which of the source's generated pages. */
  index?: number;
  output: string;
  publicPath: string;
}

export interface Batch {
  jobs: Job[];
  /** Shared memory that holds the index of the job in hand, so that it is known after the worker's death. */
  position: Int32Array;
}

/** A fingerprint for each thing that was read, by a key such as `path:/a/b` or `pages:all`. */
export type Reads = Map<string, string>;

export interface Thrown {
  message: string;
  stack: string;
  /** What to report at the stack's place, if that is already known. */
  problem?: Problem;
}

export type Failure = {problem: Problem} | {thrown: Thrown};

export type Outcome<T> = {reads: Reads} & ({value: T; failures?: undefined} | {failures: Failure[]});

export interface Probe {
  request: string;
  folder: string;
  isImport: boolean;
}

export interface WorkerApi {
  /** Loads a package in Node, and says which file that took. Gives nothing if it cannot be loaded. */
  probe(probe: Probe): Promise<{file: string; isEsm: boolean} | undefined>;
  open(session: Session): Promise<void>;
  loadData(): Promise<void>;
  props(source: string): Promise<Outcome<Record<string, unknown>>>;
  describe(site: RenderSettings): Promise<void>;
  /** The outputs that `getStaticPages` gives, or nothing if the source has none. */
  generate(source: string): Promise<Outcome<string[] | undefined>>;
  /** The outcomes of the first jobs: at least one, and as many as fit in `BATCH_TIME`. */
  render(batch: Batch): Promise<Outcome<Rendered>[]>;
  fingerprints(keys: string[]): Promise<Reads>;
  /** Waits for what templates have printed, and gives what they threw outside any render. */
  drain(): Promise<Thrown[]>;
}

export type Method = keyof WorkerApi;
export type Reply = {result: unknown} | {crash: Thrown};
