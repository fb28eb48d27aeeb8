import fs from 'node:fs';
import type {Cache} from '../../cache/cache.js';
import type {SideFile, SiteOutput} from '../../core/feature.js';
import type {EmittedFiles} from '../../html/page-assets.js';
import type {Body, OutputSink} from '../../output/sink.js';
import {problemIn} from '../../shared/errors/index.js';
import type {CopiedOutput, Output} from '../../shared/outputs.js';
import {displayPath, splitQuery} from '../../shared/paths.js';
import {Claims} from '../../site/outputs.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../bundler/build.js';
import {contentOf} from '../bundler/differences.js';

/** All the files of one build's site: the bundler's, the outputs, and those that are added as pages finish. */
export class SiteFiles implements EmittedFiles, SiteOutput {
  /** The names of the bundler's files, and of those that pages have published. */
  readonly emitted: Set<string>;
  readonly #build: Build;
  readonly #sink: OutputSink;
  readonly #claims: Claims<Output | string>;
  readonly #claimed = new Set<string>();
  readonly #published = new Set<string>();
  readonly defer: SiteOutput['defer'];

  constructor(
    build: Build,
    sink: OutputSink,
    sourceOf: (id: string) => PageSource,
    defer: SiteOutput['defer'],
  ) {
    this.defer = defer;
    this.#build = build;
    this.#sink = sink;
    this.emitted = new Set(build.compilation.getAssets().map(({name}) => name));
    this.#claims = new Claims((owner) => {
      if (typeof owner === 'string') return owner;
      if (owner.kind === 'copy') return `the public file ${displayPath(build.root, owner.file)}`;
      const {file, entry} = sourceOf(owner.source);
      const position = owner.index === undefined ? '' : ` (page ${owner.index + 1}, ${owner.path})`;
      return displayPath(build.root, file) + (entry ? ` (entry ${entry.name})` : '') + position;
    });
    for (const name of this.emitted) this.#claims.reserve(splitQuery(name)[0], `the emitted file ${name}`);
  }

  has(name: string): boolean {
    return this.emitted.has(name);
  }

  contentOf(name: string): Buffer {
    return contentOf(this.#build.compilation, name);
  }

  /** Under `shard`, the other shards' outputs are among them. */
  names(): string[] {
    const {compilation} = this.#build;
    const emitted = [...this.emitted]
      .filter((name) => this.#published.has(name) || compilation.getAsset(name))
      .map((name) => splitQuery(name)[0]);
    return [...emitted, ...this.#claimed];
  }

  /** Throws if something else is written to that place. */
  claim(path: string, owner: Output | string): void {
    this.#claims.claim(path, owner);
    this.#claimed.add(path);
  }

  /** Says whether an output has got its place. If not, that is reported. */
  place(output: Output): boolean {
    try {
      this.claim(output.path, output);
      return true;
    } catch (error) {
      this.#build.add(problemIn(error), output.path);
      return false;
    }
  }

  write(path: string, body: Body): void {
    this.#sink.write(path, body);
  }

  /** Throws if there is a file of that name. */
  add(path: string, body: Body, owner: string): void {
    this.claim(path, owner);
    this.write(path, body);
  }

  /** Adds a file for `owner`, or replaces the one of that name. */
  put(path: string, body: Body, owner: string): void {
    if (this.#claimed.has(path) || this.emitted.has(path)) this.#sink.write(path, body, true);
    else this.add(path, body, owner);
  }

  read(path: string): Buffer | undefined {
    return this.#sink.read(path);
  }

  /** While watching, a public file that has not changed is the same body, and is not written again. */
  copy({path, file}: CopiedOutput, cache: Cache): void {
    this.#sink.write(
      path,
      cache.ofFile('public', file, () => ({size: fs.statSync(file).size, read: () => fs.readFileSync(file)})),
    );
  }

  /** Many pages may publish one file. */
  publish({name, content, source}: SideFile): void {
    if (this.emitted.has(name)) return;
    this.emitted.add(name);
    this.#published.add(name);
    const {compilation, compiler} = this.#build;
    // Hooks read a stylesheet, say, from the bundler's assets. A name with a query is the bundler's to cut.
    if (!name.includes('?')) this.#sink.write(name, content, true);
    else
      compilation.emitAsset(name, new compiler.webpack.sources.RawSource(Buffer.from(content)), {
        sourceFilename: source,
      });
  }
}
