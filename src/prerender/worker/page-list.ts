// The pages as templates see them, through `currentPage()` and `allPages()`.
import {randomUUID} from 'node:crypto';
import type {PageSummary} from '../../injectors/host.js';
import type {Outline} from '../../shared/content.js';
import {shortHash} from '../../shared/hash.js';
import {memoize} from '../../shared/memoize.js';
import {displayPath} from '../../shared/paths.js';
import type {Generated, Props} from '../../site/generate.js';
import type {Route, SiteIndex} from '../../site/site-index.js';
import {ask} from './ask.js';
import type {Data} from './data.js';
import {addFingerprinter, isRecording, noteCall, noteRead, unrecorded} from './reads.js';
import {settings} from '../worker-settings.js';
import {remember, share, watchFields} from './shared-values.js';
import {createValueHasher} from './value-hash.js';

/** The props of `getStaticPages` must keep their identity, so they get no proxy. This many values are guarded. */
const MOST_GENERATED_VALUES = 2000;

const OUTLINE_FIELD = /^(headings|excerpt|words)$/;

export class PageList {
  readonly #index: SiteIndex;
  readonly #data: Data;
  readonly #outlines = memoize(() => ask('outlines'));
  readonly #summaries = new Map<Route, PageSummary>();
  readonly #routeOfSummary = new WeakMap<object, Route>();
  /** The summaries that the current page has changed. It keeps them, and the next page gets new ones. */
  readonly #changed = new Set<Route>();
  /** The fields that have been noted since the last call of `allPages()`. */
  readonly #noted = new Set<string>();
  readonly #fingerprints = new Map<string, string>();

  constructor(index: SiteIndex, data: Data) {
    this.#index = index;
    this.#data = data;
    addFingerprinter('pages', (subject) => {
      if (!this.#fingerprints.has(subject)) this.#fingerprints.set(subject, this.#fingerprint(subject));
      return this.#fingerprints.get(subject)!;
    });
  }

  /** The props that a page or endpoint is given. */
  propsOf({source, generated}: Route): Props {
    const own = generated?.props;
    for (const value of Object.values(own ?? {})) remember(value, MOST_GENERATED_VALUES);
    return withGenerated(this.#data.propsOf(source, share), {params: generated?.params, props: own});
  }

  /** The page that is being rendered. */
  own(route: Route, outline: Outline | undefined): PageSummary {
    return this.#describe(route, this.propsOf(route), outline);
  }

  /** For `getStaticPages`, whose result may hold any part of the list, and is kept while watching. */
  plain(): PageSummary[] {
    noteCall('pages:plain');
    return unrecorded(() => this.#pages('plain').map((route) => this.#plainSummary(route)));
  }

  all(): PageSummary[] {
    this.#noted.clear();
    this.#note('all');
    return unrecorded(() =>
      this.#pages('all').map((route) => this.#summaries.get(route) ?? this.#watch(route)),
    );
  }

  routeOf(summary: object): Route | undefined {
    return this.#routeOfSummary.get(summary);
  }

  endPage(): void {
    for (const route of this.#changed) this.#summaries.delete(route);
    this.#changed.clear();
    this.#noted.clear();
  }

  /** Call when a listing or a schema has changed the pages. */
  forget(): void {
    this.#fingerprints.clear();
    this.#summaries.clear();
  }

  #pages(scope: 'plain' | 'all'): Route[] {
    return this.#index.routes(scope).routes.filter(({isEndpoint}) => !isEndpoint);
  }

  #outlineOf({source}: Route): Outline | undefined {
    return source.kind === 'content' || source.kind === 'content-module'
      ? this.#outlines(undefined).get(source.file)
      : undefined;
  }

  #describe(
    {path, source, locale, translations}: Route,
    props: Props,
    outline: Outline | undefined,
  ): PageSummary {
    const summary = {
      output: path,
      url: this.#index.urlOf(path),
      props,
      source: displayPath(settings.root, source.linkedFile ?? source.file),
    };
    return Object.assign(summary, outline, locale && {locale, translations: {...translations}});
  }

  #plainSummary(route: Route): PageSummary {
    const props = withGenerated(this.#data.propsOf(route.source), route.generated);
    const summary = this.#describe(route, props, this.#outlineOf(route));
    this.#routeOfSummary.set(summary, route);
    return summary;
  }

  #watch(route: Route): PageSummary {
    const fields = this.#plainSummary(route);
    const onWrite = (): void => void this.#changed.add(route);
    fields.props = watchFields(fields.props, (name) => this.#note(`prop ${name}`), onWrite);
    const onRead = (name: string): void => {
      if (name === 'props' || OUTLINE_FIELD.test(name)) this.#note(name);
    };
    const summary = watchFields(fields, onRead, onWrite);
    this.#summaries.set(route, summary);
    this.#routeOfSummary.set(summary, route);
    return summary;
  }

  #note(subject: string): void {
    if (!isRecording() || this.#noted.has(subject)) return;
    this.#noted.add(subject);
    (this.#noted.size > 100 ? noteRead : noteCall)(`pages:${subject}`);
  }

  /** A hash of one field of every page. */
  #fingerprint(subject: string): string {
    const hashOf = createValueHasher();
    const fieldOf = (route: Route): unknown => {
      if (subject === 'plain') return this.#plainSummary(route);
      if (subject === 'all') return [route.path, route.source.file, route.locale, route.translations];
      if (subject === 'props') return Object.keys(this.#plainSummary(route).props).join();
      if (subject === 'prop params' && route.generated?.params) return route.generated.params;
      if (subject.startsWith('prop ')) return this.#index.propOf(route, subject.slice('prop '.length));
      return this.#outlineOf(route)?.[subject as keyof Outline];
    };
    const hashes = this.#pages(subject === 'plain' ? 'plain' : 'all').map((route) => hashOf(fieldOf(route)));
    // Props that hold functions cannot be compared, so they count as changed in every build.
    return hashes.includes(undefined) ? randomUUID() : shortHash(hashes.join());
  }
}

function withGenerated(props: Props, {params, props: own}: Omit<Generated, 'output'> = {}): Props {
  if (params) props.params = {...params};
  // Assigning `__proto__` would set the prototype, where spreading copies it as a key.
  return own && Object.hasOwn(own, '__proto__') ? {...props, ...own} : Object.assign(props, own);
}
