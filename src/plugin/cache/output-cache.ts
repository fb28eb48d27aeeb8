import {randomUUID} from 'node:crypto';
import type {Cache} from '../../cache/cache.js';
import {addReads, splitKey} from '../../cache/reads.js';
import type {Reads} from '../../cache/reads.js';
import type {Context} from '../../core/context.js';
import type {Feature, Hooks, ModuleVersions, SideFile} from '../../core/feature.js';
import type {Result, Trace} from '../../prerender/protocol.js';
import type {Renderer} from '../../prerender/renderer.js';
import type {Content} from '../../shared/content.js';
import type {Problem} from '../../shared/errors/index.js';
import {shortHash, versionOf} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import type {Files} from '../../shared/page-files.js';
import {splitLoaders} from '../../shared/paths.js';
import {contentOf} from '../bundler/differences.js';
import type {Templates} from '../templates/compiler.js';
import type {TemplateModule} from '../templates/graph.js';
import type {ModuleStates} from '../templates/module-states.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {KeptReads} from './kept-reads.js';
import {addBundledCode, versionOfModules} from './module-versions.js';
import {FILE_READ} from './packages.js';
import type {Packages} from './packages.js';

/** An output as it is written, with all that writing it entails. */
export interface FinishedOutput {
  html: string;
  /** An endpoint's bytes, where they are not text. */
  bytes?: Uint8Array;
  outline?: string;
  /** The files of the lazily imported modules that the page rendered. */
  lazyModules?: Files[];
  problems: Problem[];
  published: SideFile[];
  /** The emitted files whose bytes went into it, and those of them that it holds whole. */
  read: Set<string>;
  inlined: Set<string>;
  /** The offered files that it names, each with the place of its offer among all. */
  named: {offer: number; name: string}[];
}

export type Kept = {rendered: Result} | {finished: FinishedOutput};

/** The outputs of one build, as far as the cache knows them. */
interface KnownOutputs {
  /** Nothing for one that must be rendered. */
  take(output: RenderedOutput): Kept | undefined;
  save(output: RenderedOutput, reads: Reads, kept: Kept): void;
}

interface Services {
  templates: Templates;
  states: ModuleStates;
  renderer: Renderer;
  packages: Packages;
  features: readonly Feature[];
  contentOf: (key: string) => Promise<Content>;
}

const LISTING = 'listing:';
const FINGERPRINTS_AT_ONCE = 16;

type Fingerprinter = NonNullable<Hooks['fingerprints']>[string];

/** Decides what one build can take from the last, and records what each new result depends on. */
export class OutputCache {
  readonly #context: Context;
  readonly #services: Services;
  /** Absent where nothing is kept. */
  readonly #outputs: Cache | undefined;
  /** The worker holds the listings themselves, so they last only while it does. */
  readonly #listings: Cache | undefined;
  readonly #listingReads = new Map<string, Reads>();
  readonly #kept: KeptReads | undefined;
  /** By kind, for the reads that the worker notes and only this thread can give a fingerprint. */
  readonly #fingerprinters: Map<string, Fingerprinter>;
  readonly #versionOfPackages: string;
  readonly #versionOfRoots = memoize(versionOfModules);
  readonly #modulesByName = new Map<string, TemplateModule>();

  constructor(context: Context, services: Services) {
    const {mode, memory, disk, report} = context;
    const {templates, states, packages, features} = services;
    this.#context = context;
    this.#services = services;
    this.#listings = mode.keeps === 'while-watching' ? memory : undefined;
    this.#outputs = this.#listings ?? disk;
    this.#fingerprinters = new Map(
      [this.#coreFingerprints(), ...features.map((each) => each.fingerprints ?? {})].flatMap((each) =>
        Object.entries(each),
      ),
    );

