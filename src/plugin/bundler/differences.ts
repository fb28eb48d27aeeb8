// All that differs between webpack and Rspack. The rest of the plugin is written against webpack's types.
import fs from 'node:fs';
import path from 'node:path';
import type {
  Compilation,
  Compiler,
  Dependency,
  EntryNormalized,
  Module,
  ModuleGraphConnection,
  Stats,
} from 'webpack';

export type Entries = Exclude<EntryNormalized, () => unknown>;

export interface Changes {
  modifiedFiles?: ReadonlySet<string>;
  removedFiles?: ReadonlySet<string>;
}

export function isRspack(compiler: Compiler): boolean {
  return 'rspackVersion' in compiler.webpack;
}

export function bundlerName(compiler: Compiler): string {
  const {rspackVersion} = compiler.webpack as {rspackVersion?: string};
  return rspackVersion ? `Rspack ${rspackVersion}` : `webpack ${compiler.webpack.version}`;
}

function minorVersion(compiler: Compiler): number {
  return Number(compiler.webpack.version.split('.')[1]);
}

/** Before 5.104, webpack's native CSS modules name classes by module id, which differs between two compilers. */
export function hasUnstableClasses(compiler: Compiler, {type, file}: {type: string; file: string}): boolean {
  if (isRspack(compiler) || minorVersion(compiler) >= 104) return false;
  return type === 'css/module' || (type === 'css/auto' && /\.modules?\.\w+$/i.test(file));
}

/** Whether a development server was loaded. Each announces itself in the environment. */
export const hasServer = (): boolean => Boolean(process.env.WEBPACK_SERVE ?? process.env.RSPACK_SERVE);

export function isServing(compiler: Compiler): boolean {
  return compiler.watchMode && hasServer();
}

/** Rspack's `run` forgets which files changed unless it is told. webpack finds out for itself. */
export function runOnce(compiler: Compiler, changes: Changes): Promise<Stats> {
  const run = compiler.run.bind(compiler) as (
    done: (error: Error | null, stats?: Stats) => void,
    changes: Changes,
  ) => void;
  return new Promise((resolve, reject) =>
    run((error, stats) => (stats && !error ? resolve(stats) : reject(error)), changes),
  );
}

/** Starts a watcher's next build for paths that it does not watch. Here too only Rspack must be told which. */
export function rebuildFor({watching, inputFileSystem}: Compiler, changed: Set<string>): void {
  const own = watching as {invalidateWithChangesAndRemovals?(changed: Set<string>): void} | undefined;
  inputFileSystem?.purge?.();
  if (own?.invalidateWithChangesAndRemovals) own.invalidateWithChangesAndRemovals(changed);
  else watching?.invalidate();
}

/** The files that Rspack's extracted stylesheets import for their hot updates. */
export function hotStyleHelpers({webpack, options}: Compiler): string[] {
  const {CssExtractRspackPlugin: Extract} = webpack as {
    CssExtractRspackPlugin?: {loader: string} & (new () => object);
  };
  if (!Extract || !options.plugins.some((plugin) => plugin instanceof Extract)) return [];
  return [path.join(path.dirname(Extract.loader), 'cssExtractHmr.js')].filter((file) => fs.existsSync(file));
}

/** A module's imports in the order in which they are evaluated. */
export function connectionsInOrder({moduleGraph}: Compilation, module: Module): ModuleGraphConnection[] {
  const ordered = moduleGraph as {getOutgoingConnectionsInOrder?(module: Module): ModuleGraphConnection[]};
  if (ordered.getOutgoingConnectionsInOrder) return ordered.getOutgoingConnectionsInOrder(module);
  const rank = ({dependency}: ModuleGraphConnection): number => {
    const {sourceOrder, range} = (dependency ?? {}) as {sourceOrder?: number; range?: number[]};
    // `require` and `import()` have no source order, and run after the static imports.
    return sourceOrder ?? 1e6 + (range?.[0] ?? 0);
  };
  return [...moduleGraph.getOutgoingConnections(module)].toSorted((a, b) => rank(a) - rank(b));
}

/** Whether a dependency comes from an `import` or `export` statement. */
export function isStaticImport(dependency: Dependency | null): boolean {
  return /^(harmony|esm) /.test(dependency?.type ?? '');
}

/** Whether a dependency reads an imported name, exports one again, or does something else, such as load the file. */
export function importKind(dependency: Dependency | null): 'use' | 're-export' | 'other' {
  const type = dependency?.type ?? '';
  if (/^(harmony|esm) import specifier$/.test(type)) return 'use';
  return /^(harmony|esm) export import(ed)? specifier$/.test(type) ? 're-export' : 'other';
}

