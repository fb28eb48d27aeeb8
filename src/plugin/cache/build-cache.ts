import {randomUUID} from 'node:crypto';
import {ResultCache} from '../../output/cache.js';
import type {DiskStore} from '../../output/disk-store.js';
import type {Store} from '../../output/store.js';
import type {Result, Trace} from '../../prerender/protocol.js';
import {messageOf, problem, ProblemList} from '../../shared/errors/index.js';
import {shortHash, versionOf} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import type {RenderedOutput} from '../../shared/outputs.js';
import {MARKDOWN_FILE, splitLoaders} from '../../shared/paths.js';
import {addReads, splitKey} from '../../shared/reads.js';
import type {Reads} from '../../shared/reads.js';
import type {Build} from '../build.js';
import {contentOf} from '../finish/emitted-files.js';
import type {Finished} from '../finish/page-writer.js';
import type {Sources} from '../pages/sources.js';
import type {Project} from '../project.js';
import type {Templates} from '../templates/compiler.js';
import type {TemplateModule} from '../templates/graph.js';
import type {CompiledPage} from '../templates/resolve-pages.js';
import {KeptReads} from './kept-reads.js';
import {addBundledCode, versionOfModules} from './module-versions.js';
import {FILE_READ} from './packages.js';

/** On disk an output is kept as it was rendered, since the user's functions that finish it cannot be compared. */
export type Kept = {rendered: Result} | {finished: Finished};

/** The kinds of read that the worker notes, and only this thread can give a fingerprint. */
const OWN_KINDS = /^(asset|content|collection|entry-data|entry-outline|module|asset-module):/;

/** Decides what one build can take from the last, and records what each new result depends on. */
export class BuildCache {
  readonly disk: DiskStore | undefined;
  /** Absent where nothing is kept. */
  readonly outputs: ResultCache<Kept> | undefined;
  readonly #project: Project;
  readonly #build: Build;
  readonly #store: Store | undefined;
  /** The worker holds the listings themselves, so they last only while it does. */
  readonly #listings: ResultCache<true> | undefined;
  readonly #listingReads = new Map<string, Reads>();
  readonly #own = memoize((key: string) => this.#ownFingerprint(...splitKey(key)).catch(() => randomUUID()));
  readonly #versionOfRoots = memoize(versionOfModules);
  readonly #modulesByName = new Map<string, TemplateModule>();
  #kept?: KeptReads;
  #sources?: Sources;
  #packages = '';

  constructor(project: Project, build: Build) {
    const {keeps, caches} = project;
    this.#project = project;
    this.#build = build;
    this.disk = keeps === 'on-disk' ? caches.openDisk() : undefined;
    this.#store = keeps === 'while-watching' ? caches.memory : this.disk;
    this.outputs = this.#store && new ResultCache(this.#store, 'output');
    this.#listings = keeps === 'while-watching' ? new ResultCache(caches.memory, 'listing') : undefined;
  }

  /** Call once the templates are compiled. */
  adopt({graph, code}: Templates, sources: Sources): void {
    if (!this.#store) return;
    const {caches} = this.#project;
    const modules = [...graph.byId.values()];
    this.#sources = sources;
    this.#kept = new KeptReads(modules, caches.statesOf(graph));
    for (const module of modules)
      this.#modulesByName.set(
        MARKDOWN_FILE.test(module.file) ? module.file : splitLoaders(module.request)[1],
        module,
      );
    caches.packages.adopt(modules);
    for (const file of caches.packages.stamps.keys()) this.#build.files.add(file);
    if (!this.disk) return;
    addBundledCode(modules, code);
    this.#packages = caches.packages.version();
  }

