// What the plugin and its loaders know of each other.
import type {LoaderContext} from 'webpack';
import {formatProblem} from '../shared/errors/format.js';
import {severityOf} from '../shared/errors/index.js';
import type {Location, Problem} from '../shared/errors/index.js';
import type {SourceImage} from '../shared/images.js';
import type {SourcesOption} from '../shared/url-attributes.js';
import type {Options} from '../shared/options.js';
import type {Query} from './query.js';
import type {SourceMap} from './split/source-map.js';

export type Loader<Options = unknown> = LoaderContext<Options>;

/** What the plugin tells the loaders of one compiler. */
export interface Bridge {
  side: 'template' | 'client';
  options: Options;
  sources: SourcesOption | undefined;
  /** Whether modules may be replaced in a running page. */
  hot: boolean;
  /** The code of generated modules, by a hash of that code. */
  generated: Map<string, string>;
  /** For a page whose client code may be shared: the folder from which that code imports. */
  sharingFolder(file: string): string | undefined;
  /** Whether the templates hold this file too, and have already given its warnings. */
  isInTemplates(file: string): boolean;
  sharedHalves: Map<string, {file: string; half: ClientHalf}>;
}

/** One `<Module>` in a file. */
export interface HalfIsland {
  index: number;
  part: string;
  lazy: boolean;
  captures: boolean;
  /** False where no value that it captures can hold an element. */
  mayHoldElements?: boolean;
  /** It stands in the function that its file exports by default. */
  inDefaultExport?: boolean;
}

/** What the browser needs from one file of a page. */
export interface ClientHalf {
  key: string;
  islands: HalfIsland[];
  /** The file's static imports in order. `eager` is how eager client code spells the request, if it makes it. */
  imports: {request: string; eager?: string}[];
  /** All that client code loads, with the names through which it does. */
  requests: [request: string, chain: string[]][];
  /** It has a `@client-only` statement that runs for its effect. */
  runsInBrowser: boolean;
  commonjs: boolean;
  /** Present if equal pages may use one module for this code. */
  shared?: {folder: string; parts: Record<string, string>};
}

/** A source file that a template's `<script>` or `<link>` names. */
export interface Bundle {
  key: string;
  tag: 'script' | 'link';
  /** Whether a script has `type="module"`. */
  isModule?: boolean;
  request: string;
}

/** One of a barrel's exports of another file. */
export interface BarrelExport {
  file: string;
  request: string;
  /** The names that the barrel gives it, and the name that it has in its own file. */
  names: string[];
  imported: string;
  /** The barrel loads the file for its effects, whether or not client code asks for it. */
  isCarried: boolean;
  /** It is more than plain components. */
  mayBeTemplate: boolean;
}

/** What loaders found out about a module. It lives in `buildInfo`, because on a warm cache no loader runs. */
export interface Facts {
  error?: Problem;
  warnings?: Problem[];
  half?: ClientHalf;
  bundles?: Bundle[];
  /** The file starts with `'use client'`, and `useClient` takes it in. */
  isClientFile?: boolean;
  /** In the client's bundle: where its code uses the result of a top-level `await`, with no comment on its side. */
  awaits?: Location[];
  /** In the client's bundle: what it exports of other files. */
  barrel?: BarrelExport[];
  /** For each export of a barrel's own: the places of the code behind it that fetches or computes data. */
  dataCode?: [name: string, places: Location[]][];
  /** Its code names an `input` or a `textarea`. */
  namesField?: boolean;
  /** For each import that only client code makes, the stylesheets that it leads to. */
  clientStyles?: [request: string, stylesheets: string[]][];
  /** What the split gave the next loader. Kept only where templates are compiled with maps. */
  split?: {code: string; map: SourceMap};
  /** The module gives the URL of this image, which the plugin publishes. */
  image?: SourceImage;
  /** Set where a module rule makes the file a page. */
  page?: Query;
  /** How the client applies this stylesheet. */
  stylesheet?: 'extracted' | 'injected';
  /** For the index of templates: the request that it makes for each page, or null if there is none. */
  resolved?: [given: string, made: string | null][];
}

const BRIDGE = Symbol.for('jsx-page-loader.bridge');

export function attachBridge(compiler: object, bridge: Bridge): void {
  Object.assign(compiler, {[BRIDGE]: bridge});
}

export function bridgeOf({_compiler}: Loader): Bridge | undefined {
  return (_compiler?.root as {[BRIDGE]?: Bridge} | undefined)?.[BRIDGE];
}

export function factsOf(module: {buildInfo?: object} | undefined): Facts {
  return (module?.buildInfo as {jsxPage?: Facts} | undefined)?.jsxPage ?? {};
}

export function addFacts({_module}: Loader, facts: Facts): void {
  if (_module?.buildInfo) Object.assign(_module.buildInfo, {jsxPage: {...factsOf(_module), ...facts}});
}

/** Reports a problem of the loader's module at its level, where there is no page to report it for. */
export function emitProblem(loader: Loader, problem: Problem): void {
  const error = loaderError(loader, problem);
  if (severityOf(problem.code, bridgeOf(loader)?.options.allow) === 'error') loader.emitError(error);
  else loader.emitWarning(error);
}

/** A problem as an error that the bundler prints without a stack. */
export function loaderError(loader: Loader, problem: Problem): Error {
  const error = new Error(formatProblem(problem, loader.rootContext));
  return Object.assign(error, {hideStack: true, stack: ''});
}
