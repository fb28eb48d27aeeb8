import fs from 'node:fs';
import v8 from 'node:v8';
import {fileOf} from '../../shared/paths.js';
import {fail} from '../../shared/errors/index.js';
import {createDecoder} from '../../shared/browser/decode.js';
import {asProps, readDataFile} from '../../site/parse-data.js';
import type {DataLayer} from '../../site/source.js';
import type {Reads, Session, Source} from '../protocol.js';
import type {Bundle} from '../page/bundle.js';
import {fingerprint, noteRead, noteReads, recording} from './reads.js';

export type Props = Record<string, unknown>;

/** In bytes. Copying more for every page would slow a large site down. */
const MOST_COPIED = 100_000;

interface Read {
  props: Props;
  /** The props, serialised, if each page gets its own. */
  copy?: Buffer;
}

interface Loaded {
  version?: string;
  reads: Reads;
  result: Read | {error: unknown};
}

const keyOf = (layer: DataLayer): unknown =>
  'value' in layer ? layer : 'file' in layer ? layer.file : layer.module;

/** The data of all pages. A file or module is read once, and again only when it has changed. */
export class Data {
  #loaded = new Map<unknown, Loaded>();

  async load({sources, dataVersions}: Session, bundle: Bundle): Promise<void> {
    const earlier = this.#loaded;
    this.#loaded = new Map();
    for (const layer of sources.flatMap(({data}) => data)) {
      const key = keyOf(layer);
      if (this.#loaded.has(key)) continue;
      const version = 'module' in layer ? dataVersions.get(layer.module) : undefined;
      const known = earlier.get(key);
      if (known && 'props' in known.result && known.version === version && isFresh(known.reads)) {
        this.#loaded.set(key, known);
        continue;
      }
      const reads: Reads = new Map();
      const result = await recording(reads, () => read(layer, bundle)).then(
        (props) => ({props, copy: copyOf(layer, props)}),
        (error: unknown) => ({error}),
      );
      if ('module' in layer && reads.size) bundle.reset();
      this.#loaded.set(key, {version, reads, result});
    }
  }

  readsOf({data}: Source): Reads {
    return new Map(data.flatMap((layer) => [...this.#loaded.get(keyOf(layer))!.reads]));
  }

  /** A page's merged props, which share their objects with those of other pages. */
  propsOf(source: Source): Props {
    return this.#merge(source, ({props}) => props);
  }

  /** The same for a template to have, which may sort or reverse a list in place. */
  ownPropsOf(source: Source): Props {
    return this.#merge(source, ({props, copy}) => (copy ? (v8.deserialize(copy) as Props) : props));
  }

  /** Spreading copies `__proto__` as a key like any other. */
  #merge(source: Source, choose: (read: Read) => Props): Props {
    noteReads(this.readsOf(source));
    return source.data.reduce((props, layer) => {
      const {result} = this.#loaded.get(keyOf(layer))!;
      if ('error' in result) throw result.error;
      return {...props, ...choose(result)};
    }, {});
  }
}

/** A module's data may hold anything, and is that module's state like any other. */
function copyOf(layer: DataLayer, props: Props): Buffer | undefined {
  if ('module' in layer || ('file' in layer && fs.statSync(layer.file).size > MOST_COPIED)) return undefined;
  if (Object.values(props).every((value) => typeof value !== 'object')) return undefined;
  const copy = v8.serialize(props);
  return 'file' in layer || copy.length <= MOST_COPIED ? copy : undefined;
}

function isFresh(reads: Reads): boolean {
  return [...reads].every(([key, value]) => fingerprint(key) === value);
}

async function read(layer: DataLayer, bundle: Bundle): Promise<Props> {
  if ('value' in layer) return createDecoder()(layer.value) as Props;
  if ('file' in layer) {
    noteRead(`path:${layer.file}`);
    return readDataFile(layer.file);
  }
  const at = {file: fileOf(layer.module)};
  const {default: given, ...named} = await bundle.load(layer.module);
  if (given === undefined && !Object.keys(named).length) fail('data-unreadable', at, 'it exports nothing.');
  return asProps(await (typeof given === 'function' ? (given as () => unknown)() : (given ?? named)), at);
}
