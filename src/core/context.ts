import type {Compilation} from 'webpack';
import type {Cache} from '../cache/cache.js';
import type {Config} from '../config/config.js';
import type {Report} from '../shared/report.js';
import type {Folders} from '../site/folders.js';
import type {SourceFiles} from '../site/source-files.js';
import type {PageSource, SourceKind} from '../site/source.js';
import type {SourceUrls} from './source-urls.js';

/** What a build is for. The compiler shows it only once it runs. */
export interface Mode {
  /** Pages reload themselves. */
  isLive: boolean;
  /** Modules may be replaced in a running page. */
  isHot: boolean;
  showsDrafts: boolean;
  /** For how long results are kept. Unless `never`, what each one reads is recorded. */
  keeps: 'never' | 'while-watching' | 'on-disk';
}

/** What the stages and the features of one build share. */
export interface Context {
  readonly config: Config;
  readonly mode: Readonly<Mode>;
  /** The path at which the site is served, with a slash at both ends. */
  readonly base: string;
  readonly compilation: Compilation;
  readonly report: Report;
  /** Lasts until the next build, and on from there while builds use it. */
  readonly memory: Cache;
  /** Lasts from one process to the next, under `incremental`. Its values must be plain data. */
  readonly disk: Cache | undefined;
  readonly files: SourceFiles;
  readonly folders: Folders;
  readonly urls: SourceUrls;
  /** The code of generated modules, by a hash of that code. */
  readonly generated: Map<string, string>;
  /** The kind of source that reads such a file, whichever feature gives it. */
  readonly kindOf: (file: string) => SourceKind | undefined;
  /** Runs project code before the templates are compiled: the data of `pages`, and these files. */
  compileEarly(wanted: {
    sources: readonly PageSource[];
    pages: PageSource[];
    files: string[];
  }): Promise<EarlyModules>;
  progress(fraction: number, message: string): void;
}

export interface EarlyModules {
  /** Gives nothing for a page whose data has failed, which it reports. */
  propsOf(page: PageSource): Promise<Record<string, unknown> | undefined>;
  load(file: string): Promise<Loaded>;
}

export type Loaded = {exports: unknown} | {fault: string};
