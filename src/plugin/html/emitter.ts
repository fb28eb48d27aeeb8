import path from 'node:path';
import {promisify} from 'node:util';
import type {Compilation, Compiler, sources} from 'webpack';
import {splitQuery} from '../../shared/paths.js';
import {isLive} from '../dev/modes.js';

type OutputFs = NonNullable<Compiler['outputFileSystem']>;

/** Writes pages to the output. While watching, it writes only what changed, and removes what is gone. */
export class Emitter {
  readonly #compiler: Compiler;
  /** The last build's files. Given the same source again, the bundler knows not to write it. */
  #earlier = new Map<string, {text: string; source: sources.Source}>();
  #current = new Map<string, {text: string; source: sources.Source}>();
  #adopted: string[] = [];
  readonly #written = new Set<string>();
  readonly #unusual = new Map<string, Buffer>();

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
    compiler.hooks.thisCompilation.tap('jsx-page-loader', () => {
      this.#earlier = this.#current;
      this.#current = new Map();
      this.#adopted = [];
      this.#unusual.clear();
    });
    compiler.hooks.afterEmit.tapPromise('jsx-page-loader', (compilation) => this.#afterEmit(compilation));
  }

  emit(compilation: Compilation, output: string, text: string): void {
    const known = this.#earlier.get(output);
    const source =
      known?.text === text ? known.source : new this.#compiler.webpack.sources.RawSource(Buffer.from(text));
    if (this.#compiler.watchMode) this.#current.set(output, {text, source});
    // The bundler cuts an asset's name at these characters.
    if (/[?#]/.test(output)) this.#unusual.set(output, source.buffer());
    // webpack's HTML minimizer would rewrite hydrated markup.
    else compilation.emitAsset(output, source, {minimized: true});
  }

  /** Names files of the bundler's that are to be removed too, once a build no longer has them. */
  adopt(names: string[]): void {
    this.#adopted = names.map((name) => splitQuery(name)[0]);
  }

  async #afterEmit(compilation: Compilation): Promise<void> {
    const fs = this.#compiler.outputFileSystem as OutputFs;
    const folder = compilation.getPath(this.#compiler.outputPath, {hash: compilation.hash ?? undefined});
    const mkdir = promisify(
      fs.mkdir as (path: string, options: object, done: (error: Error | null) => void) => void,
    );
    const write = promisify(
      fs.writeFile as (path: string, data: Buffer, done: (error: Error | null) => void) => void,
    );
    for (const [output, content] of this.#unusual) {
      await mkdir.call(fs, path.dirname(path.join(folder, output)), {recursive: true});
      await write.call(fs, path.join(folder, output), content);
    }
    const present = new Set([...this.#current.keys(), ...this.#adopted]);
    // A page that fails is not gone, so its last good file stays, unless an error page has taken its place.
    if (compilation.errors.length === 0 || isLive(this.#compiler)) {
      const gone = [...this.#written].filter(
        (output) => !present.has(output) && !compilation.getAsset(output),
      );
      // A file that `output.clean` has already removed is no fault.
      for (const output of gone)
        await new Promise((done) => (fs.unlink ? fs.unlink(path.join(folder, output), done) : done(null)));
      this.#written.clear();
    }
    for (const output of present) this.#written.add(output);
  }
}