/** The exports that the bundle uses, or `true` for all. Nothing for a module that is in no chunk. */
export function usedExportsOf(compilation: Compilation, module: Module): string[] | true | undefined {
  const chunks = compilation.chunkGraph.getModuleChunks(module);
  if (!chunks.length) return undefined;
  // webpack takes no runtime to mean all of them, and Rspack must be told each.
  const runtime = isRspack(compilation.compiler)
    ? chunks.flatMap((chunk) => [...(chunk.runtime as Set<string>)])
    : undefined;
  const used = compilation.moduleGraph.getUsedExports(module, runtime as undefined);
  return used === true || used === null ? true : [...(used || [])];
}

/** Rspack's native CSS drops the classes that no client code reads, though a template may use them. */
export function dropsUnreadClasses(compiler: Compiler): boolean {
  return isRspack(compiler) && Boolean(compiler.options.optimization.usedExports);
}

/** How to get one file from a compilation. Under `asyncChunks: false`, a computed `import()` makes Rspack abort. */
export function singleChunkOptions(compiler: Compiler): {output: object; parser: object; plugins: unknown[]} {
  if (!isRspack(compiler)) return {output: {asyncChunks: false}, parser: {}, plugins: []};
  const plugins = [new compiler.webpack.optimize.LimitChunkCountPlugin({maxChunks: 1})];
  return {output: {}, parser: {dynamicImportMode: 'eager'}, plugins};
}

export type Progress = (fraction: number, message: string) => void;

/** Shows messages beside `--progress`, if that is on. webpack gives its reporter only at the start of a hook. */
export function progressReporter(compiler: Compiler): Progress | undefined {
  const {ProgressPlugin} = compiler.webpack;
  if (!isRspack(compiler)) return ProgressPlugin.getReporter(compiler);
  if (!compiler.options.plugins.some((plugin) => plugin instanceof ProgressPlugin)) return undefined;
  return (_, message) => compiler.getInfrastructureLogger('jsx-page-loader').status(message);
}

/** Adds to the version of a cache on disk, so that one from another release or other options is dropped. */
export function versionCache({options: {cache}}: Compiler, version: () => string): void {
  if (typeof cache === 'object' && cache.type !== 'memory')
    cache.version = `${cache.version ?? ''}|${version()}`;
}

/** webpack keeps in memory what it made of every entry for good, but those of `pages` come and go with edits. */
export function boundMemoryCache({options: {cache}}: Compiler): void {
  if (typeof cache === 'object' && cache.type === 'memory' && cache.maxGenerations === Infinity)
    cache.maxGenerations = 5;
}

/** The cache options of the templates: the user's, in a place of their own. */
export function siblingCache(compiler: Compiler, suffix: string): unknown {
  const {cache} = compiler.options;
  if (typeof cache !== 'object' || cache.type === 'memory') return compiler.watchMode || Boolean(cache);
  if (!isRspack(compiler))
    return {...cache, name: `${cache.name}-${suffix}`, cacheLocation: `${cache.cacheLocation}-${suffix}`};
  const {name, storage = {}} = cache as {name?: string; storage?: {location?: string; directory?: string}};
  // Early releases of Rspack 2 have no `location`, and keep the cache in `directory` itself.
  const place = storage.location ? 'location' : 'directory';
  return {
    ...cache,
    name: `${name ?? ''}-${suffix}`,
    storage: {...storage, [place]: `${storage[place]}-${suffix}`},
  };
}

/** Rspack copies each asset to its native side at once, where webpack reads it only to write it. */
export function copiesAssets(compiler: Compiler): boolean {
  return isRspack(compiler);
}

/** Whether the config has a plugin that might read the emitted files: any but a few that are known not to. */
export function mayReadAssets(compiler: Compiler): boolean {
  const harmless = /^(ReactEntryLoader|CssExtractRspack|Define|Provide|Environment|Progress|Ignore)Plugin$/;
  const {emit, assetEmitted, afterEmit, done} = compiler.hooks;
  // A program may tap the compiler itself.
  const isTapped = [emit, assetEmitted, afterEmit, done].some(({taps}) =>
    taps.some(({name}) => name !== 'jsx-page-loader'),
  );
  return (
    isTapped || compiler.options.plugins.some((plugin) => plugin && !harmless.test(plugin.constructor.name))
  );
}

const contents = new WeakMap<Compilation, Map<string, Buffer>>();

/** The same buffer for every page, so that what is derived from it can be kept. */
export function contentOf(compilation: Compilation, name: string): Buffer {
  const known = contents.get(compilation) ?? new Map<string, Buffer>();
  const content = known.get(name) ?? compilation.getAsset(name)?.source.buffer() ?? Buffer.alloc(0);
  contents.set(compilation, known.set(name, content));
  return content;
}
