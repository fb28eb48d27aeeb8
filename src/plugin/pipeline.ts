import type {Compilation, Compiler} from 'webpack';
import {problem} from '../shared/errors/index.js';
import {Build} from './build.js';
import {boundMemoryCache, versionCache} from './bundler.js';
import {cacheVersion} from './cache-version.js';
import {checkBarrels} from './client/barrels.js';
import {dropNeedlessScripts} from './client/files.js';
import {resolveSharedModules} from './client/shared-modules.js';
import {emitTemplateAssets} from './html/template-assets.js';
import {configureNativeHtml, enableNativeHtml} from './markup/support.js';
import {guardMinifier} from './minifier-guard.js';
import type {Options} from '../shared/options.js';
import {prepare} from './prepare.js';
import type {Prepared} from './prepare.js';
import {Project} from './project.js';
import {SiteRender} from './render-site.js';
import {installLoaders} from './rules.js';

const NAME = 'jsx-page-loader';
/** Marks a compiler, for every installed copy of the package. */
const APPLIED = Symbol.for('jsx-page-loader.applied');

/** Hooks the steps into a compiler. `docs/architecture.md` describes them. */
export function applyPipeline(target: object, options: Options): void {
  const compiler = target as Compiler;
  if (APPLIED in target) return refuseSecondPlugin(compiler);
  Object.assign(compiler, {[APPLIED]: true});
  const project = new Project(compiler, options);
  const hasOnlyPages = options.pages !== undefined && hasDefaultEntry(compiler);
  let build: Build;
  let prepared: Prepared | undefined;
  guardMinifier(compiler);
  enableNativeHtml(compiler, options);
  if (options.pages) resolveSharedModules(compiler, project.bridge);

  // By now the other plugins have had their say on the config, and the bundler has not yet read it.
  compiler.hooks.environment.tap(NAME, () => {
    versionCache(compiler, () => cacheVersion(options));
    project.templates.adopt(project.bridge);
    installLoaders(compiler, project.bridge);
    if (options.pages) {
      configureNativeHtml(compiler, options);
      boundMemoryCache(compiler);
    }
    const {entry} = compiler.options;
    compiler.options.entry = async () => {
      const given = typeof entry === 'function' ? await entry() : entry;
      prepared = await prepare(
        project,
        build,
        hasOnlyPages && typeof entry !== 'function' ? withoutDefault(given) : given,
      );
      return prepared.client.entries;
    };
  });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    build = new Build(compilation);
    prepared = undefined;
    tapSteps(project, build, compilation, () => prepared!);
  });
  compiler.hooks.shutdown.tapPromise(NAME, () => project.close());
  compiler.hooks.watchClose.tap(NAME, () => void project.close());
}

function tapSteps(project: Project, build: Build, {hooks}: Compilation, prepared: () => Prepared): void {
  const {compilation, compiler} = build;
  const stages = compiler.webpack.Compilation;

  hooks.finishModules.tap(NAME, () => project.audit.check(build, prepared().pages));
  // The chunks are known by now, and their modules are not yet joined into one.
  hooks.afterOptimizeModules.tap(NAME, () => checkBarrels(build, prepared().pages));
  hooks.processAssets.tap({name: NAME, stage: stages.PROCESS_ASSETS_STAGE_PRE_PROCESS}, () => {
    dropNeedlessScripts(compilation, prepared().client);
    emitTemplateAssets(compilation, prepared().assets);
  });
  // Names and bytes are final only after the hashes are, and webpack's own HTML takes the stage after that.
  hooks.processAssets.tapPromise(
    {name: NAME, stage: stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10},
    async () => {
      await new SiteRender(project, build, prepared()).run();
      build.finish();
      // A template's timer must not keep a finished build's process alive.
      if (!compiler.watchMode) await project.renderer.close();
    },
  );
}

function refuseSecondPlugin(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const build = new Build(compilation);
    build.error(problem('plugin-twice', undefined));
    build.finish();
  });
}

function hasDefaultEntry({options: {entry}}: Compiler): boolean {
  return typeof entry === 'object' && entry.main !== undefined && !entry.main.import;
}

function withoutDefault<T extends object>(entries: T): T {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => name !== 'main')) as T;
}