  /** Node loads a package once, so what that read counts for every page that imports it. */
  async notePackages(): Promise<void> {
    if (!this.#store) return;
    const {caches, renderer} = this.#project;
    caches.packages.addLoads(await renderer.call('packageLoads'));
    for (const [module, reads] of caches.packages.readsAtLoad()) this.#kept?.keep(module, reads);
  }

  noteData(trace: Trace): void {
    this.#kept?.add(trace.sites, trace.reads);
    this.watch(trace.reads);
  }

  /** The ids of the sources whose last listing still holds. */
  async findFreshListings(pages: CompiledPage[]): Promise<Set<string>> {
    const wanted = pages.map((page): [string, string] => [page.id, this.#inputsOfListing(page)]);
    const fresh =
      (await this.#listings?.findFresh(wanted, (keys) => this.fingerprintsOf(keys))) ??
      new Map<string, Reads>();
    for (const [id, reads] of fresh) {
      this.#listings!.take(id);
      this.#listingReads.set(id, reads);
      this.watch(reads);
    }
    return new Set(fresh.keys());
  }

  async noteListing(page: CompiledPage, outcome: (Trace & {failures?: unknown}) | undefined): Promise<void> {
    if (!outcome || !this.#store) return;
    const reads = await this.complete(page, outcome);
    this.#listingReads.set(page.id, reads);
    if (!outcome.failures) this.#listings?.save(page.id, {inputs: this.#inputsOfListing(page), reads}, true);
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

  /** All that a result depends on: what it read, and what its modules have kept of earlier reads. */
  async complete(page: CompiledPage, {reads, sites}: Trace): Promise<Reads> {
    for (const key of reads.keys()) if (OWN_KINDS.test(key)) reads.set(key, await this.#own(key));
    this.#kept?.add(sites, reads, page.modules);
    this.#kept?.spread(page.modules, reads);
    this.watch(reads);
    return reads;
  }

  async fingerprintsOf(keys: string[]): Promise<Reads> {
    const others = keys.filter((key) => !OWN_KINDS.test(key));
    const now: Reads = others.length
      ? await this.#project.renderer.call('fingerprints', others)
      : new Map<string, string>();
    for (const key of keys) if (!now.has(key)) addReads(now, [[key, await this.#own(key)]]);
    return now;
  }

  /** Has the bundler watch the files and folders that were read. */
  watch(reads: Reads): void {
    const build = this.#build;
    for (const [key, fingerprint] of this.disk ? [] : reads) {
      const [kind, path] = splitKey(key);
      if (!FILE_READ.test(kind)) continue;
      if (fingerprint === 'missing') build.missing.add(path);
      else if (kind === 'list' || kind === 'tree') build.folders.add(path);
      else if (fingerprint !== 'folder') build.files.add(path);
    }
  }

  commit(): void {
    try {
      this.#store?.commit();
    } catch (error) {
      this.#build.add(problem('cache-unwritable', undefined, messageOf(error)));
    }
  }

  readonly #inputsOfSource = memoize(({id, roots, assetModules, data, layout, images}: CompiledPage) => {
    const code = [this.#versionOfRoots(roots), assetModules.length && versionOfModules(assetModules)];
    return JSON.stringify([id, code, this.#packages, data.map(versionOf), layout, images]);
  });

  /** A listing keeps entries that hold their collection's module, so all of that counts. */
  readonly #inputsOfListing = memoize((page: CompiledPage) =>
    shortHash(this.#inputsOfSource(page) + page.modules.map(({version}) => version).join()),
  );

  async #ownFingerprint(kind: string, subject: string): Promise<string> {
    const {library} = this.#project;
    if (kind === 'asset') return shortHash(contentOf(this.#build.compilation, subject));
    if (kind === 'module' || kind === 'asset-module')
      return versionOfModules([
        this.#modulesByName.get(kind === 'module' ? subject : splitLoaders(subject)[1])!,
      ]);
    if (kind === 'entry-outline') return versionOf((await library.document(subject)).outline);
    if (kind === 'content') {
      const {parts, outline} = this.#sources!.contents.get(subject) ?? (await library.document(subject));
      return versionOf(parts) + (outline ? versionOf(outline) : '');
    }
    if (kind === 'entry-data') {
      const data = MARKDOWN_FILE.test(subject)
        ? library.files.texts.get(subject).frontMatter
        : (library.files.data.get(subject) ?? {});
      return this.#versionOfData(data, await library.imagesIn(data, subject));
    }
    const [field, key] = subject.split(' ') as [string, string];
    const {entries, images, problems} = await library.collections.filesOf(key);
    if (problems.length) throw new ProblemList(problems);
    const {dataFile} = await library.collections.importsOf(key);
    if (dataFile) return this.#versionOfData(library.files.data.get(dataFile) ?? {}, images);
    const versions = entries.map((entry) => [
      entry.file,
      (field === 'data' || field === 'all') && this.#versionOfData(entry.data, entry.images),
      (field === 'outline' || field === 'all') && entry.outline && versionOf(entry.outline),
    ]);
    return shortHash(versions.join('\n'));
  }

  /** The URLs of its images are part of an entry's data. */
  #versionOfData(data: object, images: Record<string, string>): string {
    const modules = Object.values(images).flatMap(
      (request) => this.#modulesByName.get(splitLoaders(request)[1]) ?? [],
    );
    return versionOf(data) + (modules.length ? versionOfModules(modules) : '');
  }
}
