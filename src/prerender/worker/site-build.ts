import type {ReactNode} from 'react';
import type {FeatureHosts, Host, SiteHost} from '../../injectors/host.js';
import type {PageLink} from '../../shared/content.js';
import {fail} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {fillPublicPath} from '../../shared/public-path.js';
import {paginate} from '../../site/paginate.js';
import {PublicUrls} from '../../site/public-urls.js';
import {SiteIndex} from '../../site/site-index.js';
import type {IndexSettings, Route} from '../../site/site-index.js';
import type {PageSource} from '../../site/source.js';
import type {TemplateBundle} from '../page/bundle.js';
import {currentRender, refuseInIsland} from '../page/index.js';
import type {PageSettings} from '../page/index.js';
import {rawHtml} from '../page/raw-html.js';
import type {BuildInput, Job, Result, Trace} from '../protocol.js';
import {ask} from './ask.js';
import {Contents} from './contents.js';
import type {Destination} from './contents.js';
import {addTrace} from './data.js';
import type {Data} from './data.js';
import {EarlyUrls} from './early-urls.js';
import {WorkerFeatures} from './feature.js';
import type {WorkerFeatureFactory, WorkerSite} from './feature.js';
import {listSource} from './list-source.js';
import {PageList} from './page-list.js';
import {RouteRenderer} from './route-renderer.js';
import {keepChanges, undoChanges} from './shared-values.js';

/** What the worker is doing, which decides how much is known of the site. */
type Phase =
  {name: 'data' | 'listed'} | {name: 'listing'; source?: PageSource} | ({name: 'rendering'} & Destination);

