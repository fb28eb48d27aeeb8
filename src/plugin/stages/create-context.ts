import type {Compilation} from 'webpack';
import {Cache} from '../../cache/cache.js';
import type {Context} from '../../core/context.js';
import {SourceUrls} from '../../core/source-urls.js';
import {attachBridge} from '../../loader/bridge/index.js';
import type {Bridge} from '../../loader/bridge/index.js';
import {memoize} from '../../shared/memoize.js';
import {Folders} from '../../site/folders.js';
import {publicFoldersOf, PublicUrls} from '../../site/public-urls.js';
import {SourceFiles} from '../../site/source-files.js';
import {Build} from '../bundler/build.js';
import {progressReporter} from '../bundler/differences.js';
import {modeOf} from '../bundler/modes.js';
import {siteBase} from '../bundler/public-path.js';
import {openDiskStore} from '../cache/version.js';
import {Failures} from '../templates/failures.js';
import type {BuildContext} from './context.js';
import {compileEarly} from './early.js';
import type {Session} from './session.js';

export function createContext(session: Session, compilation: Compilation): BuildContext {
  const {compiler, config} = session;
  const ready = session.packages.haveChanged() ? session.close() : Promise.resolve();
  const mode = Object.freeze(modeOf(compiler, config));
  const report = new Build(compilation, config.allow);
  const memory = new Cache(session.memory);
  const base = config.tool?.framework?.base ?? siteBase(config.siteUrl, compiler.options.output.publicPath);
  const folders = new Folders(config.root, config.pagesFolder, new PublicUrls(base, publicFoldersOf(config)));
  // It is first asked for while the pages render, in a later hook than the report's own.
  const reporter = memoize(() => progressReporter(compiler));
  const shared: Context = {
    config,
    mode,
    compilation,
    report,
    memory,
    folders,
    base,
    disk: mode.keeps === 'on-disk' ? new Cache(openDiskStore(compiler, config)) : undefined,
    files: new SourceFiles(memory, mode.showsDrafts),
    urls: new SourceUrls(compiler, config, report, folders),
    generated: new Map(),
    kindOf: (file) => kinds.find(({files}) => files.test(file)),
    compileEarly: (wanted) => compileEarly(context, wanted),
    progress: (fraction, message) => reporter(undefined)?.(fraction, message),
  };

  const features = session.features.map((feature) =>
    feature.forBuild ? {...feature, ...feature.forBuild(shared)} : feature,
  );
  const kinds = features.flatMap(({sources = []}) => sources);
  const bridge: Bridge = {
    side: 'client',
    config,
    site: folders,
    features: new Map(features.flatMap(({name, loaders}) => (loaders ? [[name, loaders] as const] : []))),
    hot: mode.isHot,
    generated: shared.generated,
    sharingFolders: new Map(),
    templateFiles: new Set(),
    sharedHalves: new Map(),
  };
  // Another plugin's entry may be compiled while the first stages run.
  attachBridge(compiler, bridge);
  const context: BuildContext = {
    ...shared,
    session,
    report,
    features,
    failures: new Failures(report),
    bridge,
    ready,
  };
  return context;
}
