import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Middleware, Tool} from '../../config/config.js';
import type {SiteOutput} from '../../core/feature.js';
import {removeFiles, writeFiles} from '../../output/files.js';
import type {FileSystem} from '../../output/files.js';
import {messageOf} from '../../shared/errors/index.js';
import {addTo} from '../../shared/graph.js';
import {decodePath, splitUrl} from '../../shared/urls.js';
import {joinServer} from './server.js';

type Make = () => Promise<Uint8Array>;

/** The files that a development server makes only when the browser asks for them. */
export class DeferredFiles {
  readonly #compiler: Compiler;
  readonly #disk: unknown;
  #isServed = false;
  /** By the last part of their names. */
  #files = new Map<string, [name: string, make: Make][]>();
  /** Those that were asked for, by name. */
  readonly #made = new Map<string, Promise<void>>();

  constructor(compiler: Compiler, tool: Tool | undefined) {
    this.#compiler = compiler;
    this.#disk = compiler.outputFileSystem;
    if (tool?.command === 'dev') {
      tool.use(this.#middleware);
      this.#isServed = true;
    } else joinServer(compiler, this.#middleware, () => (this.#isServed = true));
  }

  /** Starts a build's list, and gives the function that adds to it. Nothing can wait where the server writes to disk. */
  open(): SiteOutput['defer'] {
    const files = (this.#files = new Map<string, [string, Make][]>());
    const canWait = this.#isServed && this.#compiler.outputFileSystem !== this.#disk;
    // The encoder's own cache makes them quickly again, if the site still has them.
    removeFiles(this.#fs, this.#compiler.outputPath, this.#made.keys());
    this.#made.clear();
    return (name, make) => {
      if (canWait) addTo(files, path.posix.basename(name), [name, make]);
      return canWait;
    };
  }

  get #fs(): FileSystem {
    return this.#compiler.outputFileSystem as unknown as FileSystem;
  }

  /** Puts the file where the server will look for it next. */
  readonly #middleware: Middleware = ({url = ''}, _, next) => {
    const asked = decodePath(splitUrl(url)[0]);
    const [name, make] =
      this.#files.get(path.posix.basename(asked))?.find(([each]) => asked.endsWith(`/${each}`)) ?? [];
    if (!name || !make) return next();
    if (!this.#made.has(name)) this.#made.set(name, this.#write(name, make));
    void this.#made.get(name)!.then(next);
  };

  async #write(name: string, make: Make): Promise<void> {
    try {
      await writeFiles(new Map([[name, await make()]]), {fs: this.#fs, folder: this.#compiler.outputPath});
    } catch (error) {
      this.#compiler.getInfrastructureLogger('jsx-page-loader').error(messageOf(error));
    }
  }
}
