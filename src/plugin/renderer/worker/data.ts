import {fileOf} from '../../../common/paths.js';
import {fail} from '../../../errors/index.js';
import {createDecoder} from '../../../render/decode.js';
import {asProps, readDataFile} from '../../pages/parse-data.js';
import type {DataLayer} from '../../pages/source.js';
import type {Reads, Session, Source} from '../protocol.js';
import type {Bundle} from './bundle.js';
import {fingerprint, noteRead, noteReads, recording} from './reads.js';

export type Props = Record<string, unknown>;

interface Loaded {
  version?: string;
  reads: Reads;
  result: {props: Props} | {error: unknown};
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
        (props) => ({props}),
        (error: unknown) => ({error}),
      );
      if ('module' in layer && reads.size) bundle.reset();
      this.#loaded.set(key, {version, reads, result});
    }
  }

  readsOf({data}: Source): Reads {
    return new Map(data.flatMap((layer) => [...this.#loaded.get(keyOf(layer))!.reads]));
  }

  /** A page's merged props. Spreading copies `__proto__` as a key like any other. */
  propsOf(source: Source): Props {
    noteReads(this.readsOf(source));
    return source.data.reduce((props, layer) => {
      const {result} = this.#loaded.get(keyOf(layer))!;
      if ('error' in result) throw result.error;
      return {...props, ...result.props};
    }, {});
  }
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
