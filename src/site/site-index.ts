import {problem} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import {pageUrl} from '../shared/urls.js';
import {isPublished, namesDraft} from './drafts.js';
import type {Generated, Props} from './generate.js';
import {checkOutput, isPortable} from './outputs.js';
import {defaultOutput, fillParameters, hasParameters, outputOfPermalink, withSlug} from './routes.js';
import type {RouteSettings} from './routes.js';
import type {PageSource} from './source.js';

export interface IndexSettings extends RouteSettings {
  root: string;
  /** What page URLs start with. */
  base: string;
  showsDrafts: boolean;
  /** The link check is on, and reports every dead link. */
  checksLinks: boolean;
}

export interface IndexedSource extends PageSource {
  /** Only running its module tells what it gives: it may be an endpoint, or export `getStaticPages`. */
  mustRun: boolean;
}

/** What running a source's module showed. */
export interface Listing {
  isEndpoint: boolean;
  /** Absent where it has no `getStaticPages`. */
  pages?: Generated[];
}

/** One page or endpoint of the site. */
export interface Route {
  source: IndexedSource;
  path: string;
  isEndpoint: boolean;
  generated?: Generated;
  /** The position of `generated` in its listing. */
  index?: number;
  locale?: string;
  translations?: Record<string, string>;
}

interface Routes {
  /** Sorted by path. */
  routes: Route[];
  /** What routing a source threw. */
  failures: Map<IndexedSource, unknown>;
  errors: Problem[];
  problems: [problem: Problem, output: string][];
}

interface Lookups {
  /** One of a source's props, before those of `getStaticPages`. It throws if the source's data is broken. */
  propOf(source: PageSource, name: string): unknown;
  /** All of them, by layer. */
  layersOf(source: PageSource): Props[];
  /** Lets features add to the routes, and gives what they find wrong. */
  editRoutes(routes: Route[], index: SiteIndex): Problem[];
  /** Calls the user's `filename`. */
  applyFilename(source: PageSource, name: string): unknown;
}

const NOT_HTML = /\.(xml|json|txt|rss|atom|csv|svg|webmanifest|[cm]?js|css|ics|md|ya?ml|png|jpe?g|pdf)$/i;

/** Which outputs the sources give, and where. It knows nothing of the bundler or of React. */
export class SiteIndex {
  readonly settings: IndexSettings;
  readonly sources: Map<string, IndexedSource>;
  readonly #lookups: Lookups;
  readonly #listings = new Map<string, Listing>();
  readonly #routes = new Map<string, Routes>();

  /** The listings of an `earlier` index stay in force until they are replaced. */
  constructor(sources: IndexedSource[], settings: IndexSettings, lookups: Lookups, earlier?: SiteIndex) {
    this.settings = settings;
    this.sources = new Map(sources.map((source) => [source.id, source]));
    this.#lookups = lookups;
    for (const [id, listing] of earlier ? earlier.#listings : [])
      if (this.sources.get(id)?.mustRun) this.#listings.set(id, listing);
  }

  setListing(source: PageSource, listing: Listing | undefined): void {
    if (listing) this.#listings.set(source.id, listing);
    else this.#listings.delete(source.id);
    this.#routes.delete('all');
    if (listing && !listing.pages && !listing.isEndpoint) this.#routes.delete('plain');
  }

  /** Call when props have changed. */
  forgetRoutes(): void {
    this.#routes.clear();
  }

  urlOf(path: string): string {
    return pageUrl(this.settings.base, path);
  }

  /** The file for one item of a source's `getStaticPages`. */
  pathOfGenerated(
    source: PageSource,
    isEndpoint: boolean,
    {output, params}: {output?: unknown; params?: Props},
  ): string {
    const {name, file} = source;
    if (output !== undefined || !params || name === undefined)
      return checkOutput(output, file, this.settings.root);
    return this.#pathOfName(source, fillParameters(name, params, file), isEndpoint);
  }

  /** `plain` leaves out the pages of `getStaticPages`, which are not all known until each has run. */
  routes(scope: 'plain' | 'all'): Routes {
    const known = this.#routes.get(scope);
    if (known) return known;
    const found: Routes = {routes: [], failures: new Map(), errors: [], problems: []};
    for (const source of this.sources.values()) {
      try {
        this.#addRoutes(found, source, scope);
      } catch (error) {
        found.failures.set(source, error);
      }
    }
    found.routes.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    found.errors.push(...this.#lookups.editRoutes(found.routes, this));
    this.#routes.set(scope, found);
    return found;
  }

  propOf({source, generated}: Route, name: string): unknown {
    const own = generated?.propNames?.includes(`\n${name}\n`) === false ? undefined : generated?.props;
    return own && name in own ? own[name] : this.#lookups.propOf(source, name);
  }

  #addRoutes(found: Routes, source: IndexedSource, scope: string): void {
    const listing = source.mustRun ? this.#listings.get(source.id) : {isEndpoint: false};
    if (!listing || (listing.pages && scope === 'plain')) return;
    const {isEndpoint, pages} = listing;
    const {file, name = ''} = source;
    const routes: Route[] = pages
      ? pages.map((generated, index) => ({source, path: generated.output, isEndpoint, generated, index}))
      : [{source, path: this.#pathOfPlain(source, isEndpoint), isEndpoint}];
    const problems = new Map<string, Problem>();
    const warn = (route: Route, make: () => Problem, kind: string): void => {
      problems.set(kind, problems.get(kind) ?? make());
      found.problems.push([problems.get(kind)!, route.path]);
    };
    for (const route of routes) {
      if (!this.#isPublished(route)) continue;
      found.routes.push(route);
      const {path} = route;

      if (!isPortable(path)) warn(route, () => problem('output-not-portable', {file}, path), path);
      if (!pages && hasParameters(name) && source.kind === 'script' && hasParameters(path))
        warn(route, () => problem('params-unfilled', {file}), 'params');
      if (isEndpoint || source.kind === 'document') continue;
      if (NOT_HTML.test(path)) warn(route, () => problem('not-html', {file}), 'extension');
      for (const prop of ['scripts', 'styles']) {
        if (this.propOf(route, prop) !== undefined)
          warn(route, () => problem('prop-reserved', {file}, prop), prop);
      }
    }
  }

  #isPublished({source, generated}: Route): boolean {
    const own = generated && namesDraft(generated.propNames ?? '\ndraft\n') ? generated.props : undefined;
    const layers = [...this.#lookups.layersOf(source), own];
    return isPublished(layers, this.settings.showsDrafts, () => ({file: source.file}));
  }

  #pathOfPlain(source: PageSource, isEndpoint: boolean): string {
    const {name, file, namedBy, output} = source;
    if (name === undefined || namedBy === 'description') return output;
    if (isEndpoint) return this.#pathOfName(source, name, true);
    if (!this.settings.cleanUrls) return output;
    const permalink = this.#lookups.propOf(source, 'permalink') ?? undefined;
    if (permalink !== undefined)
      return checkOutput(outputOfPermalink(permalink, file), file, this.settings.root);
    const moved = withSlug(name, this.#lookups.propOf(source, 'slug'), file);
    return moved === name ? output : this.#pathOfName(source, moved, false);
  }

  #pathOfName(source: PageSource, name: string, isEndpoint: boolean): string {
    const usesFilename = source.namedBy === 'description' || (source.namedBy && !isEndpoint);
    const usual = isEndpoint ? name : defaultOutput(name, this.settings);
    return checkOutput(
      usesFilename ? this.#lookups.applyFilename(source, name) : usual,
      source.file,
      this.settings.root,
    );
  }
}