/** One build of the site in the worker: it loads the data, lists the outputs, and renders them. */
export class SiteBuild implements Omit<SiteHost, 'isRebased'>, WorkerSite {
  readonly index: SiteIndex;
  readonly base: string;
  readonly publicUrls: PublicUrls;
  readonly settings: IndexSettings;
  readonly origin: string | undefined;
  /** Those that arose outside any page. */
  readonly problems: Problem[] = [];
  readonly earlyUrls = new EarlyUrls();
  readonly #input: BuildInput;
  readonly #bundle: TemplateBundle;
  readonly #data: Data;
  readonly #pages: PageList;
  readonly #contents: Contents;
  readonly #features: WorkerFeatures;
  readonly #renderer: RouteRenderer;
  #settings: PageSettings = {
    emitted: new Set(),
    renderHooks: [],
    isModule: false,
    protectIslands: false,
    outlines: false,
  };
  #routes?: Map<string, Route[]>;
  #phase: Phase = {name: 'data'};
  /** A module may have kept a list of pages from before all were known. */
  #listedEarly = false;

  /** `factories` are those of `input.features`. */
  constructor(
    input: BuildInput,
    factories: WorkerFeatureFactory[],
    bundle: TemplateBundle,
    data: Data,
    earlier?: SiteBuild,
  ) {
    this.#input = input;
    this.#bundle = bundle;
    this.#data = data;
    this.base = input.settings.base;
    this.publicUrls = new PublicUrls(this.base, input.publicFolders);
    this.settings = input.settings;
    this.origin = input.origin;
    const features = (this.#features = new WorkerFeatures(
      new Map(input.features.map(({name, settings}, index) => [name, factories[index]!(this, settings)])),
    ));
    this.index = new SiteIndex(
      input.sources,
      input.settings,
      {
        propOf: (source, name) => data.propOf(source, name),
        layersOf: (source) => data.layersOf(source),
        editRoutes: (routes, index) => features.all.flatMap((each) => each.routes?.(routes, index) ?? []),
        applyFilename: ({id}, name) => ask('filename', {source: id, name}),
      },
      earlier?.index,
    );
    this.#pages = new PageList(this.index, data);
    this.#contents = new Contents(this.index, (routes) =>
      features.all.flatMap((each) => each.shownBy?.(routes) ?? []),
    );
    this.#renderer = new RouteRenderer(
      this.index,
      bundle,
      this.#pages,
      this.#contents,
      features,
      input.restarts,
    );
  }

  async loadData(): Promise<Trace> {
    const trace = await this.#data.load(this.#input, this.#bundle);
    this.#phase = {name: 'listing'};
    for (const source of this.#input.sources.filter(({mayHaveSchema}) => mayHaveSchema))
      addTrace(trace, await this.#data.applySchema(source, this.#bundle));
    this.#phase = {name: 'listed'};
    this.index.forgetRoutes();
    this.#forgetPages();
    return trace;
  }

  async list(source: PageSource): Promise<void> {
    this.#phase = {name: 'listing', source};
    this.index.setListing(source, undefined);
    try {
      this.index.setListing(source, await listSource(source, this.index, this.#bundle, this.#data));
      this.earlyUrls.endListing(source.id);
    } catch (error) {
      if (!this.earlyUrls.endListing(source.id)) throw error;
    } finally {
      this.#phase = {name: 'listed'};
      keepChanges();
      this.#forgetPages();
    }
  }

  /** Lists a source whose first listing was provisional. */
  relist(source: PageSource): Promise<void> {
    if (!this.earlyUrls.settled) this.#resetBundle();
    this.earlyUrls.settled ??= this.#contents.freezeUrls();
    return this.list(source);
  }

  async render(job: Job, settings: PageSettings): Promise<Result> {
    if (this.#listedEarly) this.#resetBundle();
    this.#settings = settings;
    const route = this.#routeOf(job);
    const phase: Phase = {name: 'rendering', output: route.path, problems: []};
    this.#phase = phase;
    try {
      const result = await this.#renderer.render(route, job, settings, phase);
      return Object.assign(result, {problems: result.problems.concat(phase.problems)});
    } finally {
      this.#bundle.modules.onLoad = undefined;
      undoChanges();
      this.#pages.endPage();
      for (const feature of this.#features.all) feature.endPage?.();
    }
  }

  allPages(): ReturnType<Host['allPages']> {
    refuseInIsland('allPages');
    if (this.#phase.name === 'data')
      fail('no-page-here', undefined, 'allPages', 'by data that the pages are made of');
    if (this.#phase.name === 'rendering') return this.#pages.all();
    this.#listedEarly = true;
    return this.#pages.plain();
  }

  paginate: Host['paginate'] = (items, options) => {
    const source = this.#phase.name === 'listing' ? this.#phase.source : undefined;
    if (!source) fail('bad-pagination', undefined, 'was used outside `getStaticPages`');
    const urlOf = (params: Record<string, unknown>): string =>
      this.index.urlOf(this.index.pathOfGenerated(source, false, {params}));
    return paginate(items, options, {name: source.name, urlOf});
  };

  /** The browser knows no pages, and must render an island as the build did. */
  link(link: PageLink): string {
    return currentRender()?.isInIsland ? link.written : this.#contents.urlOfLink(link, this.#destination);
  }

  urlOfShown(key: string): string | undefined {
    if (this.#phase.name === 'data')
      fail('no-page-here', undefined, 'entry.url', 'by data that the pages are made of');
    if (this.#phase.name !== 'listing') return this.#contents.urlOfShown(key);
    this.#listedEarly ||= !this.earlyUrls.settled;
    return this.earlyUrls.urlOf(key, this.base);
  }

  get guesses(): number {
    return this.earlyUrls.guesses;
  }

  pageAt: WorkerSite['pageAt'] = (url) => this.#contents.pageAt(url);

  content(file: string, urls: Record<string, string>): ReactNode {
    return rawHtml(this.#contents.toHtml(this.#contents.get(file), urls, this.#destination));
  }

  feature: Host['feature'] = (name) => this.#features.hostOf(name) as FeatureHosts[typeof name];

  get url(): string | undefined {
    return this.#phase.name === 'rendering' ? this.index.urlOf(this.#phase.output) : undefined;
  }

  async bodyOf(content: object): Promise<string> {
    const html = await this.#renderer.bodyOf(content, this.#settings, this.#destination);
    return fillPublicPath(this.#features.editPage(this.#features.editStatic(html)), this.base);
  }

  get #destination(): Destination {
    return this.#phase.name === 'rendering' ? this.#phase : {output: '', problems: this.problems};
  }

  #resetBundle(): void {
    this.#bundle.reset();
    for (const feature of this.#features.all) feature.bundleReset?.();
    this.#listedEarly = false;
  }

  #forgetPages(): void {
    this.#routes = undefined;
    this.#pages.forget();
    this.#contents.forget();
  }

  #routeOf({source, index = 0}: Job): Route {
    if (!this.#routes) {
      this.#routes = new Map();
      for (const route of this.index.routes('all').routes) {
        const own = this.#routes.get(route.source.id) ?? [];
        own[route.index ?? 0] = route;
        this.#routes.set(route.source.id, own);
      }
    }
    return this.#routes.get(source)![index]!;
  }
}