    const modules = this.#outputs ? [...templates.graph.byId.values()] : [];
    this.#kept = this.#outputs && new KeptReads(modules, states);
    for (const module of modules)
      this.#modulesByName.set(
        context.kindOf(module.file) ? module.file : splitLoaders(module.request)[1],
        module,
      );
    packages.track(modules);
    for (const file of packages.stamps.keys()) report.files.add(file);
    if (disk) addBundledCode(modules, templates.code);
    this.#versionOfPackages = disk ? packages.version() : '';
  }

  /** Node loads a package once, so what that read counts for every page that imports it. */
  async notePackages(): Promise<void> {
    if (!this.#outputs) return;
    const {packages, renderer} = this.#services;
    packages.addLoads(await renderer.call('packageLoads'));
    for (const [module, reads] of packages.readsAtLoad()) this.#kept?.keep(module, reads);
  }

  noteData(trace: Trace): void {
    this.#kept?.add(trace.sites, trace.reads);
    this.watch(trace.reads);
  }

  /** The ids of the sources whose last listing still holds. */
  async findFreshListings(pages: CompiledPage[]): Promise<Set<string>> {
    const wanted = pages.map((page): [string, string] => [LISTING + page.id, this.#inputsOfListing(page)]);
    const fresh =
      (await this.#listings?.findFresh(wanted, (keys) => this.fingerprintsOf(keys))) ??
      new Map<string, Reads>();
    for (const [key, reads] of fresh) {
      this.#listings!.store.keep(key);
      this.#listingReads.set(key.slice(LISTING.length), reads);
      this.watch(reads);
    }
    return new Set(this.#listingReads.keys());
  }

  async noteListing(page: CompiledPage, outcome: (Trace & {failures?: unknown}) | undefined): Promise<void> {
    const reads = outcome && (await this.complete(page, outcome));
    if (!outcome || !reads) return;
    this.#listingReads.set(page.id, reads);
    if (!outcome.failures)
      this.#listings?.store.save(LISTING + page.id, {inputs: this.#inputsOfListing(page), reads}, true);
  }

  async findFreshOutputs(
    outputs: readonly RenderedOutput[],
    inputsOf: (output: RenderedOutput) => string,
  ): Promise<KnownOutputs> {
    const cache = this.#outputs;
    const keyOf = ({path}: RenderedOutput): string => `output:${path}`;
    const inputs = new Map(cache ? outputs.map((output) => [keyOf(output), inputsOf(output)]) : []);
    const fresh = await cache?.findFresh(inputs, (keys) => this.fingerprintsOf(keys));
    return {
      take: (output) => {
        const reads = fresh?.get(keyOf(output));
        if (reads) this.watch(reads);
        return reads && (cache!.store.take(keyOf(output)) as Kept | undefined);
      },
      save: (output, reads, kept) =>
        cache?.store.save(keyOf(output), {inputs: inputs.get(keyOf(output)), reads}, kept),
    };
  }

  /** A hash of all that an output depends on and that is known before it renders. */
  inputsOf(page: CompiledPage, {kind, propsHash, ...output}: RenderedOutput, others: string): string {
    // Props that cannot be compared are as good as all that they were made from.
    const props = propsHash ?? [
      output.index,
      this.#inputsOfListing(page),
      [...(this.#listingReads.get(page.id) ?? [])],
    ];
    const locale = 'locale' in output ? [output.locale, output.translations] : [];
    return shortHash(JSON.stringify([this.#inputsOfSource(page), kind, props, locale, others]));
  }

  /** All that a result depends on: what it read, and what its modules have kept of earlier reads. Nothing if none is kept. */
  async complete(page: CompiledPage, {reads, sites}: Trace): Promise<Reads | undefined> {
    if (!this.#outputs) return undefined;
    for (const key of reads.keys()) if (this.#isOwn(key)) reads.set(key, await this.#own(key));
    this.#kept?.add(sites, reads, page.modules);
    this.#kept?.spread(page.modules, reads);
    this.watch(reads);
    return reads;
  }

  async fingerprintsOf(keys: string[]): Promise<Reads> {
    const others = keys.filter((key) => !this.#isOwn(key));
    const now: Reads = others.length
      ? await this.#services.renderer.call('fingerprints', others)
      : new Map<string, string>();
    // Some wait for a server. Sorted, those of one kind are asked for together.
    const own = keys.filter((key) => !now.has(key)).toSorted();
    for (let start = 0; start < own.length; start += FINGERPRINTS_AT_ONCE)
      await Promise.all(own.slice(start, start + FINGERPRINTS_AT_ONCE).map((key) => this.#own(key)));
    for (const key of keys) if (!now.has(key)) addReads(now, [[key, await this.#own(key)]]);
    return now;
  }

  /** Has the bundler watch the files and folders that were read. */
  watch(reads: Reads): void {
    const {report: build, disk} = this.#context;
    for (const [key, fingerprint] of disk ? [] : reads) {
      const [kind, path] = splitKey(key);
      if (!FILE_READ.test(kind)) continue;
      if (fingerprint === 'missing') build.missing.add(path);
      else if (kind === 'list' || kind === 'tree') build.folders.add(path);
      else if (fingerprint !== 'folder') build.files.add(path);
    }
  }

  readonly #inputsOfSource = memoize(({id, roots, assetModules, data, layout, images}: CompiledPage) => {
    const code = [this.#versionOfRoots(roots), assetModules.length && versionOfModules(assetModules)];
    return JSON.stringify([id, code, this.#versionOfPackages, data.map(versionOf), layout, images]);
  });

  /** A listing keeps entries that hold their collection's module, so all of that counts. */
  readonly #inputsOfListing = memoize((page: CompiledPage) =>
    shortHash(this.#inputsOfSource(page) + page.modules.map(({version}) => version).join()),
  );

  #isOwn(key: string): boolean {
    return this.#fingerprinters.has(splitKey(key)[0]);
  }

  /** What cannot be read counts as changed. */
  readonly #own = memoize(async (key: string): Promise<string> => {
    const [kind, subject] = splitKey(key);
    const versionOfRequests: ModuleVersions = (requests) => {
      const modules = requests.flatMap((request) => this.#modulesByName.get(splitLoaders(request)[1]) ?? []);
      return modules.length ? versionOfModules(modules) : '';
    };
    return this.#fingerprinters.get(kind)!(subject, versionOfRequests).catch(() => randomUUID());
  });

  #coreFingerprints(): Record<string, Fingerprinter> {
    return {
      asset: async (name) => shortHash(contentOf(this.#context.compilation, name)),
      module: async (file) => versionOfModules([this.#modulesByName.get(file)!]),
      'asset-module': async (request) =>
        versionOfModules([this.#modulesByName.get(splitLoaders(request)[1])!]),
      content: async (key) => {
        const {parts, outline} = await this.#services.contentOf(key);
        return versionOf(parts) + (outline ? versionOf(outline) : '');
      },
    };
  }
}
