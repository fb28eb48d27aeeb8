import type {Compilation, sources} from 'webpack';
import {bytesOf, isStored} from '../../output/sink.js';
import type {Body, BodyBuffer, OutputSink} from '../../output/sink.js';
import type {StoredBytes} from '../../shared/spool.js';
import {copiesAssets} from '../bundler/differences.js';

/** The bundler cuts an asset's name at these characters. */
export const canBeAsset = (output: string): boolean => !/[?#]/.test(output);

/** A watch session's files. Given the same source again, the bundler knows not to write it. */
type Handed = Map<string, {body: Body; source: sources.Source}>;

/** Makes assets of the site's files, so that other plugins see them and the bundler writes them. */
export class BundlerSink implements OutputSink {
  readonly direct = new Map<string, Body>();
  readonly unchanged = new Map<string, Body>();
  readonly handed: Handed = new Map();
  readonly #compilation: Compilation;
  readonly #buffer: BodyBuffer;
  readonly #earlier: Handed;
  readonly #withholds: boolean;

  /** With `withholds`, a file that is as it was in the `earlier` build is not handed over again. */
  constructor(compilation: Compilation, buffer: BodyBuffer, earlier: Handed = new Map(), withholds = false) {
    this.#compilation = compilation;
    this.#buffer = buffer;
    this.#earlier = earlier;
    this.#withholds = withholds;
  }

  write(output: string, body: Body, isAsset = false): void {
    if (!canBeAsset(output)) return void this.direct.set(output, this.#buffer.hold(body));
    const compilation = this.#compilation;
    const known = this.#earlier.get(output);
    const isSame = known?.body === body;
    const source = isSame ? known.source : sourceOf(compilation, this.#buffer.hold(body));
    if (compilation.compiler.watchMode) this.handed.set(output, {body, source});
    if (isSame && this.#withholds && !isAsset) this.unchanged.set(output, body);
    else if (isAsset && compilation.getAsset(output)) compilation.updateAsset(output, source);
    // webpack's minimizers would rewrite hydrated markup and the files of `publicDir`.
    else compilation.emitAsset(output, source, {minimized: true});
  }

  read(output: string): Buffer | undefined {
    const body = this.direct.get(output);
    if (body !== undefined) return bytesOf(body);
    return (this.#compilation.getAsset(output) ?? this.handed.get(output))?.source.buffer();
  }
}

/** Keeps the site's files from Rspack, which would hold them all in memory and is slow to write many. */
export class DirectSink extends BundlerSink {
  readonly #buffer: BodyBuffer;

  constructor(compilation: Compilation, buffer: BodyBuffer) {
    super(compilation, buffer);
    this.#buffer = buffer;
  }

  override write(output: string, body: Body, isAsset = false): void {
    if (isAsset && !this.direct.has(output)) super.write(output, body, true);
    else this.direct.set(output, this.#buffer.hold(body));
  }
}

export function sourceOf({compiler}: Compilation, bytes: Buffer | StoredBytes): sources.Source {
  const {RawSource, Source} = compiler.webpack.sources;
  if (!isStored(bytes) || copiesAssets(compiler)) return new RawSource(bytesOf(bytes));
  return Object.assign(new Source(), STORED_SOURCE, {bytes});
}

/** The methods of a source whose bytes are read each time that they are asked for. */
const STORED_SOURCE: ThisType<{bytes: StoredBytes}> & Partial<sources.Source> = {
  source() {
    return this.bytes.read();
  },
  buffer() {
    return this.bytes.read();
  },
  size() {
    return this.bytes.size;
  },
  updateHash(hash) {
    hash.update(this.bytes.read());
  },
};
