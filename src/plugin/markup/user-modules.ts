// Loads the project's code that runs beside the engines, anew in each build: helpers and `_post-build`.
import fs from 'node:fs';
import {createRequire} from 'node:module';
import {Bundle} from '../../prerender/page/bundle.js';
import {formatProblem} from '../../shared/errors/format.js';
import {messageOf} from '../../shared/errors/index.js';
import {PACKAGE_FILE, requestFor} from '../../shared/paths.js';
import type {Build} from '../build.js';
import type {TemplateCompiler} from '../templates/compiler.js';
import {withImports} from '../templates/graph.js';
import {createModuleFinder} from '../templates/resolve-pages.js';

export type Loaded = {exports: unknown} | {fault: string};

const ES_MODULE = /^\s*(import\s*[\w{*"']|export\s*[\w{*])/m;
const nodeCache = createRequire(import.meta.url).cache;

/**
 * Node loads CommonJS, which may `require` whatever it likes as it runs. But Node keeps an ES module for good
 * and knows no TypeScript, so those go through the user's loaders, as templates do.
 */
export class UserModules {
  readonly #build: Build;
  readonly #compiler: TemplateCompiler;
  readonly #required: string[] = [];

  constructor(build: Build, compiler: TemplateCompiler) {
    this.#build = build;
    this.#compiler = compiler;
  }

  /** Call once a build, with all the files. */
  async load(files: string[]): Promise<Map<string, Loaded>> {
    const loaded = new Map<string, Loaded>();
    for (const file of files) {
      (fs.existsSync(file) ? this.#build.files : this.#build.missing).add(file);
      const required = this.#require(file);
      if (required) loaded.set(file, required);
    }
    const others = files.filter((file) => !loaded.has(file));
    return others.length ? new Map([...loaded, ...(await this.#compile(others))]) : loaded;
  }

  /** Watches what the CommonJS modules have required by now, and has Node forget it. */
  release(): void {
    const forget = (module: NodeJS.Module | undefined): void => {
      if (!module || PACKAGE_FILE.test(module.filename) || !nodeCache[module.filename]) return;
      this.#build.files.add(module.filename);
      delete nodeCache[module.filename];
      module.children.forEach(forget);
    };
    for (const file of this.#required) forget(nodeCache[file]);
  }

  /** Gives nothing for a module to compile. A broken one is among them, so that what it imports is watched. */
  #require(file: string): Loaded | undefined {
    try {
      if (!/\.c?js$/i.test(file) || ES_MODULE.test(fs.readFileSync(file, 'utf8'))) return undefined;
      const require = createRequire(file);
      this.#required.push(require.resolve(file));
      return {exports: require(file)};
    } catch {
      return undefined;
    }
  }

  async #compile(files: string[]): Promise<Map<string, Loaded>> {
    const compiled = await this.#compiler.compile(this.#build, files.map(requestFor));
    const find = createModuleFinder(compiled);
    const loaded = new Map<string, Loaded>();
    const bundle = new Bundle(compiled.code);
    for (const file of files) {
      const root = find(requestFor(file));
      const errors = root ? withImports([root]).flatMap((module) => module.errors) : ['it does not exist.'];
      const [error] = [...compiled.errors, ...errors];
      try {
        if (error)
          throw new Error(typeof error === 'string' ? error : formatProblem(error, this.#build.root));
        loaded.set(file, {exports: await bundle.load(requestFor(file))});
      } catch (thrown) {
        loaded.set(file, {fault: messageOf(thrown)});
      }
    }
    return loaded;
  }
}
