// What the generated module of a route tells the worker.

export type Params = Record<string, string | string[] | undefined>;

/** One of the app's files. `Code` is how its exports are given: in the worker, they are the module itself. */
export interface AppModule<Code = Record<string, unknown>> {
  /** Relative to the root. */
  file: string;
  code: Code;
}

export type ImageRole = 'icon' | 'apple' | 'openGraph' | 'twitter';

/** An icon or a preview image: a file, or a module that draws one. */
export interface MetadataImage<Code = Record<string, unknown>> {
  role: ImageRole | 'favicon';
  /** Its name in the output. That of a file starts at the top of the site, and that of a module at its folder. */
  name: string;
  /** Changes with the file. */
  version: string;
  attributes?: Record<string, string | number | undefined>;
  module?: AppModule<Code>;
}

/** One folder on the way to a route. */
export interface Segment<Code = Record<string, unknown>> {
  /** Empty for the app folder. */
  name: string;
  layout?: AppModule<Code>;
  template?: AppModule<Code>;
  error?: AppModule<Code>;
  loading?: AppModule<Code>;
  notFound?: AppModule<Code>;
  images: MetadataImage<Code>[];
}

export interface AppRoute<Code = Record<string, unknown>> {
  kind: 'page' | 'not-found' | 'handler' | 'sitemap' | 'robots' | 'manifest' | 'image';
  segments: Segment<Code>[];
  /** Only `not-found` has none. */
  leaf?: AppModule<Code>;
  /** The last part of the output, where the file is not the route of its folder. */
  name?: string;
  /** The name of the app's web manifest. */
  manifest?: string;
  /** Before Next 15, `params` is no promise. */
  hasPlainParams?: boolean;
  /** The paths of plain routes, which win over this one's. */
  taken?: string[];
  /** The exports of `runtime/boundaries.js`, where the route may need them. */
  boundaries?: AppModule<Code>;
}

/** What a file and all that it imports do. */
export interface Traits {
  isClient: boolean;
  hasClientCode: boolean;
  readsSegments: boolean;
  /** Its client code may wait for data or code. */
  maySuspend: boolean;
}

export interface NextAnswers {
  traits(file: string): Traits;
}

export interface Parameter {
  key: string;
  isRest: boolean;
  isOptional: boolean;
}

export function parameterOf(name: string): Parameter | undefined {
  const [, optional, rest, key] = /^\[(\[)?(\.\.\.)?([^[\]]+)]]?$/.exec(name) ?? [];
  return key ? {key, isRest: Boolean(rest), isOptional: Boolean(optional)} : undefined;
}

export const isGroup = (name: string): boolean => /^\(.*\)$/.test(name);

/** The parts of a route's path, not encoded. With no `params`, parameters stay as they are written. */
export function partsOf(segments: {name: string}[], params?: Params): string[] {
  return segments.flatMap(({name}) => {
    const parameter = params && parameterOf(name);
    if (parameter) return params[parameter.key] ?? [];
    return !name || isGroup(name) ? [] : name.replace(/^%5F/i, '_');
  });
}

export function outputOf(
  {kind, name}: Pick<AppRoute, 'kind' | 'name'>,
  parts: string[],
  trailingSlash: boolean,
): string {
  if (kind !== 'page') return [...parts, name ?? []].flat().join('/');
  return trailingSlash || !parts.length ? [...parts, 'index.html'].join('/') : `${parts.join('/')}.html`;
}
