import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type {Cache} from '../../cache/cache.js';
import {addReads} from '../../cache/reads.js';
import type {Context} from '../../core/context.js';
import {problemIn} from '../../shared/errors/index.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {isFile, isInside, MDX_FILE, realPath, relativeRequest, requestFor} from '../../shared/paths.js';
import {Drafts} from './drafts.js';
import type {Blocks, Markdown} from './engine/index.js';
import {areCurrent, recordReads} from './engine/plugin-reads.js';
import type {PluginReads} from './engine/plugin-reads.js';
import type {HighlightJob} from './engine/pool.js';
import {Includes} from './includes.js';

interface Made {
  blocks?: Blocks;
  reads?: PluginReads;
}

type Html = Awaited<ReturnType<Markdown['toHtml']>> & Made;
type Mdx = Awaited<ReturnType<Markdown['toModule']>> & Made;

/** The paths that a result depends on beside its own file, by how they are watched. */
type Watched = Map<string, 'files' | 'folders' | 'missing'>;

const STYLESHEET = 'markdown-stylesheet';
const FENCE = /```|~~~/;
/** A thread takes as long to load Shiki and a grammar as to highlight about this many files. */
const FILES_PER_THREAD = 200;
/** Each thread loads its own copy of Shiki, so past this many the memory is not worth it. */
const MOST_THREADS = 8;

const keyOf = (file: string): string => `markdown:${file}`;
/** A file's highlighted code outlasts the edits of its text. */
const blocksKeyOf = (file: string): string => `markdown-blocks:${file}`;

/** What the engine makes of each file: from an earlier build, from a pool of threads, or else made on the spot. */
export class MarkdownCache {
  readonly #context: Context;
  readonly #engine: () => Markdown;
  readonly #hasPlugins: boolean;
  readonly #disk: Cache | undefined;
  readonly drafts: Drafts;
  readonly watchedFor = memoize<string, Watched>(() => new Map());

  /** A file's body with what it includes, and a version that changes with any of that. */
  readonly textOf = memoize((file: string) => {
    const {version} = this.#context.files.text(file);
    const text = new Includes(this.#context, this.drafts, (other) => this.watch(file, [other])).textOf(file);
    return {text, version: text.lines || text.imported ? version + shortHash(JSON.stringify(text)) : version};
  });

  readonly #resultOf = memoize(async (file: string): Promise<Made> => {
    const {memory} = this.#context;
    const {version} = this.textOf(file);
    const known = memory.get<Made>(keyOf(file), version);
    if (known && this.stillHolds(file, known)) return known;
    const kept = this.#disk?.get<Made>(keyOf(file), version);
    if (!kept) return this.#save(file, await this.#run(file, this.#jobOf(file)));
    this.#disk!.store.keep(blocksKeyOf(file));
    memory.store.save(keyOf(file), version, kept);
    return kept;
  });

  constructor(context: Context, engine: () => Markdown) {
    const {remarkPlugins, rehypePlugins} = context.config.markdown;
    this.#context = context;
    this.drafts = new Drafts(context);
    this.#engine = engine;
    this.#hasPlugins = Boolean(remarkPlugins?.length || rehypePlugins?.length);
    // A plugin's code has no version, and it may read more than files, so its results are not kept on disk.
    this.#disk = this.#hasPlugins ? undefined : context.disk;
    // The store drops what a build does not take, and a build that renders no page asks for no stylesheet.
    this.#disk?.store.keep(STYLESHEET);
  }

  html(file: string): Promise<Html> {
    return this.#resultOf(file) as Promise<Html>;
  }

  mdx(file: string, withFrontMatter: boolean): Promise<Mdx> {
    return (
      withFrontMatter ? this.#resultOf(file) : this.#run(file, this.#jobOf(file, false))
    ) as Promise<Mdx>;
  }

  /** Whether all that plugins read for a result is as it was. If so, it is watched again. */
  stillHolds(file: string, {reads}: Made): boolean {
    if (!reads) return true;
    const holds = areCurrent(reads);
    if (holds) this.watch(file, reads.keys());
    return holds;
  }

  watch(file: string, others: Iterable<string>): void {
    const {report, config} = this.#context;
    // A watcher sees a symbolic link change, but not its target.
    for (const each of [...others].flatMap((other) => [other, realPath(other)])) {
      const kind = isFile(each) ? 'files' : fs.existsSync(each) ? 'folders' : 'missing';
      // Such a folder holds the output too.
      if (kind === 'folders' && isInside(each, config.root)) continue;
      report[kind].add(each);
      this.watchedFor(file).set(each, kind);
    }
  }

  stylesheet(): Promise<string> {
    const write = (): Promise<string> => this.#engine().stylesheet();
    return this.#disk?.cachedAsync(STYLESHEET, '', write) ?? write();
  }

  /** Compiles these files side by side, where that is faster than one at a time. */
  async compileAhead(files: string[]): Promise<void> {
    const {config} = this.#context;
    const {highlight, anchors, isOptional} = config.markdown;
    if (!highlight || this.#hasPlugins) return;
    const wanted = files.filter((file) => this.#isWorthAThread(file));
    const size = poolSize(config.workers, wanted.length);
    if (size === 1) return;
    const {runInPool} = await import('./engine/pool.js');
    const settings = {
      options: {highlight, anchors},
      context: {root: config.root, highlightIsOptional: isOptional},
    };
    const results = await runInPool(
      wanted.map((file) => this.#jobOf(file)),
      size,
      settings,
    );
    for (const [index, file] of wanted.entries()) if (results[index]) this.#save(file, results[index]);
  }

  #save(file: string, {blocks, ...made}: Made): Made {
    for (const cache of [this.#context.memory, this.#disk])
      cache?.store.save(keyOf(file), this.textOf(file).version, made);
    if (blocks?.size) this.#disk?.store.save(blocksKeyOf(file), '', blocks);
    return made;
  }

  #isWorthAThread(file: string): boolean {
    const {memory, files} = this.#context;
    try {
      if (!files.isPublished(file, files.text(file).frontMatter)) return false;
      const {version, text} = this.textOf(file);
      const isKnown = [memory, this.#disk].some((cache) => cache?.store.headerOf(keyOf(file)) === version);
      return !isKnown && FENCE.test(text.body);
    } catch (error) {
      // Whoever asks for this file is told what is wrong with it.
      problemIn(error);
      return false;
    }
  }

  #jobOf(file: string, withFrontMatter = true): HighlightJob {
    const {config, files} = this.#context;
    const {frontMatter} = files.text(file);
    const {body, ...origin} = this.textOf(file).text;
    const earlier = this.#disk && (this.#disk.get<Blocks>(blocksKeyOf(file), '') ?? new Map());
    if (!MDX_FILE.test(file)) return {method: 'toHtml', args: [body, origin, earlier]};
    const {components} = config.markdown;
    const componentsRequest =
      components && relativeRequest(path.dirname(file), requestFor(path.resolve(config.root, components)));
    const exports = withFrontMatter ? {frontMatter} : {};
    return {
      method: 'toModule',
      args: [body, {...origin, development: false, componentsRequest, exports}, earlier],
    };
  }

  async #run(file: string, job: HighlightJob): Promise<Made> {
    const engine = this.#engine();
    const run = (): Promise<object> =>
      job.method === 'toHtml' ? engine.toHtml(...job.args) : engine.toModule(...job.args);
    if (!this.#hasPlugins) return run();
    const reads: PluginReads = new Map();
    try {
      return {...(await recordReads(reads, run)), reads};
    } finally {
      addReads(reads, engine.setUpReads);
      this.watch(file, reads.keys());
    }
  }
}

/**
 * How many threads should share some jobs. One core is left for the main thread, and a thread is started only
 * for enough jobs to repay its start. `forced` is the `workers` option.
 */
function poolSize(forced: number | undefined, jobs: number): number {
  const size = forced ?? Math.min(os.availableParallelism() - 1, jobs / FILES_PER_THREAD, MOST_THREADS);
  return Math.max(1, Math.floor(Math.min(size, jobs)));
}
