// Puts a page in its layouts.
import type {ComponentType, ReactNode} from 'react';
import {React} from '../../../prerender/page/react.js';
import {askerOf} from '../../../prerender/worker/ask.js';
import {fail} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import {parameterOf, partsOf} from '../runtime/route.js';
import type {AppModule, AppRoute, NextAnswers, Params, Segment, Traits} from '../runtime/route.js';
import type {PageRoute, UrlSettings} from '../runtime/host.js';
import {isSignal} from '../runtime/signals.js';
import {defaultNotFound} from './default-not-found.js';
import {headTags} from './head.js';
import {resolveMetadata} from './metadata.js';
import type {Layer, Resolved} from './metadata.js';
import {asProp, paramsOf, pathOf} from './params.js';

export interface Rendering {
  route: AppRoute;
  params: Params;
  page: PageRoute;
  urls: UrlSettings;
  misses: number;
  /** What reads the query is left to the browser. */
  leavesQuery: boolean;
  readRequest: (feature: string) => void;
  warn(problem: Problem): void;
}

const ask = askerOf<NextAnswers>();
const knownTraits = new WeakMap<object, Traits>();

function traitsOf(module: AppModule): Traits {
  if (!knownTraits.has(module.code)) knownTraits.set(module.code, ask('traits', pathOf(module)));
  return knownTraits.get(module.code)!;
}

export function maySuspend({leaf, segments}: AppRoute): boolean {
  const modules = [leaf, ...segments.flatMap(({layout, template}) => [layout, template])];
  return modules.some((module) => module && traitsOf(module).maySuspend);
}

/** React's own function is wrapped as the worker starts, so it is looked up each time. */
const element = (type: unknown, props: object | null, ...children: ReactNode[]): ReactNode =>
  React.createElement(type as ComponentType, props, ...children);

const rootOf = ({segments}: AppRoute): number =>
  Math.max(
    0,
    segments.findIndex(({layout}) => layout),
  );

export function pageRouteOf(route: AppRoute, given: Params, {trailingSlash}: UrlSettings): PageRoute {
  const params = paramsOf(route.segments, given, encodeURIComponent);
  const parts = route.leaf ? partsOf(route.segments, params) : ['_not-found'];
  const segments = route.segments.slice(1).flatMap(({name}) => {
    const key = parameterOf(name)?.key;
    return key ? [params[key] ?? []].flat().join('/') || [] : name;
  });
  return {
    pathname: `/${parts.join('/')}${trailingSlash && parts.length ? '/' : ''}`,
    params,
    segments,
    depth: rootOf(route),
  };
}

/** The positions of the segments that catch a `notFound()`, the deepest first. */
export function notFoundLevels(route: AppRoute): number[] {
  const root = rootOf(route);
  return route.segments
    .flatMap(({notFound}, index) => (index === root || (index > root && notFound) ? [index] : []))
    .toReversed();
}

export function renderRoute(rendering: Rendering): ReactNode {
  const {route, params, misses} = rendering;
  const isLost = misses > 0 || !route.leaf;
  const segments = misses ? route.segments.slice(0, notFoundLevels(route)[misses - 1]! + 1) : route.segments;
  const leaf = isLost ? segments.findLast(({notFound}) => notFound)?.notFound : route.leaf;
  const propsAt = (index: number): {params: unknown} => ({
    params: asProp(route, paramsOf(segments.slice(0, index + 1), params, encodeURIComponent)),
  });
  const leafProps = isLost ? {} : {...propsAt(segments.length), searchParams: searchParams(rendering)};
  const boundaries = route.boundaries?.code;

  let content = leaf ? component(leaf, leafProps) : defaultNotFound();
  // No boundary goes around code that stays at build time, so a page with no client component has no script.
  let hasClientCode = leaf !== undefined && traitsOf(leaf).hasClientCode;
  let waits = rendering.leavesQuery || (leaf !== undefined && traitsOf(leaf).maySuspend);
  for (const [index, {layout, template, error, loading}] of [...segments.entries()].toReversed()) {
    // A page arrives whole, so only code that waits in the browser can show this.
    if (loading && waits && index >= rootOf(route)) {
      content = element(boundaries!.LoadingBoundary, {fallback: component(loading, {})}, content);
      waits = false;
    }
    if (error && hasClientCode && index >= rootOf(route))
      content = element(boundaries!.ErrorBoundary, {fallback: error.code.default}, content);
    if (template) content = component(template, {}, content);
    if (layout) content = component(layout, propsAt(index), content);
    const own = [template ?? [], layout ?? []].flat().map(traitsOf);
    if (layout && index > rootOf(route) && own.some(({readsSegments}) => readsSegments))
      content = element(boundaries!.LayoutBoundary, {depth: index}, content);
    waits ||= own.some((traits) => traits.maySuspend);
    hasClientCode ||= own.some((traits) => traits.hasClientCode);
  }
  if (!segments.some(({layout}) => layout))
    content = element('html', {lang: 'en'}, element('body', null, content));

  const Head = async (): Promise<ReactNode> => {
    const ofLost = (): Promise<Resolved> =>
      resolveMetadata(layersOf([...segments, LOST], leaf, rendering), rendering);
    // As in Next, a page that calls `notFound()` keeps its metadata, unless that calls it too.
    const resolved = route.leaf
      ? resolveMetadata(layersOf(route.segments, route.leaf, rendering), rendering).catch((error: unknown) =>
          isLost && isSignal(error) ? ofLost() : Promise.reject(error),
        )
      : ofLost();
    return element(
      React.Fragment,
      null,
      ...headTags(await resolved, isLost).map(([tag, props]) => element(tag, props)),
    );
  };
  return element(React.Fragment, null, element(Head, null), content);
}

/** `not-found` counts as the page of a folder of its own. */
const LOST: Segment = {name: '', images: []};

function layersOf(segments: Segment[], leaf: AppModule | undefined, rendering: Rendering): Layer[] {
  const layers = segments.map(({layout, images}, index) => {
    const above = segments.slice(0, index + 1);
    const props = {params: asProp(rendering.route, paramsOf(above, rendering.params))};
    return {module: layout, props, images, parts: partsOf(above, rendering.page.params)};
  });
  const last = layers.at(-1)!;
  const props = {...last.props, searchParams: searchParams(rendering)};
  // A page shares the images of its folder, which so win over those that the layout there names.
  return [...layers, {...last, module: leaf, props}];
}

function component(
  module: AppModule,
  {params, ...rest}: {params?: unknown},
  ...children: ReactNode[]
): ReactNode {
  const type = module.code.default;
  if (!type) fail('no-default-export', undefined, module.file);
  // The props of a client component travel, so it gets only what it can read.
  const props = traitsOf(module).isClient
    ? mayReadParams(type) && params
      ? {params}
      : {}
    : {params, ...rest};
  return element(type, props, ...children);
}

function mayReadParams(type: unknown): boolean {
  return typeof type !== 'function' || type.length > 0;
}

function searchParams({readRequest}: Rendering): object {
  const empty = Promise.resolve({});
  return new Proxy(
    {},
    {
      get(_, name) {
        // React looks at props in development.
        if (typeof name === 'symbol' || /^(\$\$typeof|toJSON|constructor|_.*)$/.test(name)) return undefined;
        if (name !== 'then') return readRequest(SEARCH_PARAMS);
        return (...handlers: [() => void, () => void]) => (
          readRequest(SEARCH_PARAMS),
          empty.then(...handlers)
        );
      },
    },
  );
}

const SEARCH_PARAMS = "A page's `searchParams`, unlike `useSearchParams()`,";
