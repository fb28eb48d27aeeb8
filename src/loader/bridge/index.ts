// What the plugin and its loaders know of each other.
import type {Node} from '@babel/types';
import type {LoaderContext} from 'webpack';
import type {Config} from '../../config/config.js';
import type {Bundle} from '../../shared/content.js';
import type {Query} from '../../shared/encode.js';
import {problemIn, severityOf} from '../../shared/errors/index.js';
import type {Location, Problem} from '../../shared/errors/index.js';
import {formatProblem} from '../../shared/format-problem.js';
import type {Folders} from '../../site/folders.js';
import type {HostElement} from '../split/elements.js';
import type {Edit} from '../split/output.js';
import type {SourceMap} from '../split/source-map.js';

export type Loader<Options = unknown> = LoaderContext<Options>;

export type Side = 'template' | 'client';

/** What the plugin tells the loaders of one compiler, in one build. */
export interface Bridge {
  readonly side: Side;
  readonly config: Config;
  readonly site: Folders;
  /** By the feature's name. */
  readonly features: ReadonlyMap<string, LoaderHooks>;
  /** Whether modules may be replaced in a running page. */
  readonly hot: boolean;
  /** The code of generated modules, by a hash of that code. */
  readonly generated: Map<string, string>;
  /** For a page whose client code may be shared: the folder from which that code imports. */
  readonly sharingFolders: ReadonlyMap<string, string>;
  /** The files that the templates hold. Their problems are reported from there. */
  readonly templateFiles: ReadonlySet<string>;
  readonly sharedHalves: Map<string, {file: string; half: ClientHalf}>;
}

/** What a feature adds to the core's loaders. */
export interface LoaderHooks {
  /** Edits the first argument of each call of a function that templates import, such as `image` from `/site`. */
  call?: {
    from: string;
    name: string;
    inPackages: boolean;
    /** `asAsset` gives the edit that puts the URL of the file that a string names in its place. */
    edit(
      argument: Node,
      loader: Loader,
      asAsset: (literal: Node) => Promise<Edit[]>,
    ): Edit[] | Promise<Edit[]>;
  };
  /** Edits in place of the usual one for an element whose `src` names a file. `asset` is that file's request. */
  editElement?(element: HostElement, asset: string, source: string): Edit[] | undefined;
  /** Code in place of the `usual` for the module that gives a file's URL. That declares `encoded`, the URL. */
  assetModule?(
    loader: Loader,
    file: string,
    spec: URLSearchParams,
    usual: () => string,
  ): Promise<string | undefined>;
}

/** One `<Module>` in a file. */
interface HalfIsland {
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
  problems?: Problem[];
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
  /** The module gives the URL of a file that a feature offers. This is what that feature knows of the file. */
  offered?: unknown;
  /** Its imports count for a page only if the page reads them, as a collection's entries do. */
  isIndex?: boolean;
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

export function bridgeOfCompiler(compiler: object | undefined): Bridge | undefined {
  return (compiler as {[BRIDGE]?: Bridge} | undefined)?.[BRIDGE];
}

export function bridgeOf({_compiler}: Loader): Bridge | undefined {
  return bridgeOfCompiler(_compiler?.root);
}

/** What a feature has given as its `loaders`, for a loader of its own. */
export function featureOf<Hooks extends LoaderHooks>(loader: Loader, name: string): Hooks {
  return bridgeOf(loader)!.features.get(name) as Hooks;
}

export function factsOf(module: {buildInfo?: object} | undefined): Facts {
  return (module?.buildInfo as {jsxPage?: Facts} | undefined)?.jsxPage ?? {};
}

export function addFacts({_module}: Loader, facts: Facts): void {
  if (!_module?.buildInfo) return;
  const known = factsOf(_module);
  // Each of a module's loaders may have problems.
  const problems = known.problems && facts.problems && {problems: [...known.problems, ...facts.problems]};
  Object.assign(_module.buildInfo, {jsxPage: {...known, ...facts, ...problems}});
}

/** Reports a problem of the loader's module at its level, where there is no page to report it for. */
export function emitProblem(loader: Loader, problem: Problem): void {
  const error = loaderError(loader, problem);
  if (severityOf(problem.code, bridgeOf(loader)?.config.allow) === 'error') loader.emitError(error);
  else loader.emitWarning(error);
}

/** Notes what a loader threw among its module's facts, and gives the error to fail with. */
export function noteFailure(loader: Loader, thrown: unknown): Error {
  const found = problemIn(thrown, loader.resourcePath);
  addFacts(loader, {error: found});
  return loaderError(loader, found);
}

/** A problem as an error that the bundler prints without a stack. */
export function loaderError(loader: Loader, problem: Problem): Error {
  const error = new Error(formatProblem(problem, loader.rootContext));
  return Object.assign(error, {hideStack: true, stack: ''});
}
