import type {NamedCopy} from '../images/catalogue.js';
import {factsOf} from '../loader/bridge.js';
import {bytesOf} from '../output/sink.js';
import {messageOf, problem, problemIn} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {addTo} from '../shared/graph.js';
import type {RenderedOutput} from '../shared/outputs.js';
import type {Build} from './build.js';
import {progressReporter} from './bundler.js';
import {entryNamesOf} from './client/entries.js';
import {contentOf} from './finish/emitted-files.js';
import type {SiteFiles} from './finish/site-files.js';
import type {Images} from './images.js';
import type {PlannedPage} from './prepare.js';

interface Wanted extends NamedCopy {
  /** The outputs that hold its URL, or that load a script which does. */
  outputs: Set<string | undefined>;
}

/** Makes the copies that the outputs of one build name, and no others. */
export class ImagePublisher {
  readonly #images: Images;
  readonly #build: Build;
  readonly #files: SiteFiles;
  readonly #wanted = new Map<string, Wanted>();
  readonly #earlier: Map<string, Buffer>;
  readonly #waitsForRequests: boolean;
  #waiting: Wanted[] = [];

  constructor(images: Images, build: Build, files: SiteFiles) {
    this.#images = images;
    this.#build = build;
    this.#files = files;
    this.#earlier = images.written;
    this.#waitsForRequests = images.onRequest.start();
    images.written = new Map();
    images.onRequest.offered = new Map();
  }

  addNamedIn(content: string | Uint8Array, output?: string): void {
    const text = typeof content === 'string' ? content : bytesOf(content).toString('latin1');
    for (const copy of this.#images.catalogue.findIn(text)) this.#add(copy, output);
  }

  /** Adds what the browser's code names. Code that only other shards' pages load is left to them. */
  addBundled(pages: PlannedPage[], own: RenderedOutput[]): void {
    const {compilation} = this.#build;
    const {catalogue} = this.#images;
    const bundled = Array.from(compilation.modules, (module) => factsOf(module).image ?? []).flat();
    if (!bundled.length) return;
    for (const image of bundled) catalogue.add(image);
    const firstOutputs = new Map(own.toReversed().map(({source, path}) => [source, path]));
    const pagesOfEntries = new Map<string, PlannedPage[]>();
    for (const page of pages) for (const name of entryNamesOf(page.client)) addTo(pagesOfEntries, name, page);

    const loadedBy = new Map<string, (string | undefined)[]>();
    for (const [name, entrypoint] of compilation.entrypoints) {
      const outputs = pagesOfEntries.get(name)?.flatMap(({id}) => firstOutputs.get(id) ?? []) ?? [undefined];
      const chunks = [...entrypoint.chunks, ...entrypoint.getEntrypointChunk().getAllReferencedChunks()];
      for (const file of new Set(chunks.flatMap(({files}) => [...files])))
        loadedBy.set(file, [...(loadedBy.get(file) ?? []), ...outputs.slice(0, 1)]);
    }
    for (const {name} of compilation
      .getAssets()
      .filter((asset) => /\.([cm]?js|css|html)(\?|$)/.test(asset.name))) {
      const outputs = loadedBy.get(name) ?? [undefined];
      for (const copy of outputs.length ? catalogue.findIn(contentOf(compilation, name).toString()) : [])
        for (const output of outputs) this.#add(copy, output);
    }
  }

  /** Writes the copies that were added since the last call. */
  async publish(): Promise<void> {
    const {cache} = this.#images.studio;
    const byImage = new Map<string, Wanted[]>();
    for (const copy of this.#waiting.splice(0))
      if (this.#needsMaking(copy)) addTo(byImage, copy.image.id, copy);
    const progress = progressReporter(this.#build.compiler);
    let done = 0;
    await Promise.all(
      Array.from(byImage.values(), async (copies) => {
        await this.#make(copies).catch((error: unknown) => this.#report(problemIn(error), copies));
        progress?.(++done / byImage.size, `image ${done} of ${byImage.size}`);
      }),
    );
    if (cache.failure) this.#build.add(problem('cache-unwritable', undefined, messageOf(cache.failure)));
    cache.failure = undefined;
  }

  #add(copy: NamedCopy, output: string | undefined): void {
    if (!this.#wanted.has(copy.name)) {
      const wanted = {...copy, outputs: new Set<string | undefined>()};
      this.#wanted.set(copy.name, wanted);
      this.#waiting.push(wanted);
    }
    this.#wanted.get(copy.name)!.outputs.add(output);
  }

  /** Gives a copy its place, and deals with it where that takes no work. */
  #needsMaking(copy: Wanted): boolean {
    const {name, image} = copy;
    if (image.warning) this.#build.add(image.warning);
    try {
      this.#files.claim(name, `a copy of the image ${image.file}`);
    } catch (error) {
      this.#report(problemIn(error), [copy]);
      return false;
    }
    const earlier = this.#earlier.get(name);
    if (image.error) this.#report(image.error, [copy]);
    else if (this.#waitsForRequests) this.#images.onRequest.offered.set(name, copy);
    else if (earlier) this.#write(name, earlier);
    else return true;
    return false;
  }

  /** The copies are of equal bytes, which are decoded once. */
  #make(copies: Wanted[]): Promise<void> {
    return this.#images.studio.make(copies[0]!.image, copies, (made) => {
      for (const [index, {name}] of copies.entries()) this.#write(name, made[index]!);
    });
  }

  #write(name: string, bytes: Buffer): void {
    this.#files.write(name, bytes);
    if (this.#build.compiler.watchMode) this.#images.written.set(name, bytes);
  }

  #report(found: Problem, copies: Wanted[]): void {
    for (const {outputs} of copies) for (const output of outputs) this.#build.add(found, output);
  }
}
