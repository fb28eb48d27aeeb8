import {addReads} from '../../cache/reads.js';
import {createDecoder} from '../../shared/browser/decode.js';
import {fail, ProblemList} from '../../shared/errors/index.js';
import {fileOf} from '../../shared/paths.js';
import type {Props} from '../../site/generate.js';
import {mapImagePaths} from '../../site/image-paths.js';
import {asProps, readData} from '../../site/parse-data.js';
import {asSchema, validate} from '../../site/schema.js';
import type {DataLayer, PageSource} from '../../site/source.js';
import type {TemplateBundle} from '../page/bundle.js';
import type {BuildInput, WorkerSource, Trace} from '../protocol.js';
import {emptyTrace, fingerprint, noteRead, noteTrace, recording} from './reads.js';

type Layer = Trace & {version?: string} & ({props: Props} | {error: unknown});

const keyOf = (layer: DataLayer): unknown =>
  'value' in layer ? layer : 'file' in layer ? layer.file : layer.module;

/** The data of all pages. A file or module is read once, and again only when it has changed. */
export class Data {
  #loaded = new Map<unknown, Layer>();
  /** By source: its layers, and then what the build makes of them, which is image URLs and a schema's output. */
  #layers = new Map<string, Layer[]>();

  /** Gives all that was read. */
  async load({sources, dataVersions}: BuildInput, bundle: TemplateBundle): Promise<Trace> {
    const earlier = this.#loaded;
    const all = emptyTrace();
    this.#loaded = new Map();
    this.#layers = new Map();
    for (const source of sources) {
      for (const layer of source.data.filter((each) => !this.#loaded.has(keyOf(each)))) {
        const version = 'module' in layer ? dataVersions.get(layer.module) : undefined;
        const known = earlier.get(keyOf(layer));
        const isFresh =
          known &&
          'props' in known &&
          known.version === version &&
          [...known.reads].every(([key, value]) => fingerprint(key) === value);
        const loaded = isFresh ? known : {...(await attempt(() => read(layer, bundle))), version};
        this.#loaded.set(keyOf(layer), loaded);
        addTrace(all, loaded);
      }
      const layers = source.data.map((layer) => this.#loaded.get(keyOf(layer))!);
      this.#layers.set(source.id, layers);
      if (source.images) layers.push(await attempt(() => this.#withImages(source, bundle)));
    }
    return all;
  }

  /** Checks a page's props against its layout's `propsSchema`, and lays the output over them. */
  async applySchema(source: WorkerSource, bundle: TemplateBundle): Promise<Trace> {
    const layer = await attempt(async () => {
      const {propsSchema} = await bundle.load(source.layout!);
      if (propsSchema === undefined) return {};
      const schema = asSchema(propsSchema, 'propsSchema', {file: fileOf(source.layout!)});
      const origin = {fileOf: (field: PropertyKey | undefined) => this.#fileOf(source, String(field))};
      const {value, problems} = await validate(schema, this.propsOf(source), origin);
      if (problems.length) throw new ProblemList(problems);
      return {props: asProps(value, {file: source.file})};
    });
    this.#layers.get(source.id)!.push(layer);
    return layer;
  }

  propOf(source: PageSource, name: string): unknown {
    return this.layersOf(source).findLast((props) => Object.hasOwn(props, name))?.[name];
  }

  /** A page's merged props in a new object. `take` gives what to put there for each value that is an object. */
  propsOf(
    source: PageSource,
    take: (value: object, isFromModule: boolean) => unknown = (value) => value,
  ): Props {
    for (const layer of this.#layers.get(source.id)!) noteTrace(layer);
    // With no prototype, `__proto__` is a key like any other, and many keys are quick to add.
    const merged = Object.create(null) as Props;
    this.layersOf(source).forEach((props, index) => {
      const layer = source.data[index];
      for (const key of Object.keys(props)) {
        const value = props[key];
        merged[key] = typeof value === 'object' && value ? take(value, !layer || 'module' in layer) : value;
      }
    });
    return Object.setPrototypeOf(merged, Object.prototype) as Props;
  }

  layersOf(source: PageSource): Props[] {
    return this.#layers.get(source.id)!.map((layer) => {
      if ('error' in layer) throw layer.error;
      return layer.props;
    });
  }

  async #withImages(source: WorkerSource, bundle: TemplateBundle): Promise<{props: Props}> {
    const urls = new Map<string, string>();
    for (const [path, request] of Object.entries(source.images!))
      urls.set(path, (await bundle.load(request)).default as string);
    return {props: mapImagePaths(this.layersOf(source).at(-1)!, (path) => urls.get(path) ?? path)};
  }

  #fileOf(source: WorkerSource, field: string): string {
    const layer =
      source.data[
        this.layersOf(source)
          .slice(0, source.data.length)
          .findLastIndex((props) => Object.hasOwn(props, field))
      ];
    return layer && 'file' in layer ? layer.file : source.file;
  }
}

export function addTrace(trace: Trace, {reads, sites}: Trace): void {
  addReads(trace.reads, reads);
  for (const site of sites) trace.sites.push(site);
}

type Read = {props?: Props};

async function attempt(action: () => Promise<Read>): Promise<Layer> {
  const trace = emptyTrace();
  try {
    const {props = {}} = await recording(trace, action);
    return {...trace, props};
  } catch (error) {
    return {...trace, error};
  }
}

async function read(layer: DataLayer, bundle: TemplateBundle): Promise<Read> {
  if ('value' in layer) return {props: createDecoder()(layer.value) as Props};
  if ('file' in layer) {
    const {file} = layer;
    noteRead(`file:${file}`);
    return {props: asProps(readData(file), {file, line: 1})};
  }
  const at = {file: fileOf(layer.module)};
  const {default: given, ...named} = await bundle.load(layer.module);
  if (given === undefined && !Object.keys(named).length) fail('data-unreadable', at, 'it exports nothing.');
  const value: unknown = await (typeof given === 'function' ? (given as () => unknown)() : (given ?? named));
  return {props: asProps(value, at)};
}
