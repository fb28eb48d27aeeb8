// The half in the worker: it renders the app's routes, and answers the stand-ins for Next's modules.
import type {ReactNode} from 'react';
import {HtmlDocument} from '../../../html/document.js';
import {writeRedirectPage} from '../../../html/redirect-page.js';
import {endOfBody} from '../../../prerender/page/document.js';
import {fragment, toFragment, useContext} from '../../../prerender/page/react.js';
import {Place} from '../../../prerender/page/shell.js';
import type {Result} from '../../../prerender/protocol.js';
import type {WorkerFeatureFactory} from '../../../prerender/worker/feature.js';
import {fail, problem, ProblemError} from '../../../shared/errors/index.js';
import type {Problem} from '../../../shared/errors/index.js';
import type {AppRoute} from '../runtime/route.js';
import {ROUTE_BLOCK} from '../runtime/host.js';
import type {NextHost, PageRoute, PageTag, UrlSettings} from '../runtime/host.js';
import {isSignal, NOT_FOUND, RENDER_AFRESH} from '../runtime/signals.js';
import {drawImage, respond} from './endpoints.js';
import {watchFetch} from './fetch.js';
import {maySuspend, notFoundLevels, pageRouteOf, renderRoute} from './page.js';
import {listOutputs} from './params.js';

/** What is known of the output that is being made. */
interface Visit {
  route?: AppRoute;
  page?: PageRoute;
  /** How often it has called `notFound()`. Each time, a `not-found` further up takes over. */
  misses: number;
  readsQuery?: boolean;
  /** What it threw after reading the query. It is then rendered again, without the components that do. */
  queryError?: unknown;
  tags: PageTag[];
  problems: Problem[];
}

const NO_PAGE: PageRoute = {pathname: '/', params: {}, segments: [], depth: 0};
const newVisit = (): Visit => ({misses: 0, tags: [], problems: []});

const createNext: WorkerFeatureFactory<UrlSettings> = (site, urls) => {
  let visit = newVisit();
  const readRequest = (feature: string): void => {
    const modules = [visit.route?.leaf, ...(visit.route?.segments ?? []).map(({layout}) => layout)];
    if (!modules.some((each) => each?.code.dynamic === 'force-static'))
      fail('next-needs-server', undefined, feature);
  };
  const forgetFetches = watchFetch((feature) => visit.route && readRequest(feature));

  const host: NextHost = {
    list: (route) => listOutputs(route, urls),
    page(route, params = {}) {
      const page = pageRouteOf(route, params, urls);
      Object.assign(visit, {route, page, tags: [], problems: []});
      const warn = (found: Problem): void => void visit.problems.push(found);
      const {misses, queryError} = visit;
      return renderRoute({
        route,
        params,
        page,
        urls,
        misses,
        leavesQuery: Boolean(queryError),
        readRequest,
        warn,
      });
    },
    respond(route, props) {
      visit.route = route;
      return respond(route, props, urls, readRequest);
    },
    get route() {
      return visit.page ?? NO_PAGE;
    },
    get keepsSuspense() {
      return Boolean(visit.queryError) || (visit.route !== undefined && maySuspend(visit.route));
    },
    useIsStatic: () => useContext(Place) === 'page',
    useBrowserOnly() {
      if (useContext(Place) === undefined) return;
      fail(
        'next-invalid',
        undefined,
        'A server component renders one with `ssr: false`.',
        "Call `dynamic` in a file with `'use client'`.",
      );
    },
    readQuery() {
      visit.readsQuery = true;
      if (visit.queryError)
        throw Object.assign(new Error(RENDER_AFRESH), {digest: RENDER_AFRESH, isLeftToBrowser: true});
    },
    addTag: (tag) => void visit.tags.push(tag),
    readRequest,
    drawImage,
  };

  async function around(render: () => Promise<Result>): Promise<Result> {
    try {
      const result = await render();
      if (!('html' in result) || !visit.page) return result;
      return {
        ...result,
        html: await addTags(result.html, visit),
        // No hot update brings these tags, so a change to them must reload the page.
        outline: result.outline && (await addTags(result.outline, visit)),
        problems: [...result.problems, ...visit.problems],
      };
    } catch (error) {
      const {refusedModule, stack} = Object(error) as {refusedModule?: string; stack?: string};
      if (refusedModule)
        throw Object.assign(new ProblemError(problem('next-module', undefined, refusedModule)), {stack});
      // Next never prerenders what reads the query, so such a component may use `window`, or count on a parameter.
      if (visit.readsQuery && !visit.queryError && !isSignal(error)) {
        visit.queryError = error;
        return around(render);
      }
      // No `Suspense` was around it.
      if (isSignal(error) && error.digest === RENDER_AFRESH) throw visit.queryError;
      if (!isSignal(error) || !visit.route || !visit.page) throw error;
      // It is finished as any page is, which gives it its policy.
      if (error.digest !== NOT_FOUND)
        return {html: writeRedirectPage(error.url!, site.origin ?? '', false), fileUrls: [], problems: []};
      if (++visit.misses > notFoundLevels(visit.route).length)
        fail(
          'next-invalid',
          undefined,
          'The root layout or its `not-found` calls `notFound()`.',
          'Call it in a page.',
        );
      return around(render);
    }
  }

  return {
    host,
    around(_route, render) {
      visit = newVisit();
      forgetFetches();
      return around(render);
    },
  };
};
export default createNext;

async function addTags(html: string, {tags, page}: Visit): Promise<string> {
  const hasIslands = html.includes(' data-islands');
  if (!tags.length && !hasIslands) return html;
  const once = tags.filter(
    ({key}, index) => key === undefined || tags.findIndex((each) => each.key === key) === index,
  );
  const write = async (place: PageTag['place']): Promise<string> => {
    const elements: ReactNode[] = once.filter((tag) => tag.place === place).map(({element}) => element);
    const {head = '', body = ''} = elements.length ? await toFragment(fragment(...elements), 'n-') : {};
    return head + body;
  };
  const data = `<script type="application/json" id="${ROUTE_BLOCK}">${JSON.stringify(page).replaceAll('<', '\\u003c')}</script>`;
  const document = new HtmlDocument(html);
  document.insert(endOfBody(document), await write('body'));
  document.insert(document.endOfHead(), (hasIslands ? data : '') + (await write('head')));
  return document.html;
}
