import {createContext, createElement, useContext, useMemo, useSyncExternalStore} from 'react';
import type {ReactNode} from 'react';
import type {Params} from './route.js';
import {buildHost, pageRoute} from './host.js';
import {LayoutDepth} from './layout-depth.js';
import {isSignal, NOT_FOUND, raise, REDIRECT, RENDER_AFRESH, silenceSignals} from './signals.js';
import {addressOf, urlSettings} from './urls.js';

const listeners = new Set<() => void>();
let isWatching = false;

/** As in Next, the hooks follow an app's own calls of `history`. */
function subscribe(listener: () => void): () => void {
  if (!isWatching) {
    isWatching = true;
    const notify = (): void => listeners.forEach((each) => each());
    addEventListener('popstate', notify);
    for (const name of ['pushState', 'replaceState'] as const) {
      const original = history[name].bind(history);
      history[name] = (...args) => (original(...args), queueMicrotask(notify));
    }
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function currentPath(): string {
  return (
    location.pathname.slice(urlSettings().basePath.length).replace(/(?<=\/)index\.html$|\.html$/, '') || '/'
  );
}

export function usePathname(): string {
  return useSyncExternalStore(subscribe, currentPath, () => pageRoute().pathname);
}

export const ReadonlyURLSearchParams = URLSearchParams;

/**
 * The HTML was made with no query. A component may keep what it first reads, so where there is one, it is not
 * hydrated with the empty query: React is made to render it afresh.
 */
export function useSearchParams(): URLSearchParams {
  buildHost()?.readQuery();
  silenceSignals();
  const search = useSyncExternalStore(
    subscribe,
    () => location.search,
    () => (!buildHost() && location.search ? raise(RENDER_AFRESH) : ''),
  );
  return useMemo(() => new URLSearchParams(search), [search]);
}

export const useParams = (): Params => pageRoute().params;

export function useSelectedLayoutSegments(): string[] {
  const {segments, depth} = pageRoute();
  return segments.slice(useContext(LayoutDepth) ?? depth);
}

export const useSelectedLayoutSegment = (): string | null => useSelectedLayoutSegments()[0] ?? null;

/** No query changes a page's HTML, so a new one needs no load. */
function go(to: string, replaces: boolean): void {
  const url = new URL(addressOf(to), location.href);
  // As in Next, an address from a visitor cannot run code.
  if (url.protocol === 'javascript:') throw new Error('The router does not follow a `javascript:` URL.');
  const isSamePage = url.origin === location.origin && url.pathname === location.pathname;
  if (isSamePage && (url.search !== location.search || !url.hash))
    history[replaces ? 'replaceState' : 'pushState'](null, '', url);
  else location[replaces ? 'replace' : 'assign'](url);
}

const router = {
  push: (to: string): void => go(to, false),
  replace: (to: string): void => go(to, true),
  back: (): void => history.back(),
  forward: (): void => history.forward(),
  /** A page's content is fixed by the build, so there is nothing to fetch again. */
  refresh: (): void => {},
  prefetch(to: string): void {
    document.head.append(
      Object.assign(document.createElement('link'), {rel: 'prefetch', href: addressOf(to)}),
    );
  },
};

export const useRouter = (): typeof router => router;

export const RedirectType = {push: 'push', replace: 'replace'};

export function redirect(to: string, type = RedirectType.replace): never {
  if (!buildHost()) go(to, type === RedirectType.replace);
  return raise(REDIRECT, addressOf(to));
}

export const permanentRedirect = redirect;

export function notFound(): never {
  if (!buildHost()) location.replace(`${urlSettings().basePath}/404.html`);
  return raise(NOT_FOUND);
}

export function unstable_rethrow(error: unknown): void {
  if (isSignal(error)) throw error;
}

export const forbidden = (): void => buildHost()?.readRequest('`forbidden()`');
export const unauthorized = (): void => buildHost()?.readRequest('`unauthorized()`');

export const ServerInsertedHTMLContext = createContext(null);

/** Registries for CSS in JavaScript call this. Its tags are rendered once the rest of the page has been. */
export function useServerInsertedHTML(render: () => ReactNode): void {
  buildHost()?.addTag({place: 'head', element: createElement(render)});
}
