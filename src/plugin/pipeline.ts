// Hooks the stages of a build into a compiler. `docs/architecture.md` describes them.
import type {Compiler} from 'webpack';
import {resolveConfig} from '../config/config.js';
import type {Tool} from '../config/config.js';
import type {Options} from '../config/options.js';
import type {Feature} from '../core/feature.js';
import {available, features as featureList} from '../features/index.js';
import {callOption} from '../shared/call-option.js';
import {problem} from '../shared/errors/index.js';
import {Build} from './bundler/build.js';
import {versionCache} from './bundler/differences.js';
import {nameFiles} from './bundler/file-names.js';
import {guardMinifier} from './bundler/minifier-guard.js';
import {installLoaders} from './bundler/rules.js';
import {cacheVersion} from './cache/version.js';
import {ClientAudit} from './client/audit.js';
import {checkBarrels} from './client/barrels.js';
import {dropNeedlessScripts} from './client/files.js';
import {OtherHtmlPlugins} from './client/other-html-plugins.js';
import {setUpClient} from './client/set-up.js';
import {shareStyleModules} from './dev/reload-entry.js';
import {compile} from './stages/compile.js';
import type {BuildContext} from './stages/context.js';
import {createContext} from './stages/create-context.js';
import {discover} from './stages/discover.js';
import {createFinisher} from './stages/finish.js';
import {list} from './stages/list.js';
import {openOutput} from './stages/output.js';
import {plan} from './stages/plan.js';
import type {ClientPlan} from './stages/plan.js';
import {render} from './stages/render.js';
import {Session} from './stages/session.js';
import {completeSite, write} from './stages/write.js';
import {copyUserOptions} from './templates/config.js';
import {emitTemplateAssets} from './write/template-assets.js';
import type {EmittedAssets} from './write/template-assets.js';

const NAME = 'jsx-page-loader';
/** Marks a compiler, for every installed copy of the package. */
const APPLIED = Symbol.for('jsx-page-loader.applied');

export const frameworks = featureList.flatMap(({framework}) => framework ?? []);

export function applyPipeline(target: object, options: Options, tool?: Tool): void {
  const compiler = target as Compiler;
  if (APPLIED in target) return refuseSecondPlugin(compiler);
  Object.assign(compiler, {[APPLIED]: true});

  const configured = [...featureList, ...((options.integrations ?? []) as Feature[])].reduce(
    (all, feature) => feature.configure?.(all, {root: compiler.context, available}) ?? all,
    options,
  );
  const config = resolveConfig(configured, compiler.context, tool);
  const features = featureList.flatMap((create) => create(config) ?? []);
  const hasPages =
    config.pages !== undefined || features.some((feature) => 'pages' in feature || 'find' in feature);
  const dropsDefaultEntry = hasPages && hasDefaultEntry(compiler);
  // These three must see the bundler's options before it fills in its defaults.
  const written = copyUserOptions(compiler);
  guardMinifier(compiler);
  if (config.namesFiles) nameFiles(compiler, config.siteUrl);
  for (const feature of features)
    callOption({integration: feature.name, hook: 'setup'}, () =>
      feature.setup?.({root: config.root, options: config.options, compiler}),
    );

  // By now the other plugins have had their say on the config, and the bundler has not yet read it.
  compiler.hooks.environment.tap(NAME, () => {
    const session = new Session(compiler, config, features, written);
    versionCache(compiler, () => cacheVersion(config, compiler));
    installLoaders(compiler, 'client', config, features);
    setUpClient(compiler, config, hasPages);
    shareStyleModules(compiler, tool);
    runStages(session, dropsDefaultEntry);
    compiler.hooks.shutdown.tapPromise(NAME, () => session.close());
    compiler.hooks.watchClose.tap(NAME, () => void session.close());
  });
}

function runStages(session: Session, dropsDefaultEntry: boolean): void {
  const {compiler} = session;
  const {entry} = compiler.options;
  const stages = compiler.webpack.Compilation;
  const audit = new ClientAudit(compiler);
  const otherPlugins = new OtherHtmlPlugins(compiler);
  // The bundler asks for its entries once in each compilation, and then compiles them.
  let context: BuildContext;
  let planned: ClientPlan;

  compiler.options.entry = async () => {
    const given = typeof entry === 'function' ? await entry() : entry;
    const entries = Object.fromEntries(
      Object.entries(given).filter(([name]) => !(dropsDefaultEntry && name === 'main')),
    );
    const sources = await discover(context, entries);
    const compiled = await compile(context, sources);
    planned = plan(context, await list(context, compiled));
    otherPlugins.exclude(given, planned);
    return planned.client.entries;
  };

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const {report} = (context = createContext(session, compilation));
    const {hooks} = compilation;
    let assets: EmittedAssets;
    hooks.finishModules.tap(NAME, () => audit.check(report, planned.pages));
    // The chunks are known by now, and their modules are not yet joined into one.
    hooks.afterOptimizeModules.tap(NAME, () => checkBarrels(report, planned.pages));
    hooks.processAssets.tap({name: NAME, stage: stages.PROCESS_ASSETS_STAGE_PRE_PROCESS}, () => {
      dropNeedlessScripts(compilation, planned.client);
      assets = emitTemplateAssets(compilation, planned, Boolean(context.config.images));
    });
    // Names and bytes are final only after the hashes are, and other plugins' HTML takes the stages just after that.
    hooks.processAssets.tapPromise(
      {name: NAME, stage: stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 10},
      async () => {
        await renderSite(context, planned, assets);
        report.finish();
        // A template's timer must not keep a finished build's process alive.
        if (!compiler.watchMode) await session.renderer.close();
      },
    );
  });
}

async function renderSite(context: BuildContext, planned: ClientPlan, assets: EmittedAssets): Promise<void> {
  const output = openOutput(context, planned, assets);
  const finish = createFinisher(context, output);
  await context.report.attempt(async () => {
    for await (const rendered of render(context, planned, output)) {
      const finished = await finish(rendered);
      if (finished) write(context, output, finished);
    }
  });
  await completeSite(context, planned, output);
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
