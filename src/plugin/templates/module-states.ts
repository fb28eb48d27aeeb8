// Joins what is proved of each file's state across the imports between them.
import fs from 'node:fs';
import type {Cache} from '../../cache/cache.js';
import {ASSIGNED} from '../../loader/state/escapes.js';
import {EVERY_NAME, readModuleState, stateOfValue, unknownState} from '../../loader/state/module-state.js';
import type {Declared, Imported, ModuleState} from '../../loader/state/module-state.js';
import {ProblemError} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {DATA_FILE, MARKDOWN_FILE, ownFile, SCRIPT_FILE} from '../../shared/paths.js';
import type {TemplateModule} from './graph.js';

/** An export, in the module that declares it. */
interface Export {
  module: TemplateModule;
  name: string;
  value: Declared;
}

/** The state of one build's modules. A file is parsed only once something asks about it. */
export class ModuleStates {
  readonly #cache: Cache;
  readonly #byRequest = memoize(
    ({imports}: TemplateModule) => new Map(imports.map(({request, module}) => [request, module])),
  );

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  readonly of = memoize(({file, type, facts}: TemplateModule): ModuleState => {
    if (type === 'json' || DATA_FILE.test(file) || /\.json5$/i.test(file))
      return stateOfValue({depth: Infinity, uses: []});
    if (MARKDOWN_FILE.test(file)) return unknownState();
    // Stylesheets, assets and what this package generates give constants.
    if (!SCRIPT_FILE.test(file) || type.startsWith('asset') || file.startsWith(ownFile('')))
      return stateOfValue({depth: 0, uses: []});
    return stateOfFile(file, facts.half !== undefined, this.#cache);
  });

  /** Whether a module may keep something from one page for the next, in itself or in what it imports. */
  readonly mayKeepState = memoize((module: TemplateModule): boolean => {
    const {declared, imports, globals} = this.of(module);
    return (
      globals.length > 0 ||
      declared.some(({state}) => state) ||
      imports.some(({escape}) => escape === ASSIGNED) ||
      this.changedBy(module).length > 0
    );
  });

  /** The exports of other modules that this one may change. */
  changedBy(module: TemplateModule): Export[] {
    return this.of(module).imports.flatMap((use) =>
      use.escape === Infinity ? [] : this.resolve(module, use).filter(({value}) => use.escape < value.depth),
    );
  }

  /** The modules with a variable or a container of their own, to whose functions this one may hand a value. */
  containersUsedBy(module: TemplateModule): TemplateModule[] {
    const {declared, imports} = this.of(module);
    const components = new Set(declared.flatMap(({renders = []}) => renders));
    return imports
      .flatMap((use) => (components.has(use) ? [] : this.resolve(module, use)))
      .map((found) => found.module)
      .filter((each) => this.of(each).declared.some(({state}) => state === 'data' || state === 'hidden'));
  }

  /** The module that a request leads to. A type, or what only the browser needs, leads to none. */
  importedBy(importer: TemplateModule, request: string): TemplateModule | undefined {
    return this.#byRequest(importer).get(request);
  }

  /** What an import stands for, behind any barrels. */
  resolve(importer: TemplateModule, {request, name}: Imported, seen = new Set<string>()): Export[] {
    const module = this.importedBy(importer, request);
    if (!module?.file || seen.has(name + module.id)) return [];
    seen.add(name + module.id);
    const {exports, exportsAllOf} = this.of(module);
    const names = name === EVERY_NAME || exports.has(EVERY_NAME) ? [...exports.keys()] : [name];
    const own = names.flatMap((each) => {
      const value = exports.get(each);
      if (!value) return [];
      return 'request' in value ? this.resolve(module, value, seen) : [{module, name: each, value}];
    });
    const others = exports.has(name) ? [] : exportsAllOf;
    return [...own, ...others.flatMap((other) => this.resolve(module, {request: other, name}, seen))];
  }
}

export function stateOfFile(file: string, hasIslands: boolean, cache: Cache): ModuleState {
  // A plugin may supply a module that is not on disk.
  if (!fs.existsSync(file)) return unknownState();
  return cache.ofFile(hasIslands ? 'state-with-islands' : 'state', file, () =>
    read(fs.readFileSync(file, 'utf8'), file, hasIslands),
  );
}

function read(source: string, file: string, hasIslands: boolean): ModuleState {
  try {
    return readModuleState(source, file, hasIslands);
  } catch (error) {
    // The user's loaders may take syntax that the parser does not, or the file may be nested too deeply to follow.
    if (error instanceof ProblemError || error instanceof RangeError) return unknownState();
    throw error;
  }
}
