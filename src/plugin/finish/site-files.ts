import fs from 'node:fs';
import type {Body, OutputSink} from '../../output/sink.js';
import type {StoredBytes} from '../../shared/spool.js';
import type {SideFile} from '../../shared/html-step.js';
import type {Output} from '../../shared/outputs.js';
import type {EmittedFiles} from '../../shared/page-assets.js';
import {displayPath, splitQuery} from '../../shared/paths.js';
import {Claims} from '../../site/outputs.js';
import type {PageSource} from '../../site/source.js';
import type {Build} from '../build.js';
import {contentOf} from './emitted-files.js';

/** While watching, a public file that has not changed is the same body, and is not written again. */
const copies = new Map<string, {stamp: string; body: StoredBytes}>();

/** All the files of one build's site: the bundler's, the outputs, and those that are added as pages finish. */
export class SiteFiles implements EmittedFiles {
  /** The names of the bundler's files, and of those that pages have published. */
  readonly emitted: Set<string>;
  readonly #build: Build;
  readonly #sink: OutputSink;
  readonly #claims: Claims<Output | string>;
  readonly #claimed = new Set<string>();
  readonly #published = new Set<string>();
  readonly #pending: Promise<unknown>[] = [];

  constructor(build: Build, sink: OutputSink, sourceOf: (id: string) => PageSource) {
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

  write(path: string, body: Body): void {
    this.#sink.write(path, body);
  }

  /** Adds a file for `owner`, or replaces the one of that name. */
  put(path: string, body: Body, owner: string): void {
    const replaces = this.#claimed.has(path) || this.emitted.has(path);
    if (!replaces) this.claim(path, owner);
    this.#sink.write(path, body, replaces);
  }

  read(path: string): Buffer | undefined {
    return this.#sink.read(path);
  }

  copy(path: string, file: string): void {
    const {size, mtimeMs} = fs.statSync(file);
    const stamp = `${size} ${mtimeMs}`;
    const known = copies.get(file);
    const body = known?.stamp === stamp ? known.body : {size, read: () => fs.readFileSync(file)};
    if (this.#build.compiler.watchMode) copies.set(file, {stamp, body});
    this.#sink.write(path, body);
  }

  /** Many pages may publish one file. `output` is the first of them. */
  publish({name, content, source}: SideFile, output: string): void {
    if (this.emitted.has(name)) return;
    this.emitted.add(name);
    this.#published.add(name);
    const {compilation, compiler} = this.#build;
    const emit = (bytes: Uint8Array): void => {
      // Steps read a stylesheet, say, from the bundler's assets. A name with a query is the bundler's to cut.
      if (!name.includes('?')) this.#sink.write(name, bytes, typeof content !== 'function');
      else
        compilation.emitAsset(name, new compiler.webpack.sources.RawSource(Buffer.from(bytes)), {
          sourceFilename: source,
        });
    };
    if (typeof content === 'function')
      this.#pending.push(this.#build.attempt(async () => emit(await content()), output));
    else emit(content);
  }

  /** Waits for the published files that are still being made. */
  async settle(): Promise<void> {
    await Promise.all(this.#pending.splice(0));
  }
}
