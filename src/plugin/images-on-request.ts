// A development server reads files from memory. All three first ask for a file's size, and a copy is made then.
import {execFileSync} from 'node:child_process';
import type fs from 'node:fs';
import path from 'node:path';
import type {Compiler} from 'webpack';
import type {NamedCopy} from '../images/catalogue.js';
import type {Studio} from '../images/studio.js';
import {messageOf} from '../shared/errors/index.js';
import {displayPath, ownFile} from '../shared/paths.js';
import {isServing} from './bundler.js';
import {isProduction} from './dev/modes.js';

type MemoryFs = Pick<typeof fs, 'existsSync' | 'mkdirSync' | 'writeFileSync'> & {
  stat(file: string, ...rest: unknown[]): void;
  statSync(file: string, ...rest: unknown[]): unknown;
};

export class OnRequest {
  /** By name. */
  offered = new Map<string, NamedCopy>();
  readonly #compiler: Compiler;
  readonly #studio: Studio;
  #watched?: MemoryFs;

  constructor(compiler: Compiler, studio: Studio) {
    this.#compiler = compiler;
    this.#studio = studio;
  }

  /** Returns whether copies can wait until they are asked for. They cannot where the server writes to disk. */
  start(): boolean {
    const compiler = this.#compiler;
    const isInMemory = '__vol' in (compiler.outputFileSystem ?? {});
    const isServed = compiler.watchMode && (isServing(compiler) || !isProduction(compiler));
    if (!isInMemory || !isServed) return false;
    const memory = compiler.outputFileSystem as unknown as MemoryFs;
    if (this.#watched === memory) return true;
    this.#watched = memory;

    const [stat, statSync] = [memory.stat.bind(memory), memory.statSync.bind(memory)];
    memory.stat = (file, ...rest) => {
      const copy = this.#missing(file);
      if (!copy) return stat(file, ...rest);
      void this.#studio
        .make(copy.image, [copy], ([bytes]) => this.#write(file, bytes!))
        .catch((error: unknown) => this.#report(messageOf(error)))
        .finally(() => stat(file, ...rest));
    };
    memory.statSync = (file, ...rest) => {
      const copy = this.#missing(file);
      if (copy) this.#makeNow(file, copy);
      return statSync(file, ...rest);
    };
    return true;
  }

  #missing(file: string): NamedCopy | undefined {
    const copy = this.offered.get(displayPath(this.#compiler.outputPath, String(file)));
    return copy && !this.#watched!.existsSync(file) ? copy : undefined;
  }

  /** sharp works only with promises, so another process does the work while this one waits. */
  #makeNow(file: string, {image, format, width}: NamedCopy): void {
    const copy = {format, width};
    const program = [ownFile('images/make-copy.js'), JSON.stringify([this.#studio.settings, image, copy])];
    try {
      const cached = this.#studio.cached(image, copy);
      this.#write(
        file,
        cached ?? execFileSync(process.execPath, program, {maxBuffer: Infinity, stdio: 'pipe'}),
      );
    } catch (error) {
      this.#report(String((error as {stderr?: Buffer}).stderr ?? messageOf(error)));
    }
  }

  #write(file: string, bytes: Buffer): void {
    this.#watched!.mkdirSync(path.dirname(file), {recursive: true});
    this.#watched!.writeFileSync(file, bytes);
  }

  #report(message: string): void {
    this.#compiler.getInfrastructureLogger('jsx-page-loader').error(message);
  }
}
