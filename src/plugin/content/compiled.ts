import path from 'node:path';
import {createMarkdown} from '../../markdown/index.js';
import type {Markdown} from '../../markdown/index.js';
import type {Job, PoolSettings} from '../../markdown/pool.js';
import type {Store} from '../../output/store.js';
import type {Options} from '../../shared/options.js';
import {MDX_FILE, relativeRequest, requestFor} from '../../shared/paths.js';
import {poolSize} from '../../shared/pool-size.js';
import type {TextFile} from '../../site/source-files.js';

export type Html = Awaited<ReturnType<Markdown['toHtml']>>;
export type Mdx = Awaited<ReturnType<Markdown['toModule']>>;

const STYLESHEET = 'markdown-stylesheet';
const FENCE = /```|~~~/;
/** A thread takes as long to load Shiki and a grammar as to highlight about this many files. */
const FILES_PER_THREAD = 200;

const keyOf = (file: string): string => `markdown:${file}`;

/** What the engine makes of each text: from the disk, from a pool of threads, or else made on the spot. */
export class Compiled {
  readonly #context: PoolSettings['context'];
  readonly #options: Options;
  readonly #results = new WeakMap<TextFile, Promise<unknown>>();
  #markdown?: Markdown;
  #disk?: Store;

  constructor(options: Options, context: PoolSettings['context']) {
    this.#context = context;
    this.#options = options;
  }

  /** `disk` keeps results from one process to the next. */
  startBuild(disk: Store | undefined): void {
    // What a plugin reads cannot be known, so its results are not kept.
    this.#disk = this.#hasPlugins ? undefined : disk;
    // The store drops what a build does not take, and a build that renders no page asks for no stylesheet.
    this.#disk?.take(STYLESHEET);
  }

  get markdown(): Markdown {
    if (this.#markdown) return this.#markdown;
    const engine = createMarkdown(this.#options.markdown ?? {}, this.#context);
    const stylesheet = (): Promise<string> => this.#kept(STYLESHEET, '', () => engine.stylesheet());
    return (this.#markdown = {...engine, stylesheet});
  }

  html(file: string, text: TextFile): Promise<Html> {
    return this.#resultOf(file, text) as Promise<Html>;
  }

  mdx(file: string, text: TextFile, withFrontMatter: boolean): Promise<Mdx> {
    return (
      withFrontMatter ? this.#resultOf(file, text) : this.#run(this.#jobOf(file, text, {}))
    ) as Promise<Mdx>;
  }

  /** Compiles these texts side by side, where that is faster than one at a time. */
  async prepare(texts: Map<string, TextFile>): Promise<void> {
    const {workers, markdown: {highlight, anchors} = {}} = this.#options;
    if (!highlight || this.#hasPlugins) return;
    const wanted = [...texts].filter(
      ([file, text]) =>
        !this.#results.has(text) &&
        this.#disk?.headerOf(keyOf(file)) !== text.version &&
        FENCE.test(text.body),
    );
    const size = poolSize(workers, wanted.length, FILES_PER_THREAD);
    if (size === 1) return;
    const {runInPool} = await import('../../markdown/pool.js');
    const jobs = wanted.map(([file, text]) => this.#jobOf(file, text));
    const results = await runInPool(jobs, size, {options: {highlight, anchors}, context: this.#context});
    for (const [index, [file, text]] of wanted.entries()) {
      if (!results[index]) continue;
      this.#results.set(text, Promise.resolve(results[index]));
      this.#disk?.save(keyOf(file), text.version, results[index]);
    }
  }

  get #hasPlugins(): boolean {
    const {remarkPlugins, rehypePlugins} = this.#options.markdown ?? {};
    return Boolean(remarkPlugins?.length || rehypePlugins?.length);
  }

  #resultOf(file: string, text: TextFile): Promise<unknown> {
    if (!this.#results.has(text)) {
      const result = this.#kept(keyOf(file), text.version, () => this.#run(this.#jobOf(file, text)));
      this.#results.set(text, result);
      // A plugin that failed may succeed in the next build.
      result.catch(() => this.#results.delete(text));
    }
    return this.#results.get(text)!;
  }

  #jobOf(
    file: string,
    text: TextFile,
    exports: Record<string, unknown> = {frontMatter: text.frontMatter},
  ): Job {
    const origin = {file, firstLine: text.bodyLine};
    if (!MDX_FILE.test(file)) return {method: 'toHtml', args: [text.body, origin]};
    const {components} = this.#options.markdown ?? {};
    const componentsRequest =
      components &&
      relativeRequest(path.dirname(file), requestFor(path.resolve(this.#context.root, components)));
    return {
      method: 'toModule',
      args: [text.body, {...origin, development: false, componentsRequest, exports}],
    };
  }

  async #run(job: Job): Promise<unknown> {
    return job.method === 'toHtml' ? this.markdown.toHtml(...job.args) : this.markdown.toModule(...job.args);
  }

  async #kept<T>(key: string, version: string, compile: () => Promise<T>): Promise<T> {
    const known = this.#disk?.headerOf(key) === version ? (this.#disk.take(key) as T | undefined) : undefined;
    if (known) return known;
    const result = await compile();
    this.#disk?.save(key, version, result);
    return result;
  }
}
