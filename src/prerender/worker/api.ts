import {setImmediate} from 'node:timers/promises';
import {pathToFileURL} from 'node:url';
import type {Reads} from '../../cache/reads.js';
import {setHost} from '../../injectors/host.js';
import type {Host} from '../../injectors/host.js';
import {encodeOptions} from '../../shared/encode.js';
import {fail, problem} from '../../shared/errors/index.js';
import type {RenderSettings} from '../../shared/page-files.js';
import {TemplateBundle} from '../page/bundle.js';
import {forgetContextCalls, pageHost} from '../page/index.js';
import type {PageSettings} from '../page/index.js';
import type {
  Batch,
  BuildInput,
  Failure,
  Outcome,
  OutputList,
  Probe,
  Result,
  Thrown,
  Trace,
  WorkerApi,
} from '../protocol.js';
import {BATCH_TIME} from '../protocol.js';
import {forgetResponses} from './cached-fetch.js';
import {Data} from './data.js';
import type {WorkerFeatureFactory} from './feature.js';
import {dropWrittenFiles} from './file-reads.js';
import {renewableIn} from './fresh-client.js';
import {listOutputs} from './output-list.js';
import {probe} from './probe.js';
import {emptyTrace, fingerprint, recording, recordingLoad} from './reads.js';
import {SiteBuild} from './site-build.js';
import {toFailures, toThrown} from './thrown.js';

/** What the worker does for the plugin. It lives as long as the thread, through all builds of a watch session. */
export class Api implements WorkerApi {
  readonly #data = new Data();
  readonly #strays: Thrown[] = [];
  readonly #host: Host;
  #packageLoads = new Map<string, Trace>();
  #bundle = new TemplateBundle('');
  #build!: SiteBuild;
  #settings!: PageSettings;
  #failCall?: (failures: Failure[]) => void;

  constructor() {
    const build = (): SiteBuild => this.#build;
    this.#host = {
      ...pageHost,
      probing: false,
      get base() {
        // A package may call `href` as it is probed, before any build.
        return (build() as SiteBuild | undefined)?.base ?? '/';
      },
      isRebased: (url) => (build() as SiteBuild | undefined)?.publicUrls.isRebased(url) ?? false,
      feature: (name) => build().feature(name),
      allPages: () => build().allPages(),
      paginate: (items, options) => build().paginate(items, options),
      link: (link) => build().link(link),
      content: (file, urls) => build().content(file, urls),
    };
    setHost(this.#host);
  }

  /** An error from a timer or a forgotten promise fails the page that is rendering, if one is. */
  onStrayError(error: unknown): void {
    const thrown = toThrown(error);
    const stray = {...thrown, problem: problem('stray-error', undefined, thrown.message)};
    if (this.#failCall) this.#failCall([{thrown: stray}]);
    else this.#strays.push(stray);
  }

  async probe(asked: Probe): ReturnType<WorkerApi['probe']> {
    const trace = emptyTrace();
    const loaded = await recordingLoad(trace, () => probe(asked, this.#host));
    dropWrittenFiles(trace.reads);
    if (loaded && trace.reads.size) this.#packageLoads.set(loaded.file, trace);
    return loaded;
  }

  async packageLoads(): Promise<Map<string, Trace>> {
    const loads = this.#packageLoads;
    this.#packageLoads = new Map();
    return loads;
  }

  async open(input: BuildInput): Promise<void> {
    this.#bundle.reset();
    forgetResponses();
    if (input.code !== this.#bundle.code) {
      this.#bundle = new TemplateBundle(input.code);
      forgetContextCalls();
    }
    this.#bundle.modules.renewable = renewableIn(input.restarts.values());
    const modules = input.features.map(
      ({module}) => import(pathToFileURL(module).href) as Promise<{default: WorkerFeatureFactory}>,
    );
    const factories = (await Promise.all(modules)).map((module) => module.default);
    this.#build = new SiteBuild(input, factories, this.#bundle, this.#data, this.#build);
  }

  async loadData(): Promise<Trace> {
    const trace = await this.#build.loadData();
    dropWrittenFiles(trace.reads);
    return trace;
  }

  props(id: string): Promise<Outcome<Record<string, unknown>>> {
    return this.#attempt(async () => {
      const props = this.#data.propsOf(this.#build.index.sources.get(id)!);
      const encoded = encodeOptions(props);
      return 'stuck' in encoded ? fail('prop-cannot-travel', undefined, ...encoded.stuck) : props;
    });
  }

  list(id: string): Promise<Outcome<void>> {
    return this.#attempt(() => this.#build.list(this.#build.index.sources.get(id)!));
  }

  async provisional(): Promise<string[]> {
    return this.#build.earlyUrls.provisional;
  }

  relist(id: string): Promise<Outcome<void>> {
    return this.#attempt(() => this.#build.relist(this.#build.index.sources.get(id)!));
  }

  async outputs(props: string[] | 'all'): Promise<OutputList> {
    const list = listOutputs(this.#build.index, this.#data, props);
    for (const found of this.#build.problems.splice(0)) list.problems.push([found, '']);
    return list;
  }

  async describe(settings: RenderSettings): Promise<void> {
    this.#settings = {...settings, emitted: new Set(settings.emitted)};
  }

  /** Renders jobs in order, for as long as a batch may take. */
  async render({jobs, position}: Batch): Promise<Outcome<Result>[]> {
    const end = performance.now() + BATCH_TIME;
    const outcomes: Outcome<Result>[] = [];
    for (const job of jobs) {
      Atomics.store(position, 0, outcomes.length);
      outcomes.push(await this.#attempt(() => this.#build.render(job, this.#settings)));
      // A promise that this page left rejected must surface before the next page starts.
      await setImmediate();
      if (performance.now() > end) break;
    }
    return outcomes;
  }

  async fingerprints(keys: string[]): Promise<Reads> {
    return new Map(keys.map((key) => [key, fingerprint(key)]));
  }

  async drain(): Promise<Thrown[]> {
    await Promise.all(
      [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
    );
    return this.#strays.splice(0);
  }

  async #attempt<T>(action: () => Promise<T>): Promise<Outcome<T>> {
    const trace = emptyTrace();
    const started = performance.now();
    const result = await recording(
      trace,
      () =>
        new Promise<{value: T} | {failures: Failure[]}>((resolve) => {
          this.#failCall = (failures) => resolve({failures});
          action().then(
            (value) => resolve({value}),
            (error: unknown) => resolve({failures: toFailures(error)}),
          );
        }),
    );
    this.#failCall = undefined;
    dropWrittenFiles(trace.reads);
    return Object.assign(result, trace, {milliseconds: performance.now() - started});
  }
}
