import os from 'node:os';
import path from 'node:path';
import type {Cache} from '../../cache/cache.js';
import type {Context} from '../../core/context.js';
import {problemIn} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {MDX_FILE, relativeRequest, requestFor} from '../../shared/paths.js';
import type {Markdown} from './engine/index.js';
import type {HighlightJob} from './engine/pool.js';

export type Html = Awaited<ReturnType<Markdown['toHtml']>>;
export type Mdx = Awaited<ReturnType<Markdown['toModule']>>;

const STYLESHEET = 'markdown-stylesheet';
const FENCE = /```|~~~/;
/** A thread takes as long to load Shiki and a grammar as to highlight about this many files. */
const FILES_PER_THREAD = 200;

const keyOf = (file: string): string => `markdown:${file}`;

/** What the engine makes of each file: from an earlier build, from a pool of threads, or else made on the spot. */
export class MarkdownCache {
  readonly #context: Context;
  readonly #engine: () => Markdown;
  readonly #hasPlugins: boolean;
  readonly #disk: Cache | undefined;
  readonly #resultOf = memoize((file: string) => {
    const {version} = this.#context.files.text(file);
    const compile = (): Promise<unknown> => this.#run(this.#jobOf(file));
    return this.#context.memory.cachedAsync(
      keyOf(file),
      version,
      () => this.#disk?.cachedAsync(keyOf(file), version, compile) ?? compile(),
    );
  });

  constructor(context: Context, engine: () => Markdown) {
    const {remarkPlugins, rehypePlugins} = context.config.markdown;
    this.#context = context;
    this.#engine = engine;
    this.#hasPlugins = Boolean(remarkPlugins?.length || rehypePlugins?.length);
    // What a plugin reads cannot be known, so its results are not kept.
    this.#disk = this.#hasPlugins ? undefined : context.disk;
    // The store drops what a build does not take, and a build that renders no page asks for no stylesheet.
    this.#disk?.get(STYLESHEET, '');
  }

  html(file: string): Promise<Html> {
    return this.#resultOf(file) as Promise<Html>;
  }

  mdx(file: string, withFrontMatter: boolean): Promise<Mdx> {
    return (withFrontMatter ? this.#resultOf(file) : this.#run(this.#jobOf(file, false))) as Promise<Mdx>;
  }

  stylesheet(): Promise<string> {
    const write = (): Promise<string> => this.#engine().stylesheet();
    return this.#disk?.cachedAsync(STYLESHEET, '', write) ?? write();
  }

  /** Compiles these files side by side, where that is faster than one at a time. */
  async compileAhead(files: string[]): Promise<void> {
    const {config, memory, files: sources} = this.#context;
    const {highlight, anchors, isOptional} = config.markdown;
    if (!highlight || this.#hasPlugins) return;
    const wanted = files.filter((file) => this.#isWorthAThread(file));
    const size = poolSize(config.workers, wanted.length, FILES_PER_THREAD);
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
    for (const [index, file] of wanted.entries()) {
      for (const cache of results[index] ? [memory, this.#disk] : [])
        cache?.store.save(keyOf(file), sources.text(file).version, results[index]);
    }
  }

  #isWorthAThread(file: string): boolean {
    const {memory, files} = this.#context;
    try {
      const {version, body, frontMatter} = files.text(file);
      const isKnown = [memory, this.#disk].some((cache) => cache?.store.headerOf(keyOf(file)) === version);
      return !isKnown && FENCE.test(body) && files.isPublished(file, frontMatter);
    } catch (error) {
      // Whoever asks for this file is told what is wrong with it.
      problemIn(error);
      return false;
    }
  }

  #jobOf(file: string, withFrontMatter = true): HighlightJob {
    const {config, files} = this.#context;
    const {body, bodyLine, frontMatter} = files.text(file);
    const origin = {file, firstLine: bodyLine};
    if (!MDX_FILE.test(file)) return {method: 'toHtml', args: [body, origin]};
    const {components} = config.markdown;
    const componentsRequest =
      components && relativeRequest(path.dirname(file), requestFor(path.resolve(config.root, components)));
    const exports = withFrontMatter ? {frontMatter} : {};
    return {method: 'toModule', args: [body, {...origin, development: false, componentsRequest, exports}]};
  }

  async #run(job: HighlightJob): Promise<unknown> {
    return job.method === 'toHtml'
      ? this.#engine().toHtml(...job.args)
      : this.#engine().toModule(...job.args);
  }
}

/** Each thread loads its own copy of Shiki, so past this many the memory is not worth it. */
const MOST_THREADS = 8;

/**
 * How many threads should share some jobs. One core is left for the main thread, and a thread is started only
 * for enough jobs to repay its start. `forced` is the `workers` option.
 */
export function poolSize(forced: number | undefined, jobs: number, jobsPerThread: number): number {
  const size = forced ?? Math.min(os.availableParallelism() - 1, jobs / jobsPerThread, MOST_THREADS);
  return Math.max(1, Math.floor(Math.min(size, jobs)));
}
