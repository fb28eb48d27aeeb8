// A module is evaluated once for all pages. If it keeps what one page made it read, later pages get that
// without reading anything, and yet depend on it.
import {addReads} from '../../cache/reads.js';
import type {Reads} from '../../cache/reads.js';
import type {ReadSite} from '../../prerender/protocol.js';
import {addTo, reach} from '../../shared/graph.js';
import {memoize} from '../../shared/memoize.js';
import type {TemplateModule} from '../templates/graph.js';
import type {ModuleStates} from '../templates/module-states.js';

/** For each module of one build, the reads whose results it may hold. */
export class KeptReads {
  readonly #kept = new Map<TemplateModule, Reads>();
  readonly #byFile = new Map<string, TemplateModule[]>();
  readonly #importers = new Map<TemplateModule, TemplateModule[]>();
  readonly #states: ModuleStates;
  readonly #sets = new WeakMap<TemplateModule[], Set<TemplateModule>>();
  /** The modules that can call into a file. */
  readonly #callersOf = memoize((file: string) => [
    ...reach(this.#byFile.get(file) ?? [], (module) => this.#importers.get(module) ?? []).keys(),
  ]);
  readonly #helpersOf = memoize((file: string) =>
    (this.#byFile.get(file) ?? []).flatMap((module) => this.#states.containersUsedBy(module)),
  );
  /** A package may keep what it reads, for all who import it. */
  readonly #usersOf = memoize((file: string) => {
    const folder = /node_modules[\\/](?!.*node_modules)(@[^\\/]+[\\/])?[^\\/]+[\\/]/.exec(file)?.[0] ?? file;
    return [...this.#importers.keys()].filter(({id}) => id.replaceAll('\\\\', '\\').includes(folder));
  });

  constructor(modules: Iterable<TemplateModule>, states: ModuleStates) {
    this.#states = states;
    for (const module of modules) {
      addTo(this.#byFile, module.file, module);
      for (const each of module.imports) addTo(this.#importers, each.module, module);
    }
  }

  /** `within` are the modules of the page that was at work. */
  add(sites: ReadSite[], reads: Reads, within?: TemplateModule[]): void {
    for (const {key, reader, callers, evaluating, through} of sites) {
      const isCandidate = (module: TemplateModule): boolean =>
        Boolean(module.file) && !module.facts.resolved && (!within || this.#setOf(within).has(module));
      const keepers = [
        ...evaluating.flatMap((file) => this.#byFile.get(file) ?? []),
        ...(through ? this.#usersOf(through) : []),
        ...this.#near(reader, callers).filter(
          (module) => isCandidate(module) && this.#states.mayKeepState(module),
        ),
      ];
      for (const keeper of reads.has(key) ? keepers : []) this.keep(keeper, [[key, reads.get(key)!]]);
    }
  }

  keep(module: TemplateModule, reads: Iterable<[string, string]>): void {
    if (!this.#kept.has(module)) this.#kept.set(module, new Map());
    addReads(this.#kept.get(module)!, reads);
  }

  /** Adds to `reads` what any of these modules may hold. */
  spread(modules: TemplateModule[], reads: Reads): void {
    for (const [module, kept] of this.#kept) if (this.#setOf(modules).has(module)) addReads(reads, kept);
  }

  /** The modules that a read's result can get to: by being returned, or handed to a helper such as a cache. */
  #near(reader: string, callers: string[]): TemplateModule[] {
    return [
      ...this.#callersOf(reader),
      ...this.#helpersOf(reader),
      ...callers.flatMap((file) => this.#byFile.get(file) ?? []),
    ];
  }

  #setOf(modules: TemplateModule[]): Set<TemplateModule> {
    if (!this.#sets.has(modules)) this.#sets.set(modules, new Set(modules));
    return this.#sets.get(modules)!;
  }
}
