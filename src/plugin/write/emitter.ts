import type {Compilation, Compiler} from 'webpack';
import type {Config, Tool} from '../../config/config.js';
import {BodyBuffer, bytesOf} from '../../output/sink.js';
import type {Body, OutputSink} from '../../output/sink.js';
import {splitQuery} from '../../shared/paths.js';
import type {Build} from '../bundler/build.js';
import {copiesAssets, mayReadAssets} from '../bundler/differences.js';
import {isHot} from '../bundler/modes.js';
import {findHarmedInput} from './check-inputs.js';
import type {Inputs} from './check-inputs.js';
import {OutputFolder} from './output-folder.js';
import {BundlerSink, canBeAsset, DirectSink, sourceOf} from './sinks.js';

const NAME = 'jsx-page-loader';
/** Past this many bytes, a build's files wait on disk. */
const IN_MEMORY = 32e6;
/** Past this many files, Rspack's writing of them is worth avoiding. */
const WRITTEN_BY_RSPACK = 100;
/** Past this many, so is handing it the unchanged ones after each edit, though other plugins then miss them. */
const HANDED_AGAIN = 500;

/** The last stage of a build: chooses its sink, checks that no input is harmed, and has the folder written. */
export class Emitter {
  readonly #compiler: Compiler;
  readonly #tool: Tool | undefined;
  readonly #folder: OutputFolder;
  #buffer = new BodyBuffer(0);
  #sink?: BundlerSink;
  /** The sink of the last build that was written. */
  #written?: BundlerSink;
  #sources: string[] = [];
  #isRefused = false;

  constructor(compiler: Compiler, config: Config) {
    this.#compiler = compiler;
    this.#tool = config.tool;
    this.#folder = new OutputFolder(compiler, config);
    const {hooks} = compiler;
    // In development the bundler writes in spite of errors.
    hooks.shouldEmit.tap(NAME, () => (this.#isRefused ? false : undefined));
    // After every other plugin has had its say on the assets.
    hooks.emit.tapPromise({name: NAME, stage: 1000}, async (compilation) => {
      if (this.#sink) await this.#folder.beforeEmit(compilation, this.#filesOf(compilation), this.#sources);
    });
    hooks.afterEmit.tapPromise({name: NAME, stage: -100}, (compilation) => this.#afterEmit(compilation));
    hooks.shutdown.tap(NAME, () => this.#buffer.close());
  }

  /** Gives the sink for a build whose site has about this many files and bytes. */
  open(compilation: Compilation, size: {files: number; bytes: number}): OutputSink {
    const compiler = this.#compiler;
    this.#buffer.close();
    this.#buffer = new BodyBuffer(compiler.watchMode ? Infinity : IN_MEMORY);
    const exceeds = (files: number): boolean =>
      copiesAssets(compiler) && (size.files > files || size.bytes > IN_MEMORY);
    const hasReaders = this.#tool?.hasReaders ?? mayReadAssets(compiler);
    const withholds = exceeds(HANDED_AGAIN) && isHot(compiler) && !compiler.options.output.clean;
    return (this.#sink =
      !compiler.watchMode && !hasReaders && (exceeds(WRITTEN_BY_RSPACK) || this.#tool)
        ? new DirectSink(compilation, this.#buffer)
        : new BundlerSink(compilation, this.#buffer, this.#written?.handed, withholds));
  }

  /** Call when the site's files are all known. `sources` are the folder or the files of its pages. */
  close(build: Build, inputs: Inputs, sources: string[], leaves: boolean): void {
    const {compilation, root} = build;
    const harmed = findHarmedInput(inputs, {
      root,
      folder: this.#folder.pathOf(compilation),
      names: () => this.#filesOf(compilation).all.keys(),
      leaves,
      empties: this.#folder.isOwn || Boolean(compilation.outputOptions.clean),
    });
    if (harmed) build.add(harmed);
    this.#isRefused = harmed !== undefined;
    this.#sources = sources;
  }

  #filesOf(compilation: Compilation): {all: Map<string, Body>; hashed: Set<string>} {
    const all = new Map<string, Body>();
    const hashed = new Set<string>();
    const assets = compilation.getAssets();
    // A running page may yet ask for these. Rspack does not mark their source maps.
    const updates = new Set(
      assets.flatMap(({name, info}) => (info.hotModuleReplacement ? [name, `${name}.map`] : [])),
    );
    for (const {name, source, info} of assets) {
      const file = splitQuery(name)[0].replace(/#.*/, '');
      if (updates.has(name)) continue;
      all.set(file, {size: source.size(), read: () => source.buffer()});
      if (info.immutable) hashed.add(file);
    }
    for (const files of [this.#sink!.unchanged, this.#sink!.direct])
      for (const [name, body] of files) all.set(name, body);
    return {all, hashed};
  }

  async #afterEmit(compilation: Compilation): Promise<void> {
    const sink = this.#sink;
    if (!sink) return;
    await this.#folder.afterEmit(compilation, sink.direct);
    this.#written = this.#compiler.watchMode ? sink : undefined;
    // A program may look for the pages in the stats. The bundler has done its writing, so this costs only memory.
    const isListed = sink instanceof DirectSink && !this.#buffer.isFull && !this.#tool?.isCommandLine;
    for (const [name, body] of isListed ? sink.direct : [])
      if (canBeAsset(name) && !compilation.getAsset(name))
        compilation.emitAsset(name, sourceOf(compilation, bytesOf(body)));
  }
}
