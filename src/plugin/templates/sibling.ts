import type {AssetInfo, Compiler, Stats} from 'webpack';
import {attachBridge} from '../../loader/bridge/index.js';
import type {Bridge} from '../../loader/bridge/index.js';
import {runOnce} from '../bundler/differences.js';
import type {Changes} from '../bundler/differences.js';
import {BUNDLE_FILE} from './config.js';

export interface TemplateAsset {
  name: string;
  content: Buffer;
  info: AssetInfo;
}

interface Result {
  stats: Stats;
  code: string;
  assets: TemplateAsset[];
  /** The ids of the modules that were built, and not taken from a cache. Kept from the second run on. */
  built: Set<string>;
}

/** A compiler beside the user's, whose output stays in memory. */
export class Sibling {
  readonly #compiler: Compiler;
  #assets: TemplateAsset[] = [];
  #built = new Set<string>();
  #hasRun = false;

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
    compiler.hooks.thisCompilation.tap('jsx-page-loader', (compilation) => {
      if (this.#hasRun)
        compilation.hooks.succeedModule.tap(
          'jsx-page-loader',
          (module) => void this.#built.add(module.identifier()),
        );
      // Refusing to emit would also keep webpack from recording what its cache on disk depends on.
      const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT + 1;
      compilation.hooks.processAssets.tap({name: 'jsx-page-loader', stage}, () => {
        this.#assets = compilation
          .getAssets()
          .map(({name, source, info}) => ({name, content: source.buffer(), info: {...info}}));
        for (const {name} of this.#assets) if (compilation.getAsset(name)) compilation.deleteAsset(name);
      });
    });
  }

  async run(bridge: Bridge, changes: Changes): Promise<Result> {
    attachBridge(this.#compiler, bridge);
    const built = (this.#built = new Set());
    const stats = await runOnce(this.#compiler, changes);
    const assets = this.#assets.splice(0);
    this.#hasRun = true;
    const code = String(assets.find(({name}) => name === BUNDLE_FILE)?.content);
    return {stats, code, built, assets: assets.filter(({name}) => name !== BUNDLE_FILE)};
  }

  close(): Promise<void> {
    return new Promise((resolve, reject) =>
      this.#compiler.close((error) => (error ? reject(error) : resolve())),
    );
  }
}
