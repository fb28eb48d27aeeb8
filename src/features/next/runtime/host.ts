// What the stand-ins for Next's modules know of the site, at build time and in the browser.
import type {ReactNode} from 'react';
import {getHost} from '../../../injectors/host.js';
import type {AppRoute, Params} from './route.js';

export interface UrlSettings {
  /** Empty, or with a slash at its start only. */
  basePath: string;
  trailingSlash: boolean;
}

/** What client code may ask about its page. */
export interface PageRoute {
  pathname: string;
  params: Params;
  /** The folders below the app folder, with the values of parameters. */
  segments: string[];
  /** How many of them are above the root layout. */
  depth: number;
}

export interface PageTag {
  place: 'head' | 'body';
  /** Of the tags with one key, the first counts. */
  key?: string;
  element: ReactNode;
}

export interface NextHost {
  list(route: AppRoute): Promise<object[]>;
  page(route: AppRoute, params?: Params): ReactNode;
  respond(route: AppRoute, props: {params?: Params; id?: string}): Promise<unknown>;
  readonly route: PageRoute;
  /** Whether client code of this page may suspend in the browser. */
  readonly keepsSuspense: boolean;
  /** A hook: whether the calling component is in no island, nor in content that one may hide. */
  useIsStatic(): boolean;
  /** A hook that throws where the calling component will not run in the browser. */
  useBrowserOnly(): void;
  /** Throws, if the page could not be rendered with an empty query. */
  readQuery(): void;
  addTag(tag: PageTag): void;
  /** Throws, unless the route is `force-static`, where a request reads as empty. */
  readRequest(feature: string): void;
  drawImage(element: ReactNode, options: object): Promise<Uint8Array>;
}

declare module '../../../injectors/host.js' {
  interface FeatureHosts {
    next: NextHost;
  }
}

/** The id of the data block that holds the `PageRoute`. */
export const ROUTE_BLOCK = '__next_route';

/** There is none in the browser. */
export const buildHost = (): NextHost | undefined => getHost()?.feature('next');

let known: PageRoute | undefined;

export function pageRoute(): PageRoute {
  return (
    buildHost()?.route ??
    (known ??= JSON.parse(document.getElementById(ROUTE_BLOCK)!.textContent) as PageRoute)
  );
}
