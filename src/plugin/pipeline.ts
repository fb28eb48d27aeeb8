import type {Compilation, Compiler} from 'webpack';
import {problem} from '../shared/errors/index.js';
import {Build} from './build.js';
import {boundMemoryCache, versionCache} from './bundler.js';
import {checkBarrels} from './client/barrels.js';
import {dropNeedlessScripts} from './client/files.js';
import {resolveSharedModules} from './client/shared-modules.js';
import {callOption} from '../shared/call-option.js';
import {cacheVersion} from './cache/version.js';
import {installContent} from './content/rules.js';
import {TemplateAssets} from './finish/template-assets.js';
import {HtmlPluginPages} from './markup/html-plugin-pages.js';
import {shareRuntime} from './markup/shared-runtime.js';
import {presetBundler} from './preset.js';
import {renderSite} from './render-site.js';
import {guardMinifier} from './minifier-guard.js';
import type {Options} from '../shared/options.js';
import {prepare} from './prepare.js';
import type {Prepared} from './prepare.js';
import {Project} from './project.js';
import {installLoaders} from './rules.js';
import type {Tool} from './tool.js';

const NAME = 'jsx-page-loader';
/** Marks a compiler, for every installed copy of the package. */
const APPLIED = Symbol.for('jsx-page-loader.applied');

/** Hooks the steps into a compiler. `docs/architecture.md` describes them. */
export function applyPipeline(target: object, given: Options, tool?: Tool): void {
  const compiler = target as Compiler;
  if (APPLIED in target) return refuseSecondPlugin(compiler);
  Object.assign(compiler, {[APPLIED]: true});
  const project = new Project(compiler, given, tool);
  const {options} = project;
  const hasPages = options.pages !== undefined || project.integrations.some((each) => 'pages' in each);
  const hasOnlyPages = hasPages && hasDefaultEntry(compiler);
  let build: Build;
  let prepared: Prepared | undefined;
  guardMinifier(compiler);
  presetBundler(compiler, options);
  if (hasPages) resolveSharedModules(compiler, project.bridge);
  for (const integration of project.integrations)
    callOption({integration: integration.name, hook: 'setup'}, () =>
      integration.setup?.({root: compiler.context, options, compiler}),
    );

  // By now the other plugins have had their say on the config, and the bundler has not yet read it.
  compiler.hooks.environment.tap(NAME, () => {
    versionCache(compiler, () => cacheVersion(options, compiler.context));
    project.templates.adopt(project.bridge);
    project.earlyModules.adopt(project.bridge);
    project.helperModules.adopt(project.bridge);
    installLoaders(compiler, project.bridge);
    installContent(compiler, project.library, 'client');
    // `href` needs the base path in the browser too.
    new compiler.webpack.DefinePlugin({__JSX_PAGE_BASE__: JSON.stringify(project.indexSettings.base)}).apply(
      compiler,
    );
    if (hasPages) boundMemoryCache(compiler);
    const {entry} = compiler.options;
    const otherPages = new HtmlPluginPages(compiler);
    compiler.options.entry = async () => {
      const entries = typeof entry === 'function' ? await entry() : entry;
      prepared = await prepare(
        project,
        build,
        hasOnlyPages && typeof entry !== 'function' ? withoutDefault(entries) : entries,
      );
      shareRuntime(compiler, prepared);
      otherPages.exclude(entries, prepared);
      return prepared.client.entries;
    };
  });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    build = new Build(compilation, options.allow);
    prepared = undefined;
    tapSteps(project, build, compilation, () => prepared!);
  });
  compiler.hooks.shutdown.tapPromise(NAME, () => project.close());
  compiler.hooks.watchClose.tap(NAME, () => void project.close());
}

function tapSteps(project: Project, build: Build, {hooks}: Compilation, prepared: () => Prepared): void {
  const {compilation, compiler} = build;
  const assets = new TemplateAssets(compilation);
  const stages = compiler.webpack.Compilation;

  hooks.finishModules.tap(NAME, () => project.audit.check(build, prepared().pages));
  // The chunks are known by now, and their modules are not yet joined into one.
  hooks.afterOptimizeModules.tap(NAME, () => checkBarrels(build, prepared().pages));
  hooks.processAssets.tap({name: NAME, stage: stages.PROCESS_ASSETS_STAGE_PRE_PROCESS}, () => {
    dropNeedlessScripts(compilation, prepared().client);
    assets.emit(prepared(), project.options);
  });
  // Names and bytes are final only after the hashes are, and other plugins' HTML takes the stages just after that.
  hooks.processAssets.tapPromise(
    {name: NAME, stage: stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10},
    async () => {
      await renderSite(project, build, prepared(), assets);
      build.finish();
      // A template's timer must not keep a finished build's process alive.
      if (!compiler.watchMode) await project.renderer.close();
    },
  );
}

function refuseSecondPlugin(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const build = new Build(compilation);
    build.add(problem('plugin-twice', undefined));
    build.finish();
  });
}

function hasDefaultEntry({options: {entry}}: Compiler): boolean {
  return typeof entry === 'object' && entry.main !== undefined && !entry.main.import;
}

function withoutDefault<T extends object>(entries: T): T {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => name !== 'main')) as T;
}
