// Whether an island that is not prerendered reads a context. Its code never runs at build time, so its names are
// followed through the project's files.
import path from 'node:path';
import type {Compiler} from 'webpack';
import type {Cache} from '../../cache/cache.js';
import {EVERY_NAME} from '../../loader/state/module-state.js';
import type {Declared, Imported, Mentions, ModuleState} from '../../loader/state/module-state.js';
import {memoize} from '../../shared/memoize.js';
import type {UnseenProvider} from '../../shared/page-files.js';
import {fileOf, isProjectScript} from '../../shared/paths.js';
import {stateOfFile} from './module-states.js';

interface Reached {
  /** The declarations that the island uses, each with its file. */
  used: Map<Mentions, string>;
  rendered: Set<Mentions>;
  files: Set<string>;
}

export class ContextReaders {
  readonly #compiler: Compiler;
  readonly #cache: Cache;
  readonly #islands = new Map<Mentions, Promise<Reached>>();
  readonly #stateOf = memoize((file: string): ModuleState => stateOfFile(file, true, this.#cache));
  readonly #resolver = memoize((folder: string) =>
    memoize((request: string) => this.#resolve(folder, request)),
  );

  constructor(compiler: Compiler, cache: Cache) {
    this.#compiler = compiler;
    this.#cache = cache;
  }

  /** An island that also provides the context does not count. `files` are those that the answer depends on. */
  async check({context, problem: {at}}: UnseenProvider): Promise<{isRead: boolean; files: string[]}> {
    const file = at?.file ?? '';
    const islands = isProjectScript(file) ? this.#stateOf(file).islands : [];
    const island = islands.find((each) => each.at.line === at?.line && each.at.column === at?.column);
    const declared = this.#stateOf(context.file).declared.filter(({isContext}) => isContext)[context.index];
    if (!island || !declared) return {isRead: false, files: []};
    if (!this.#islands.has(island)) this.#islands.set(island, this.#follow(island, file));
    const {used, rendered, files} = await this.#islands.get(island)!;
    return {isRead: used.has(declared) && !rendered.has(declared), files: [...files]};
  }

  async #follow(island: Mentions, start: string): Promise<Reached> {
    const reached: Reached = {used: new Map([[island, start]]), rendered: new Set(), files: new Set([start])};
    for (const [{uses, renders}, file] of reached.used) {
      const rendered = new Set(renders);
      for (const use of new Set(uses)) {
        for (const [declared, home] of await this.#declarationsOf(use, file, reached.files, new Set())) {
          reached.used.set(declared, home);
          if (rendered.has(use)) reached.rendered.add(declared);
        }
      }
    }
    return reached;
  }

  async #declarationsOf(
    use: Declared | Imported,
    importer: string,
    files: Set<string>,
    seen: Set<string>,
  ): Promise<[Declared, string][]> {
    if (!('request' in use)) return [[use, importer]];
    const {request, name} = use;
    // A namespace does not show which of its names are used.
    const file = name === EVERY_NAME ? '' : await this.#resolver(path.dirname(importer))(request);
    if (!isProjectScript(file) || seen.has(name + file)) return [];
    seen.add(name + file);
    files.add(file);
    const {exports, exportsAllOf} = this.#stateOf(file);
    const next = exports.has(name)
      ? [exports.get(name)!]
      : exportsAllOf.map((each) => ({request: each, name}));
    return (await Promise.all(next.map((each) => this.#declarationsOf(each, file, files, seen)))).flat();
  }

  /** Gives an empty path for a request that leads nowhere, which the bundler reports. */
  #resolve(folder: string, request: string): Promise<string> {
    const resolver = this.#compiler.resolverFactory.get('normal', {
      dependencyType: 'esm',
      fullySpecified: false,
    });
    return new Promise((done) =>
      resolver.resolve({}, folder, request, {}, (_, found) => done(fileOf(found || ''))),
    );
  }
}
