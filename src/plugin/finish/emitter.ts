import path from 'node:path';
import type {Compilation, Compiler, sources} from 'webpack';
import {bytesOf, isStored, Staging} from '../../output/sink.js';
import type {Body, OutputSink} from '../../output/sink.js';
import {writeFiles} from '../../output/write-files.js';
import type {FileSystem} from '../../output/write-files.js';
import type {StoredBytes} from '../../shared/spool.js';
import {splitQuery} from '../../shared/paths.js';
import {copiesAssets, hasOtherPlugins} from '../bundler.js';
import {isHot, isLive} from '../dev/modes.js';

type OutputFs = NonNullable<Compiler['outputFileSystem']>;

/** Past this many bytes, a build's files wait on disk. */
const IN_MEMORY = 32e6;
const MANY_FILES = 500;
const LARGE_SITE = 1000;

/** Hands the site's files to the bundler. While watching, it writes only what changed, and removes what is gone. */
export class Emitter implements OutputSink {
  readonly #compiler: Compiler;
  #compilation!: Compilation;
  #staging = new Staging(IN_MEMORY);
  /** The last build's files. Given the same source again, the bundler knows not to write it. */
  #earlier = new Map<string, {body: Body; source: sources.Source}>();
  #current = new Map<string, {body: Body; source: sources.Source}>();
  /** Files that an earlier build wrote, and that the bundler need not be given again while they stay the same. */
  #served = new Map<string, {body: Body}>();
  #adopted: string[] = [];
  #skipsBundler?: boolean;
  #isLarge = false;
  readonly #written = new Set<string>();
  /** The files that are written after the bundler's own, and not by it. */
  readonly #direct = new Map<string, Body>();

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
    compiler.hooks.thisCompilation.tap('jsx-page-loader', (compilation) => {
      this.#compilation = compilation;
      this.#earlier = this.#current;
      this.#current = new Map();
      this.#adopted = [];
      this.#direct.clear();
      this.#staging.close();
      this.#staging = new Staging(compiler.watchMode ? Infinity : IN_MEMORY);
    });
    compiler.hooks.emit.tapPromise('jsx-page-loader', (compilation) => this.#makeWay(compilation));
    compiler.hooks.afterEmit.tapPromise({name: 'jsx-page-loader', stage: -100}, (compilation) =>
      this.#afterEmit(compilation),
    );
    compiler.hooks.shutdown.tap('jsx-page-loader', () => this.#staging.close());
  }

  /** Says how many files the site of this build has. */
  expect(count: number): void {
    this.#isLarge = count > LARGE_SITE;
  }

  write(output: string, body: Body, isAsset = false): void {
    const known = this.#earlier.get(output);
    const held = known?.body === body ? undefined : this.#staging.hold(body);
    // The bundler cuts an asset's name at `?` and `#`. Rspack would hold every file in memory and is slow
    // to write many, which only a plugin that reads them is worth.
    this.#skipsBundler ??=
      copiesAssets(this.#compiler) && !this.#compiler.watchMode && !hasOtherPlugins(this.#compiler);
    const isTooMuch = this.#skipsBundler && !isAsset && (this.#isLarge || this.#staging.isFull);
    const isDirect = this.#direct.has(output) || /[?#]/.test(output) || isTooMuch;
    if (isDirect) this.#direct.set(output, held ?? body);
    if (isDirect && !this.#compiler.watchMode) return;

    const source = held ? this.#sourceOf(held) : known!.source;
    if (this.#compiler.watchMode) this.#current.set(output, {body, source});
    if (isDirect || (!isAsset && this.#served.get(output)?.body === body)) return;
    if (isAsset && this.#compilation.getAsset(output)) this.#compilation.updateAsset(output, source);
    // webpack's minimizers would rewrite hydrated markup and the files of `publicDir`.
    else this.#compilation.emitAsset(output, source, {minimized: true});
  }

  read(output: string): Buffer | undefined {
    const direct = this.#direct.get(output);
    if (direct !== undefined) return bytesOf(direct);
    return (this.#compilation.getAsset(output) ?? this.#current.get(output))?.source.buffer();
  }

  /** Names files of the bundler's that are to be removed too, once a build no longer has them. */
  adopt(names: string[]): void {
    for (const name of names) this.#adopted.push(splitQuery(name)[0]);
  }

  #sourceOf(bytes: Buffer | StoredBytes): sources.Source {
    const {RawSource, Source} = this.#compiler.webpack.sources;
    if (!isStored(bytes) || copiesAssets(this.#compiler)) return new RawSource(bytesOf(bytes));
    return Object.assign(new Source(), STORED_SOURCE, {bytes});
  }

  #folderOf(compilation: Compilation): string {
    return compilation.getPath(this.#compiler.outputPath, {hash: compilation.hash ?? undefined});
  }

  /** A file that `output.clean` has already removed is no fault. */
  async #remove(compilation: Compilation, method: 'unlink' | 'rmdir', output: string): Promise<void> {
    const fs = this.#compiler.outputFileSystem as OutputFs;
    const file = path.join(this.#folderOf(compilation), output);
    await new Promise((done) => (fs[method] ? fs[method](file, done) : done(null)));
  }

  /** Removes an earlier build's file where this one needs a folder, and its folder where this one needs a file. */
  async #makeWay(compilation: Compilation): Promise<void> {
    const gone = [...this.#written].filter((output) => !this.#current.has(output));
    if (!gone.length) return;
    const folders = new Set([...this.#current.keys()].flatMap(foldersAbove));
    for (const output of gone) {
      const above = foldersAbove(output);
      const inTheWay = above.slice(0, above.findIndex((folder) => this.#current.has(folder)) + 1);
      if (!folders.has(output) && !inTheWay.length) continue;
      this.#written.delete(output);
      await this.#remove(compilation, 'unlink', output);
      for (const folder of inTheWay) await this.#remove(compilation, 'rmdir', folder);
    }
  }

  /** A program may look for the pages there. The bundler has done its writing, so this costs only their memory. */
  #listInStats(compilation: Compilation): void {
    for (const [output, body] of this.#direct)
      if (!/[?#]/.test(output)) compilation.emitAsset(output, this.#sourceOf(bytesOf(body)));
  }

  async #afterEmit(compilation: Compilation): Promise<void> {
    await writeFiles(this.#direct, {
      fs: this.#compiler.outputFileSystem as unknown as FileSystem,
      folder: this.#folderOf(compilation),
      compares: compilation.outputOptions.compareBeforeEmit,
    });
    if (this.#skipsBundler && !this.#staging.isFull) this.#listInStats(compilation);

    const present = new Set([...this.#current.keys(), ...this.#adopted]);
    // A page that fails is not gone, so its last good file stays, unless an error page has taken its place.
    if (compilation.errors.length === 0 || isLive(this.#compiler)) {
      const gone = [...this.#written].filter(
        (output) => !present.has(output) && !compilation.getAsset(output),
      );
      for (const output of gone) await this.#remove(compilation, 'unlink', output);
      this.#written.clear();
    }
    for (const output of present) this.#written.add(output);

    // Rspack would copy and compare every file of a large site after each edit.
    const compiler = this.#compiler;
    const withholds = copiesAssets(compiler) && isHot(compiler) && !compiler.options.output.clean;
    this.#served = withholds && this.#current.size > MANY_FILES ? this.#current : new Map<string, never>();
  }
}

/** The nearest first. */
function foldersAbove(output: string): string[] {
  const folder = path.posix.dirname(output);
  return folder === '.' ? [] : [folder, ...foldersAbove(folder)];
}

/** The methods of a source whose bytes are read each time that they are asked for. */
const STORED_SOURCE: ThisType<{bytes: StoredBytes}> & Partial<sources.Source> = {
  source() {
    return this.bytes.read();
  },
  buffer() {
    return this.bytes.read();
  },
  size() {
    return this.bytes.size;
  },
  updateHash(hash) {
    hash.update(this.bytes.read());
  },
};
