// Loads the project's code that runs beside the engines, anew in each build: helpers and `_post-build`.
import fs from 'node:fs';
import {createRequire} from 'node:module';
import type {Loaded} from '../../core/context.js';
import {PACKAGE_FILE} from '../../shared/paths.js';
import type {Report} from '../../shared/report.js';

const ES_MODULE = /^\s*(import\s*[\w{*"']|export\s*[\w{*])/m;
const nodeCache = createRequire(import.meta.url).cache;

/**
 * Node loads CommonJS, which may `require` whatever it likes as it runs. But Node keeps an ES module for good
 * and knows no TypeScript, so those go through the user's loaders, as templates do.
 */
export class CommonJsModules {
  readonly loaded = new Map<string, Loaded>();
  readonly #report: Report;
  readonly #required: string[] = [];

  constructor(report: Report) {
    this.#report = report;
  }

  /** Call once a build, with all the files. It gives those that must be compiled. */
  require(files: string[]): string[] {
    for (const file of files) {
      (fs.existsSync(file) ? this.#report.files : this.#report.missing).add(file);
      const required = this.#require(file);
      if (required) this.loaded.set(file, required);
    }
    return files.filter((file) => !this.loaded.has(file));
  }

  /** Watches what the CommonJS modules have required by now, and has Node forget it. */
  release(): void {
    const forget = (module: NodeJS.Module | undefined): void => {
      if (!module || PACKAGE_FILE.test(module.filename) || !nodeCache[module.filename]) return;
      this.#report.files.add(module.filename);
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
}
