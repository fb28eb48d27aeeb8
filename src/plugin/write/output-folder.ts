import path from 'node:path';
import type {Compilation, Compiler} from 'webpack';
import {cacheFolder} from '../../cache/cache-folder.js';
import type {Config, Tool} from '../../config/config.js';
import {listEntries, removeFiles, sizeOf, writeFiles} from '../../output/files.js';
import type {FileSystem} from '../../output/files.js';
import {lockFolder} from '../../output/lock.js';
import {OutputRecord} from '../../output/record.js';
import type {Written} from '../../output/record.js';
import {replaceSite} from '../../output/replace-site.js';
import {lengthOf} from '../../output/sink.js';
import type {Body} from '../../output/sink.js';
import {messageOf, problem} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {formatProblem} from '../../shared/format-problem.js';
import {shortHash} from '../../shared/hash.js';
import {displayPath, realPath} from '../../shared/paths.js';
import {isLive} from '../bundler/modes.js';

const NAME = 'jsx-page-loader';
const CODE = /\.([cm]?js|css|wasm)(\.map)?$/;
const GIT = /(^|\/)\.git$/;

/** The configs of the open compilers. Those of one list may differ in nothing that a record could go by. */
const openConfigs = new Set<string>();

/** A compiler's output folder. It removes what earlier builds wrote and this one has not, and nothing else. */
export class OutputFolder {
  readonly #compiler: Compiler;
  readonly #shard: string | undefined;
  readonly #tool: Tool | undefined;
  /** A development server puts its memory in the place of this. */
  readonly #disk: unknown;
  readonly #config: string;
  /** Stands in for the record where the files are not on disk. */
  #written: Written = new Map();
  /** Code with a hash in its name, which a running page may still ask for. */
  readonly #hashed = new Set<string>();
  #unlock?: () => void;

  constructor(compiler: Compiler, {filename, shard, tool}: Config) {
    this.#compiler = compiler;
    this.#shard = shard;
    this.#tool = tool;
    this.#disk = compiler.outputFileSystem;
    const {name, output} = compiler.options;
    let config = JSON.stringify([name, output.path, String(filename)]);
    while (openConfigs.has(config)) config += '+';
    openConfigs.add((this.#config = config));
    compiler.hooks.shutdown.tap(NAME, () => void openConfigs.delete(config));
    compiler.hooks.failed.tap(NAME, () => this.#release());
  }

  /** Whether all that it holds is the build's to remove. */
  get isOwn(): boolean {
    return this.#tool?.keeps !== undefined && this.#isOnDisk;
  }

  pathOf(compilation: Compilation): string {
    return compilation.getPath(this.#compiler.outputPath, {hash: compilation.hash ?? undefined});
  }

  /** A tool's build is written here, whole. The bundler then finds each of its assets in place, and leaves it. */
  async beforeEmit(
    compilation: Compilation,
    {all, hashed}: {all: Map<string, Body>; hashed: Set<string>},
    sources: string[],
  ): Promise<void> {
    const given = this.pathOf(compilation);
    const folder = this.#isOnDisk ? realPath(given) : given;
    try {
      if (this.#isStaged) this.#unlock = await lockFolder(folder);
      const record = this.#isOnDisk ? this.#openRecord(folder, sources, all) : undefined;
      const earlier = record?.earlier ?? this.#written;
      const live = isLive(this.#compiler);
      for (const name of live ? hashed : []) if (CODE.test(name)) this.#hashed.add(name);
      // A page that fails is not gone, so its last good file stays, unless an error page has taken its place.
      const removes = live || compilation.errors.length === 0;
      const stays = (name: string): boolean => !removes || this.#hashed.has(name);
      const gone = [...earlier].filter(([name]) => !all.has(name));
      const stale = this.isOwn
        ? listEntries(folder, (name) => GIT.test(name) || this.#tool!.keeps!(path.join(given, name))).filter(
            (name) => !all.has(name) && !stays(name),
          )
        : gone
            .filter(
              ([name, size]) =>
                !stays(name) && !record?.others.has(name) && this.#isAsWritten(folder, name, size),
            )
            .map(([name]) => name);

      if (this.#isStaged) await replaceSite(folder, all, stale);
      else removeFiles(this.#fs, folder, stale);
      const written = new Map(gone.filter(([name]) => stays(name)));
      for (const [name, body] of all) written.set(name, lengthOf(body));
      if (record) this.#save(record, written);
      else this.#written = written;
    } catch (error) {
      this.#release();
      const found = problem(
        'output-unwritable',
        undefined,
        displayPath(this.#compiler.context, given),
        messageOf(error),
      );
      // Rspack prints the stack in place of the message.
      const message = this.#format(found);
      throw Object.assign(new Error(message), {stack: message});
    }
  }

  /** `direct` are the files that the bundler was not given. `output.clean` would have removed them. */
  async afterEmit(compilation: Compilation, direct: Map<string, Body>): Promise<void> {
    this.#release();
    if (this.#isStaged) return;
    const folder = this.pathOf(compilation);
    const comparesWith = compilation.outputOptions.compareBeforeEmit ? folder : undefined;
    await writeFiles(direct, {fs: this.#fs, folder, comparesWith});
  }

  get #fs(): FileSystem {
    return this.#compiler.outputFileSystem as unknown as FileSystem;
  }

  get #isOnDisk(): boolean {
    return this.#compiler.outputFileSystem === this.#disk;
  }

  get #isStaged(): boolean {
    return this.#tool?.command === 'build' && this.#isOnDisk && !this.#compiler.options.output.clean;
  }

  #openRecord(folder: string, sources: string[], outputs: Map<string, Body>): OutputRecord {
    const root = this.#compiler.context;
    const records = path.join(cacheFolder(root), 'outputs', shortHash(folder));
    return new OutputRecord(records, {config: this.#config, sources, shard: this.#shard}, outputs);
  }

  /** Someone may have put a file of their own in its place. */
  #isAsWritten(folder: string, name: string, size: number): boolean {
    const now = sizeOf(this.#fs, path.join(folder, name));
    if (now !== undefined && now !== size) this.#warn(problem('output-kept', undefined, name));
    return now === size;
  }

  #save(record: OutputRecord, written: Written): void {
    try {
      record.save(written);
    } catch (error) {
      if (!this.isOwn) this.#warn(problem('cache-unwritable', undefined, messageOf(error)));
    }
  }

  #release(): void {
    this.#unlock?.();
    this.#unlock = undefined;
  }

  /** The compilation's messages are complete by now. */
  #warn(found: Problem): void {
    this.#compiler.getInfrastructureLogger(NAME).warn(this.#format(found));
  }

  #format(found: Problem): string {
    return formatProblem(found, this.#compiler.context);
  }
}
